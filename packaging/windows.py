"""Makes the Windows installer from the frozen application, with NSIS."""

import os
import shutil
from pathlib import Path

from project import HERE, output_of


def make_installer(application: Path, icons: Path, version: str, installer: Path) -> None:
    # NSIS does not put itself on the path.
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    compiler = shutil.which("makensis") or shutil.which("makensis", path=usual) or "makensis"
    values = {"VERSION": version, "APPLICATION": application, "ICON": icons / "ladsim.ico", "OUT": installer}
    output_of(compiler, "-WX", *(f"-D{name}={value}" for name, value in values.items()), HERE / "ladsim.nsi")
