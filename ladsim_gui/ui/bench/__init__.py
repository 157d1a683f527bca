"""Measures the speed of the real window, for `ladsim bench`."""
