"""What each seat of a joint exercise may know and do."""
