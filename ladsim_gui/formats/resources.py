"""Where the shipped assets, scenarios and manual are, and the user's own files."""

from pathlib import Path

from platformdirs import user_data_path

_PACKAGE = Path(__file__).resolve().parent.parent
# The wheel carries these folders inside the package; a checkout has them beside it.
_ROOT = _PACKAGE if (_PACKAGE / "scenarios").is_dir() else _PACKAGE.parent

ASSETS = _ROOT / "assets"
SCENARIOS = _ROOT / "scenarios"
DOCS = _ROOT / "docs"


def user_data_folder() -> Path:
    return user_data_path("ladsim", appauthor=False)


def autosave_folder() -> Path:
    return user_data_folder() / "drafts"


def autosaved_files() -> list[Path]:
    """Here, so that the start screen can look for one without loading the editor."""
    try:
        return list(autosave_folder().glob("draft-*.toml"))
    except OSError:
        return []
