"""The structures that a drawing starts from. Each stands, and has no load that would have to be taken off."""

from collections.abc import Callable, Iterable, Iterator
from itertools import count, pairwise
from string import ascii_uppercase
from typing import Any

from handcalc.basics.errors import HandcalcError
from handcalc.web.editing.writing import Data, one_value, whole_file

Point = tuple[float, float]


def letters() -> Iterator[str]:
    """As the joints of `spans` are named."""
    return (f"{letter}{lap or ''}" for lap in count() for letter in ascii_uppercase)


def label(near: str, far: str) -> str:
    return near + far if len(near + far) == 2 and (near + far).isalpha() else f"{near}-{far}"


def _count(edit: Data, key: str, usual: int, least: int, most: int) -> int:
    typed = str(usual if edit.get(key) is None else edit[key]).strip()
    if typed not in map(str, range(least, most + 1)):
        raise HandcalcError(f"The number of {key} must be a whole number from {least} to {most}.", "")
    return int(typed)


def _named(points: Iterable[Point]) -> dict[Point, str]:
    return dict(zip(points, letters(), strict=False))


def _drawn(names: dict[Point, str], lines: Iterable[tuple[Point, Point]]) -> Data:
    return {
        "joints": {name: list(point) for point, name in names.items()},
        "members": [label(names[near], names[far]) for near, far in lines],
    }


def _beam(edit: Data) -> Data:
    given = edit.get("spans")
    spans: list[Any] = given if isinstance(given, list) and given else [6] * _count(edit, "spans", 1, 1, 12)
    supports = zip(letters(), ["pin", *["roller"] * len(spans)], strict=False)
    return {"spans": spans, "supports": dict(supports)}


def _portal(edit: Data) -> Data:
    names = _named([(0, 0), (0, 4), (6, 4), (6, 0)])
    return _drawn(names, pairwise(names)) | {"supports": {"A": "fixed", "D": "fixed"}}


def _frame(edit: Data) -> Data:
    xs = [6 * bay for bay in range(_count(edit, "bays", 2, 1, 6) + 1)]
    ys = [0, *(4 + 3 * storey for storey in range(_count(edit, "storeys", 2, 1, 8)))]
    names = _named((x, y) for y in ys for x in xs)
    columns = [((x, low), (x, high)) for low, high in pairwise(ys) for x in xs]
    beams = [((left, y), (right, y)) for y in ys[1:] for left, right in pairwise(xs)]
    return _drawn(names, columns + beams) | {"supports": {names[x, 0]: "fixed" for x in xs}}


def _truss(bottom: list[Point], top: list[Point], web: Iterable[tuple[Point, Point]]) -> Data:
    names = _named(bottom + top)
    supports = {"A": "pin", names[bottom[-1]]: "roller"}
    return {"kind": "truss", **_drawn(names, [*pairwise(bottom), *pairwise(top), *web]), "supports": supports}


def _pratt(edit: Data) -> Data:
    panels = _count(edit, "panels", 4, 2, 12)
    bottom: list[Point] = [(4 * index, 0) for index in range(panels + 1)]
    top: list[Point] = [(x, 3) for x, _ in bottom[1:-1]]
    posts = zip(bottom[1:], top, strict=False)
    # Each diagonal falls towards midspan, so that it pulls.
    diagonals = [
        (left, (right[0], 0)) if left[0] < 2 * panels else ((left[0], 0), right)
        for left, right in pairwise(top)
    ]
    return _truss(bottom, top, [(bottom[0], top[0]), (bottom[-1], top[-1]), *posts, *diagonals])


def _warren(edit: Data) -> Data:
    bottom: list[Point] = [(6 * index, 0) for index in range(_count(edit, "panels", 3, 1, 12) + 1)]
    top: list[Point] = [(x + 3, 4) for x, _ in bottom[:-1]]
    return _truss(bottom, top, [((x + side, 0), (x, y)) for x, y in top for side in (-3, 3)])


def _arch(edit: Data) -> Data:
    arch = {"EI": "EI", "rise": 5, "hinge": "crown"}
    return {"spans": [20], "members": {"AB": arch}, "supports": {"A": "pin", "B": "pin"}}


_SHAPES: dict[str, Callable[[Data], Data]] = {
    "blank": lambda edit: {"joints": {}},
    "truss": lambda edit: {"kind": "truss", "joints": {}},
    "beam": _beam,
    "portal": _portal,
    "frame": _frame,
    "pratt": _pratt,
    "warren": _warren,
    "arch": _arch,
}


def starter(edit: Data) -> str:
    if (shape := str(edit.get("shape"))) not in _SHAPES:
        raise HandcalcError("There is no such shape to start from.", f"Choose from: {', '.join(_SHAPES)}.")
    return whole_file(one_value(_SHAPES[shape](edit)))
