"""Verification campaigns: many runs, measured from their event logs and held against the rules."""
