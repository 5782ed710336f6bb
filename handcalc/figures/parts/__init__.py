"""What figures are made of: the view, members, supports, loads and dimensions."""
