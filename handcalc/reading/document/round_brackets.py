"""A pair or a list in round brackets, as mathematics writes it, gets the square ones of YAML."""

import re

_VALUE_START = re.compile(r"(?:^ *+-|^|[:,\[(]) *+(?=\()")
_VALUE_END = re.compile(r" *+(?:[,\]})]|$)")


def with_square_brackets(line: str) -> str:
    """Only brackets that hold a whole value and a comma of their own: `(1 + 2)/3` is arithmetic."""
    starts = {found.end() for found in _VALUE_START.finditer(line)}
    letters, opened, with_comma = list(line), [], set()
    for found in re.finditer("[(),]", line):
        if found[0] == "(":
            opened.append(found.start())
        elif opened and found[0] == ",":
            with_comma.add(opened[-1])
        elif opened:
            start = opened.pop()
            if start in starts and start in with_comma and _VALUE_END.match(line, found.end()):
                letters[start], letters[found.start()] = "[", "]"
    return "".join(letters)
