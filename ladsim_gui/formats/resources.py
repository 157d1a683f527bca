"""Where the shipped assets and scenarios are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
# The wheel carries both folders inside the package; a checkout has them beside it.
_ROOT = _PACKAGE if (_PACKAGE / "scenarios").is_dir() else _PACKAGE.parent

ASSETS = _ROOT / "assets"
SCENARIOS = _ROOT / "scenarios"
