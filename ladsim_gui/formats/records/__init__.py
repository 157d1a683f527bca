"""Training records: a SQLite database of lesson results, and its exports."""

from ladsim_gui.formats.records.attempt import Attempt
from ladsim_gui.formats.records.store import TrainingRecords

__all__ = ["Attempt", "TrainingRecords"]
