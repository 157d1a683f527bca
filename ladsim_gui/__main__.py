"""`python -m ladsim_gui` is the `ladsim` command."""

from ladsim_gui.cli import main

raise SystemExit(main())
