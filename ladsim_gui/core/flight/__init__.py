"""Geodesy, trajectories and manoeuvres."""
