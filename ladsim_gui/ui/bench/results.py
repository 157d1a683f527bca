"""What was measured, against its target."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Row:
    """With no `target` it is only for information. With no `measured` this system cannot tell."""

    key: str
    what: str
    measured: float | None
    unit: str
    target: float | None = None
    at_least: bool = False

    @property
    def holds(self) -> bool | None:
        if self.measured is None or self.target is None:
            return None
        return self.measured >= self.target if self.at_least else self.measured <= self.target

    def cells(self) -> tuple[str, str, str, str]:
        decimals = {"s": 2, "MB": 0, "": 0}.get(self.unit, 1)
        measured = "not measured" if self.measured is None else f"{self.measured:,.{decimals}f} {self.unit}"
        target = "" if self.target is None else f"{'≥' if self.at_least else '≤'} {self.target:g} {self.unit}"
        verdict = {True: "holds", False: "MISSED", None: ""}[self.holds]
        return self.what, measured.strip(), target.strip(), verdict


def percentile(values: Sequence[float], rank: float) -> float:
    return float(np.percentile(values, rank))


def table(rows: Sequence[Row]) -> str:
    """Markdown, lined up so that it reads in a terminal too."""
    lines = [("What", "Measured", "Target", "Verdict"), *(row.cells() for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    padded = [[cell.ljust(width) for cell, width in zip(line, widths, strict=True)] for line in lines]
    padded.insert(1, ["-" * width for width in widths])
    return "\n".join(f"| {' | '.join(line)} |" for line in padded)
