"""The regular and bold faces of the three bundled font families."""

import shutil
from pathlib import Path

from scripts.asset_sources.packages import Packages

FACES = {
    "fonts-b612": "B612-{}.otf",
    "fonts-inter": "Inter-{}.otf",
    "fonts-jetbrains-mono": "JetBrainsMono-{}.ttf",
}
# Debian's notice for JetBrains Mono points to the system's copy of this licence, which users may lack.
APACHE_LICENCE = Path("/usr/share/common-licenses/Apache-2.0")


def build_fonts(packages: Packages, folder: Path) -> None:
    for package, pattern in FACES.items():
        names = [pattern.format(weight) for weight in ("Regular", "Bold")]
        for name in names:
            shutil.copyfile(packages.file(package, name), folder / name)
        packages.credit(folder, package, "copyright", f"{' and '.join(names)} are unchanged.")
    shutil.copyfile(APACHE_LICENCE, folder / "Apache-2.0.txt")
