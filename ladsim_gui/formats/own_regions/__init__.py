"""An authority's own regions and points of contact, laid over the shipped ones."""
