"""The paragraphs of the requirement texts, explained in our own words, and how prose cites them."""
