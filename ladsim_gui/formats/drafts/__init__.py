"""Scenarios and lessons while they are edited: their content, their problems and their saving."""
