"""The simulation: no Qt, no files, no sockets and no wall clock."""
