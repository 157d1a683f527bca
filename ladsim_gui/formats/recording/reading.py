"""Reads a recording, whole or cut short."""

import re
from collections.abc import Iterator
from pathlib import Path

from ladsim_gui.core.recording.recording import Recording
from ladsim_gui.core.recording.records import Record
from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.recording.lines import SIGNATURE, UnfinishedLineError, decoded
from ladsim_gui.formats.text import read_text

SIZE_LIMIT_BYTES = 500_000_000
_OPENING = re.compile(rb'[^\w{]*\{\s*"' + SIGNATURE.encode() + b'"')


def _begins_as_one(path: Path) -> bool:
    with path.open("rb") as file:
        # Without its zeros, wide text reads like ASCII.
        return bool(_OPENING.match(file.read(1024).replace(b"\0", b"")))


def is_recording_file(path: Path) -> bool:
    """By what it holds, whatever its name."""
    try:
        return path.is_file() and _begins_as_one(path)
    except (OSError, ValueError):
        return False


def _records(text: str, origin: str) -> Iterator[Record]:
    lines = text.rstrip().split("\n")
    for number, line in enumerate(lines, 1):
        try:
            if line.strip() and (record := decoded(line, f"{origin}: line {number}")):
                yield record
        except UnfinishedLineError:
            if number < len(lines):
                raise


def read_recording(path: Path) -> Recording:
    try:
        if path.is_file() and path.stat().st_size and not _begins_as_one(path):
            raise InputError(f"{path}: this is not a ladsim recording, such as `ladsim run --save` makes")
    except OSError:
        pass  # Reading it says what is wrong.
    try:
        return Recording(_records(read_text(path, SIZE_LIMIT_BYTES), str(path)))
    except ValueError as error:
        raise InputError(f"{path}: the recording cannot be shown: {error}") from None
