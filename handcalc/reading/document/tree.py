"""What a file says, before it means anything: text, lists and tables, each with its place."""

from handcalc.basics.errors import HandcalcError, Place
from handcalc.basics.records import record
from handcalc.reading import limits


@record
class Node:
    place: Place

    def refusal(self, cause: str, mend: str = "") -> HandcalcError:
        return HandcalcError(cause, mend, self.place)


@record
class Scalar(Node):
    """A number stays as it was typed. A value left out is the empty text."""

    text: str


@record
class Items(Node):
    items: tuple[Node, ...]
    tight: bool = False
    """Whether a comma stands between two digits, as in `[4,5]`, where it might be a decimal comma."""
    ends_in_comma: bool = False


@record
class Table(Node):
    entries: tuple[tuple[Scalar, Node], ...]


def table(place: Place, pairs: list[tuple[Node, Node]]) -> Table:
    entries: dict[str, tuple[Scalar, Node]] = {}
    for key, value in pairs:
        if not isinstance(key, Scalar) or not key.text:
            raise key.refusal("A name is expected before the colon.", "Write each entry as name: value.")
        if key.text in entries:
            raise repeated(key, entries[key.text][0])
        entries[key.text] = key, value
    return Table(place, tuple(entries.values()))


def repeated(key: Scalar, earlier: Node) -> HandcalcError:
    line = earlier.place.line
    first = f" (first on line {line})" if line and line != key.place.line else ""
    mend = "Keep one, or join the two. In a list, each entry starts with its own dash."
    return key.refusal(f"{quoted(key.text)} is given twice{first}.", mend)


def quoted(text: str) -> str:
    return f"'{shortened(text)}'"


def shortened(text: str) -> str:
    """A user's words as a message shows them: short, on one line and safe to print."""
    shown = "".join(letter if letter.isprintable() else " " for letter in text[:60])
    return f"{shown}…" if len(text) > 60 else shown


class Budget:
    """Stops a tree that is too deep or too large while it is being built."""

    def __init__(self) -> None:
        self._values = 0

    def spend(self, depth: int, place: Place) -> None:
        self._values += 1
        if depth > limits.NESTING:
            cause = f"Lists and tables are nested more than {limits.NESTING} deep."
            raise HandcalcError(cause, "Look for brackets that are opened and never closed.", place)
        if self._values > limits.VALUES:
            cause = f"There are more than {limits.VALUES} values, counting each use of an alias."
            raise HandcalcError(cause, "Make the problem smaller.", place)
