"""Writes files whole or not at all."""

import contextlib
import os
import textwrap
import threading
from pathlib import Path

import tomli_w

from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.toml_document import Document


def write_atomically(path: Path, content: str | bytes) -> None:
    """Whatever was at `path` stays there until the new content is complete and on the disk."""
    draft = path.parent / f".ladsim-{os.getpid()}-{threading.get_ident()}.tmp"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("wb") as file:
            file.write(content.encode("utf-8", "replace") if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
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
