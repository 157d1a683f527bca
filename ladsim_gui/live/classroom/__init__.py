"""A joint exercise: one host runs the simulation, and others take seats at it."""
