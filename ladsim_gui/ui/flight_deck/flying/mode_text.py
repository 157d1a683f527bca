"""The flight display's mode line, which the core words."""

from ladsim_gui.core.flight.mode_text import flight_mode_text

__all__ = ["flight_mode_text"]
