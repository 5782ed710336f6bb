"""A file or a mapping becomes a checked Problem, or is refused with its line, the cause and the mend."""
