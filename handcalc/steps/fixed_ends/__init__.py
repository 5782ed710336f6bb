"""Fixed-end moments, and their changes for simple and guided ends."""
