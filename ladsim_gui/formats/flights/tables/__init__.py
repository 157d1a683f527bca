"""Flights in delimited text and spreadsheets: any table whose columns can be recognised or are named."""

from ladsim_gui.formats.flights.tables.reader import read_table

__all__ = ["read_table"]
