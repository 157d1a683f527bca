"""One go at a lesson, and the words that the window and the exports use for it."""

import unicodedata
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from uuid import UUID

from ladsim_gui.core.training.result import Finding, LessonResult, Mode

UNNAMED = "(unnamed)"
# They shape Persian and Indic names, though they print nothing themselves.
_JOINERS = "\u200c\u200d"


@dataclass(frozen=True)
class Attempt:
    id: UUID
    when: datetime
    result: LessonResult
    recording: Path | None
    # How often it changed its trainee after being exported as an xAPI statement.
    revision: int = 0


def tidy_name(name: str) -> str:
    visible = "".join(each for each in name if each.isprintable() or each.isspace() or each in _JOINERS)
    tidy = " ".join(unicodedata.normalize("NFC", visible).split())
    return "" if name_key(tidy) in ("", UNNAMED) else tidy


def name_key(name: str) -> str:
    """The same for names that differ only in case or spacing."""
    folded = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", name).casefold())
    # Turkish pairs İ with i and I with ı, which case folding does not know.
    folded = folded.replace("i\u0307", "i").replace("ı", "i")
    return "".join(each for each in folded if each.isprintable() and not each.isspace())


def verdict(result: LessonResult) -> str:
    """Only a test is ever called passed, since the other modes offer help."""
    if result.mode is Mode.TEST:
        return "Test passed" if result.passed else "Test failed"
    done = "Walked through" if result.mode is Mode.GUIDED else "Practised"
    return done if result.passed else f"{done}, faults"


def steps_helped(result: LessonResult, how: str) -> int:
    return sum(step.help == how for step in result.steps)


def help_used(result: LessonResult) -> str:
    counts = ((steps_helped(result, how), how) for how in ("shown", "hinted"))
    if given := ", ".join(f"{count} {how}" for count, how in counts if count):
        return f"{given} of {len(result.steps)}"
    return "The guide's words" if result.mode is Mode.GUIDED else "None"


def faults(result: LessonResult) -> list[Finding]:
    return [each for each in (*result.steps, *result.wrong_actions) if each.outcome.is_fault]
