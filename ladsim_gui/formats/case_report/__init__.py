"""The case as a PDF. Only `snapshot` is light enough to import at the start."""
