"""The window. Views draw state and forward commands; they decide nothing."""
