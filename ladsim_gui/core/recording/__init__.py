"""A run as plain values, which can be shown again without the model that made them."""
