"""What the doors hand out: a problem or a solution that can write itself in any format."""
