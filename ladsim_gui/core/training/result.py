"""How a lesson went. It is stored in recordings and training records, so its fields only ever grow."""

from enum import StrEnum

from pydantic import BaseModel, ConfigDict


class Mode(StrEnum):
    GUIDED = "guided"
    PRACTICE = "practice"
    TEST = "test"


class Outcome(StrEnum):
    DONE = "done"
    LATE = "late"
    OUT_OF_ORDER = "out of order"
    INCOMPLETE = "incomplete"
    MISSED = "missed"
    # The instructor did it first. It counts neither for the trainee nor against.
    NOT_ASSESSED = "not assessed"
    # An action that no step asked for, and that should not have been taken.
    WRONG = "wrong"

    @property
    def is_fault(self) -> bool:
        return self not in (Outcome.DONE, Outcome.NOT_ASSESSED)


class Finding(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)

    title: str
    outcome: Outcome
    # When it was done; None for a step that never was.
    t_s: float | None = None
    explanation: str = ""
    paragraph: str = ""
    # This alone fails the lesson.
    critical: bool = False
    # "hinted", "shown" or nothing.
    help: str = ""


class LessonResult(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)

    # The lesson's name: that of its file.
    lesson: str
    title: str
    role: str
    mode: Mode
    seed: int
    passed: bool
    # Both from 0 to 100.
    score: int
    pass_mark: int
    duration_s: float
    # One for each step, in the lesson's order.
    steps: tuple[Finding, ...]
    wrong_actions: tuple[Finding, ...] = ()
    trainee: str = ""
