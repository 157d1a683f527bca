"""One module for each folder of assets/ that is derived from a published package."""
