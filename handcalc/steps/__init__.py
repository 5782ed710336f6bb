"""The parts of a worked solution that the methods share. Each computes by writing its lines on a sheet."""
