"""What Linux programs and libraries ask of the system."""

import re
from dataclasses import dataclass
from pathlib import Path

from project import output_of


@dataclass(frozen=True)
class Needs:
    libraries: set[str]
    glibc: tuple[int, ...]


def is_elf(path: Path) -> bool:
    if path.is_symlink() or not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(4) == b"\x7fELF"


def needs_of(path: Path) -> Needs:
    headers = output_of("objdump", "--private-headers", path)
    versions = [(int(major), int(minor)) for major, minor in re.findall(r"\bGLIBC_(\d+)\.(\d+)", headers)]
    return Needs(set(re.findall(r"^\s+NEEDED\s+(\S+)", headers, re.MULTILINE)), max(versions, default=()))
