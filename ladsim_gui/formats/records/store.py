"""Keeps every trainee's attempts."""

import sqlite3
from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path
from uuid import UUID, uuid4

from ladsim_gui.core.training.result import LessonResult
from ladsim_gui.formats.records.attempt import Attempt, name_key, tidy_name
from ladsim_gui.formats.records.database import Database
from ladsim_gui.formats.resources import user_data_folder


def _key(name: str) -> str:
    return name_key(tidy_name(name))


def _spelling(connection: sqlite3.Connection, name: str) -> str:
    """As the trainee's name was first written."""
    known = connection.execute("SELECT trainee FROM attempts WHERE trainee_key = ?", (_key(name),)).fetchone()
    return str(known[0]) if known else tidy_name(name)


def _attempt(
    id_text: str, when: str, trainee: str, result: str, recording: str | None, revision: int
) -> Attempt:
    named = LessonResult.model_validate_json(result).model_copy(update={"trainee": trainee})
    path = Path(recording) if recording else None
    return Attempt(UUID(id_text), datetime.fromisoformat(when), named, path, int(revision))


class TrainingRecords:
    """Raises InputError, with advice, if the database cannot be used. The unnamed trainee is ''."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path or user_data_folder() / "training-records.sqlite"
        self._database = Database(self.path)
        self._unreadable = 0

    def add(self, result: LessonResult, recording: Path | None = None) -> str:
        """Returns a notice for the user if damaged records had to be set aside for it, and otherwise ''."""
        when = datetime.now(UTC).isoformat(timespec="milliseconds")
        stored = result.model_dump_json(exclude={"trainee"})
        place = recording and str(recording.absolute()).encode(errors="replace").decode()

        def insert(connection: sqlite3.Connection) -> None:
            name = _spelling(connection, result.trainee)
            connection.execute(
                "INSERT INTO attempts (id, finished_utc, trainee, trainee_key, result, recording) "
                "VALUES (?, ?, ?, ?, ?, ?)",
                (str(uuid4()), when, name, _key(name), stored, place),
            )

        damaged = self._database.damaged_files()
        self._database.run(insert, writes=True)
        return "" if self._database.damaged_files() == damaged else self.notice()

    def trainees(self) -> list[str]:
        query = "SELECT MIN(trainee) FROM attempts GROUP BY trainee_key ORDER BY trainee_key"
        return self._database.run(lambda connection: [name for (name,) in connection.execute(query)])

    def attempts(self, trainee: str | None = None) -> list[Attempt]:
        """Newest first; everyone's with None."""
        query = (
            "SELECT id, finished_utc, trainee, result, recording, revision FROM attempts "
            "WHERE :key IS NULL OR trainee_key = :key ORDER BY number DESC"
        )
        key = None if trainee is None else _key(trainee)
        found, self._unreadable = [], 0
        for row in self._database.run(lambda connection: connection.execute(query, {"key": key}).fetchall()):
            try:
                found.append(_attempt(*row))
            except (ValueError, TypeError):
                self._unreadable += 1
        return found

    def rename(self, trainee: str, new_name: str) -> None:
        """A name that another trainee has already merges the two."""

        def update(connection: sqlite3.Connection) -> None:
            old_key, new_key = _key(trainee), _key(new_name)
            name = tidy_name(new_name) if old_key == new_key else _spelling(connection, new_name)
            connection.execute(
                "UPDATE attempts SET trainee = :name, trainee_key = :new, revision = revision + exported, "
                "exported = 0 WHERE trainee_key = :old AND trainee != :name",
                {"name": name, "new": new_key, "old": old_key},
            )

        self._database.run(update, writes=True)

    def delete(self, trainee: str) -> None:
        """Their recordings are files of their own, and stay."""
        query = "DELETE FROM attempts WHERE trainee_key = ?"
        self._database.run(lambda connection: connection.execute(query, (_key(trainee),)), writes=True)

    def note_exported(self, attempts: Iterable[Attempt]) -> None:
        """An xAPI statement can never change, so from now on a rename makes a new one."""
        query, ids = "UPDATE attempts SET exported = 1 WHERE id = ?", [(str(each.id),) for each in attempts]
        self._database.run(lambda connection: connection.executemany(query, ids), writes=True)

    def notice(self) -> str:
        """What the user should know of damage, for as long as it is there."""
        notices = [
            f"The training records were damaged, so new ones were begun. The old file is kept as {path}."
            for path in self._database.damaged_files()[-1:]
        ]
        if self._unreadable:
            notices.append(
                f"Attempts left out as unreadable: {self._unreadable}. They are still in {self.path}."
            )
        return " ".join(notices)
