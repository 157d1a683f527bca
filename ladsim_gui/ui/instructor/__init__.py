"""The instructor's station."""
