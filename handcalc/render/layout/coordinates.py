"""Writes the lengths of a drawing."""


def short(length: float) -> str:
    """To a hundredth, without trailing zeros."""
    return f"{round(length, 2) + 0.0:.2f}".rstrip("0").rstrip(".")
