"""Writes files whole or not at all."""

import contextlib
import os
import textwrap
import threading
from collections.abc import Mapping
from pathlib import Path

import tomli_w

from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.toml_document import Document


def write_atomically(path: Path, content: str | bytes) -> None:
    """Whatever was at `path` stays there until the new content is complete and on the disk."""
    write_together({path: content})


def write_together(contents: Mapping[Path, str | bytes]) -> None:
    """No file is replaced until all are on the disk, so a full one cannot leave a mixed set."""
    writer = f"{os.getpid()}-{threading.get_ident()}"
    drafts = {path: path.parent / f".ladsim-{writer}-{number}.tmp" for number, path in enumerate(contents)}
    try:
        for path, content in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with drafts[path].open("wb") as file:
                file.write(content.encode("utf-8", "replace") if isinstance(content, str) else content)
                file.flush()
                os.fsync(file.fileno())
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        for draft in drafts.values():
            with contextlib.suppress(OSError):
                draft.unlink()
        raise InputError(
            f"{path}: cannot be saved: {error.strerror or error}. Nothing was changed. "
            "Check that the folder can be written to and that the disk has room, then save again."
        ) from None


def toml_text(document: Document, *comments: str) -> str:
    # A comment cannot hold a control character, and these may quote a user's file.
    printable = ("".join(each if each.isprintable() else " " for each in comment) for comment in comments)
    heading = "".join(f"# {line}\n" for comment in printable for line in textwrap.wrap(comment, 108))
    return heading + tomli_w.dumps(document, multiline_strings=True)
