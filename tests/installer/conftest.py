import sys
from pathlib import Path

# Scripts, not a package: that name belongs to a library which pytest itself uses.
sys.path.append(str(Path(__file__).resolve().parents[2] / "packaging"))
