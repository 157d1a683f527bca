"""Lessons, the flight manual supplement, and assessment from the event log."""
