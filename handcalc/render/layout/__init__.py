"""What the formats share: widths, line breaks, and the folding of tables and matrices."""
