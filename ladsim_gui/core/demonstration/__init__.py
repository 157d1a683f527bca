"""The demonstration for SAR authorities: one accident, run under each kind of equipment, and its tour."""
