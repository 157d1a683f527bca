"""FlightGear and X-Plane as the source of a flight, over UDP."""
