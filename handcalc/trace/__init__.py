"""What an engine records: formulas, steps, blocks and drawings. Plain data that knows no mechanics."""
