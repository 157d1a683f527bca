"""`python -m ladsim_gui` is the `ladsim` command."""

from ladsim_gui.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
