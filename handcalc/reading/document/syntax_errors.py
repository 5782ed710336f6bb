"""PyYAML's complaints in a student's words."""

import re

import yaml

from handcalc.basics.errors import HandcalcError, Place
from handcalc.reading.document.tree import quoted

_LINE_UP = "Line up the entries of one list or table, and give each a line of its own."

# Words of the complaint, whether the fault is where the construct began, the cause and the mend.
_EXPLANATIONS = (
    ("flow sequence", True, "A '[' is not closed, or a comma is missing.", "Write it as [4, 5, 6]."),
    ("flow mapping", True, "A '{' is not closed, or a comma is missing.", "Write it as {A: pin, B: roller}."),
    ("flow node", False, "A value is missing, or a bracket is not closed.", "Look for a stray comma too."),
    ("escape", False, "A backslash in quotes starts no valid escape.", "Use single quotes around the text."),
    ("quoted scalar", True, "A quotation mark is never closed.", "Close it, or take it out."),
    ("simple key", True, "A colon is missing.", "Write each entry as name: value."),
    ("alias", False, "A '*' starts a value, but no '&' has defined that name.", "Take the '*' out."),
    (
        "mapping values",
        False,
        "A colon is out of place.",
        "Check the indentation. Several entries on one line go inside braces: {A: pin, B: roller}.",
    ),
    ("any token", False, "A value starts with a character that YAML reserves.", "Take it out."),
    ("block", False, "This line is indented wrongly, or has something left over at its end.", _LINE_UP),
    ("sequence entries", False, "A dash is out of place.", _LINE_UP),
)


def check_equals_sign(text: str, place: Place) -> None:
    """For text that is about to be refused anyway."""
    if found := re.match(r"[-\s]*+([^\s=:]+)\s*=\s*(\S+)", text):
        cause = "An equals sign stands where a colon is needed."
        raise HandcalcError(cause, f"Write {quoted(f'{found[1]}: {found[2]}')}.", place)


def explained(error: yaml.MarkedYAMLError, text: str, file: str | None) -> HandcalcError:
    complaint = f"{error.context} {error.problem}"
    fallback = False, f"This is not valid YAML: {error.problem}.", "Look for a stray character."
    at_start, cause, mend = next((row[1:] for row in _EXPLANATIONS if row[0] in complaint), fallback)
    mark = (at_start and error.context_mark) or error.problem_mark
    place = Place(file, mark.line + 1 if mark else None)
    line = "".join(text.split("\n")[mark.line : mark.line + 1]) if mark else ""
    check_equals_sign(line, place)
    if re.search(r"\d\s*\]\s*[^\W\d][\w-]*+(?!\s*:)", line):
        cause, mend = "A unit follows a closing bracket.", "Put it after each number, as in [4 m, 6 m]."
    return HandcalcError(cause, mend, place)
