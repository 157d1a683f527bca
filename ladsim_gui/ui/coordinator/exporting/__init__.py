"""Takes the case out of ladsim: geographic files, and a report to print."""
