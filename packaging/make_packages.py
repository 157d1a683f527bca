"""Freezes ladsim, tries it, and makes this system's packages in dist. Run it as `python3 run.py package`."""

import argparse
import platform
import shutil
import sys
import tarfile
import tempfile
from pathlib import Path

from debian import make_deb
from icons import write_icons
from macos import make_disk_image
from project import APPLICATION, DIST, HERE, ICONS, PROGRAM, WORK, PackagingError, output_of, require
from smoke import away_from_home, smoke_test
from windows import make_installer

from ladsim_gui import __version__

MOST_PACKED_BYTES = 130_000_000


def freeze() -> None:
    print("Freezing the application. This takes a minute or two.", flush=True)
    write_icons(ICONS)
    places = "--distpath", DIST, "--workpath", WORK
    output_of(sys.executable, "-m", "PyInstaller", "--noconfirm", *places, HERE / "ladsim.spec")
    if platform.system() == "Linux":
        # A Python built from source is mostly debugging data. Stripping can break the libraries of wheels.
        pythons = [*APPLICATION.rglob("libpython*"), *APPLICATION.rglob("lib-dynload/*.so")]
        for file in pythons:
            output_of("strip", "--strip-debug", file)


def _without_builder(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid, member.gid, member.uname, member.gname = 0, 0, "root", "root"
    member.mode = 0o755 if member.mode & 0o100 else 0o644
    return member


def make_archive(application: Path, archive: Path, packed: bool) -> None:
    with tarfile.open(archive, "w:xz", preset=3) if packed else tarfile.open(archive, "w") as tar:
        tar.add(application, application.name, filter=_without_builder)


def make_packages(folder: Path, packed: bool) -> list[Path]:
    name = f"ladsim-{__version__}-{{}}-{platform.machine().lower()}{{}}"
    if platform.system() == "Darwin":
        make_disk_image(APPLICATION, image := folder / name.format("macos", ".dmg"))
        return [image]
    if platform.system() == "Windows":
        make_installer(
            APPLICATION, ICONS, __version__, setup := folder / name.format("windows", "-setup.exe")
        )
        zipped = shutil.make_archive(str(folder / name.format("windows", "")), "zip", DIST, APPLICATION.name)
        return [setup, Path(zipped)]
    make_archive(APPLICATION, archive := folder / name.format("linux", ".tar.xz"), packed)
    return [make_deb(APPLICATION, ICONS, __version__, WORK / "deb", folder, packed), archive]


def build(check_only: bool) -> None:
    freeze()
    with tempfile.TemporaryDirectory(prefix="ladsim-smoke-") as name:
        scratch = Path(name)
        smoke_test(away_from_home(PROGRAM, scratch), scratch)
        if check_only:
            made = make_packages(scratch, packed=False)
            print(f"{' and '.join(package.name for package in made)} can be made.")
            return
    for package in make_packages(DIST, packed=True):
        size = package.stat().st_size
        print(f"{package}  {size / 1e6:.0f} MB")
        require(size < MOST_PACKED_BYTES, f"{package.name} is over {MOST_PACKED_BYTES / 1e6:.0f} MB.")


def main() -> None:
    parser = argparse.ArgumentParser(prog="run.py package", description=__doc__)
    parser.add_argument("--check", action="store_true", help="compress nothing, and keep no package")
    try:
        build(parser.parse_args().check)
    except PackagingError as error:
        sys.exit(f"Packaging failed: {error}")


if __name__ == "__main__":
    main()
