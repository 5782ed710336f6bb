"""What follows the end moments, and what an engine hands back."""
