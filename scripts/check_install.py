"""Proves that what people install works away from the checkout.

Installs the wheel (built from the sdist) and the committed HEAD (by git URL), each in a fresh
environment. Run it with the Python in .venv, after `python3 run.py test`.
"""

import json
import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"
LIST_RESOURCES = """
import json
from ladsim_gui.formats.resources import ASSETS, SCENARIOS
files = [path for folder in (ASSETS, SCENARIOS) for path in folder.rglob("*") if path.is_file()]
names = [path.relative_to(ASSETS.parent).as_posix() for path in files]
print(json.dumps({"root": str(ASSETS.parent), "files": names}))
"""


def output_of(command: list[str | Path], folder: Path) -> str:
    # Without PYTHONPATH nothing can be borrowed from the checkout, and without a display none is used.
    hidden = ("PYTHONPATH", "DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {name: value for name, value in os.environ.items() if name not in hidden}
    result = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, check=False)
    require(result.returncode == 0, f"{' '.join(map(str, command))}\n{result.stdout}{result.stderr}")
    return result.stdout


def require(condition: bool, failure: str) -> None:
    if not condition:
        sys.exit(f"Install check failed: {failure}")


def build_wheel(folder: Path) -> Path:
    """With no options, `build` makes the sdist and then the wheel from it."""
    output_of([sys.executable, "-m", "build", "--outdir", folder, ROOT], folder)
    return next(folder.glob("*.whl"))


def install(requirement: str, folder: Path) -> Path:
    """Returns the folder that holds the new environment's commands."""
    venv.create(folder / "env", with_pip=True, symlinks=sys.platform != "win32")
    commands = folder / "env" / ("Scripts" if sys.platform == "win32" else "bin")
    pip: list[str | Path] = [commands / "python", "-m", "pip", "install", "--no-compile"]
    output_of([*pip, "--constraint", ROOT / "constraints.txt", requirement], folder)
    return commands


def check_resources(commands: Path, folder: Path) -> None:
    found = json.loads(output_of([commands / "python", "-c", LIST_RESOURCES], folder))
    require(Path(found["root"]).is_relative_to(folder), f"resources are read from {found['root']}")
    committed = output_of(["git", "ls-tree", "-rz", "--name-only", "HEAD", "assets", "scenarios"], ROOT)
    missing = set(filter(None, committed.split("\0"))) - set(found["files"])
    require(not missing, f"not installed: {', '.join(sorted(missing))}")


def check_commands(ladsim: Path, folder: Path) -> None:
    scenarios = json.loads(output_of([ladsim, "list", "--json"], folder))["scenarios"]
    require(any(scenario["name"] == "appendix-a" for scenario in scenarios), "appendix-a is not listed")
    outcome = json.loads(output_of([ladsim, "run", "appendix-a", "--json"], folder))
    require(outcome["located"] is not None, "appendix-a does not end with a located accident site")
    picture = folder / "x.png"
    output_of([ladsim, "screenshot", "appendix-a", "--at", "200", "--out", picture.name], folder)
    require(picture.is_file() and picture.read_bytes().startswith(PNG_SIGNATURE), "no screenshot was written")


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="ladsim-install-") as scratch_name:
        scratch = Path(scratch_name).resolve()
        for name, requirement in ("wheel", str(build_wheel(scratch))), ("git", f"git+{ROOT.as_uri()}"):
            folder = scratch / name
            commands = install(requirement, folder)
            check_resources(commands, folder)
            check_commands(commands / "ladsim", folder)
            print(f"The {name} install works.", flush=True)


if __name__ == "__main__":
    main()
