"""Makes the .deb from the frozen application."""

import hashlib
import shutil
import textwrap
from pathlib import Path

from contents import SYSTEM_LIBRARIES, library_stem
from elf import is_elf, needs_of
from icons import SIZES_PX
from notices import INDEX
from project import HERE, SUMMARY, output_of, require

_HOME = "usr/lib/ladsim"
_MAINTAINER = "The ladsim maintainers <maintainers@ladsim.invalid>"


def dependencies(application: Path) -> list[str]:
    """The packages of all the libraries that the application is linked to and does not hold."""
    files = list(application.rglob("*"))
    needs = [needs_of(file) for file in files if is_elf(file)]
    outside = {library for each in needs for library in each.libraries} - {file.name for file in files}
    unknown = sorted(library for library in outside if library_stem(library) not in SYSTEM_LIBRARIES)
    require(
        not unknown,
        f"The application needs {', '.join(unknown)}. Install that and build again, so that it is bundled, "
        "or add it to SYSTEM_LIBRARIES in packaging/contents.py.",
    )
    glibc = ".".join(map(str, max(each.glibc for each in needs)))
    packages = sorted({SYSTEM_LIBRARIES[library_stem(library)] for library in outside} - {"libc6"})
    return [f"libc6 (>= {glibc})", *packages]


def _lay_out(application: Path, icons: Path, stage: Path) -> None:
    shutil.copytree(application, stage / _HOME, symlinks=True)
    # The triggers of the desktop's own packages refresh its menus, so no script runs on installing.
    copies = {
        "applications/ladsim.desktop": HERE / "ladsim.desktop",
        "mime/packages/ladsim.xml": HERE / "ladsim.xml",
        "doc/ladsim/copyright": application / "_internal" / "licences" / INDEX,
    } | {f"icons/hicolor/{side}x{side}/apps/ladsim.png": icons / f"{side}.png" for side in SIZES_PX}
    for name, source in copies.items():
        (stage / "usr/share" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, stage / "usr/share" / name)
    (stage / "usr/share/doc/ladsim/licences").symlink_to("../../../lib/ladsim/_internal/licences")
    (stage / "usr/bin").mkdir()
    (stage / "usr/bin/ladsim").symlink_to("../lib/ladsim/ladsim")


def make_deb(application: Path, icons: Path, version: str, stage: Path, folder: Path, packed: bool) -> Path:
    shutil.rmtree(stage, ignore_errors=True)
    _lay_out(application, icons, stage)
    files = sorted(file for file in stage.rglob("*") if file.is_file() and not file.is_symlink())
    architecture = output_of("dpkg", "--print-architecture").strip()
    about = f"{SUMMARY}. It is a training aid: not an approved device, and not for real SAR operations."
    fields = {
        "Package": "ladsim",
        "Version": version,
        "Architecture": architecture,
        "Maintainer": _MAINTAINER,
        "Installed-Size": sum(file.stat().st_size // 1024 + 1 for file in files),
        "Depends": ", ".join(dependencies(application)),
        # Sound is loaded only if it is there.
        "Recommends": "libpulse0 | libasound2",
        "Section": "education",
        "Priority": "optional",
        "Description": "\n ".join(
            ["trainer for locating an aircraft in distress", *textwrap.wrap(about, 78)]
        ),
    }
    (stage / "DEBIAN").mkdir()
    control = "".join(f"{name}: {value}\n" for name, value in fields.items())
    (stage / "DEBIAN/control").write_text(control, encoding="utf-8")
    sums = (f"{hashlib.md5(file.read_bytes()).hexdigest()}  {file.relative_to(stage)}\n" for file in files)
    (stage / "DEBIAN/md5sums").write_text("".join(sums), encoding="utf-8")
    # Whatever the builder's umask, everyone may read and only root may write.
    output_of("chmod", "-R", "u=rwX,go=rX", stage)
    deb = folder / f"ladsim_{version}_{architecture}.deb"
    compression = ["-Zzstd", "-z12"] if packed else ["-Znone"]
    output_of("dpkg-deb", "--root-owner-group", *compression, "--build", stage, deb)
    shutil.rmtree(stage)
    return deb
