"""The names and the right values at the places that a problem asks about."""

from collections.abc import Iterator

from handcalc.algebra import Expr
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.determinacy import degree_of_indeterminacy
from handcalc.model import Problem
from handcalc.model.places import Largest
from handcalc.trace.symbols import named
from handcalc.tutor.asked_values import LETTERS, SIDES, values_at
from handcalc.tutor.marking.quantities import Kind, Quantity

_PARTS: dict[Kind, str] = {"position": "at", "bending": "moment", "deflection": "y"}
"""Any other kind has the name of its part."""
_LETTERS: dict[Kind, tuple[str, ...]] = {
    "position": ("x",),
    "bending": ("M", "BM"),
    "shear": ("V", "SF", "Q", "S"),
    "axial": ("N",),
    "x": ("u",),
    "y": ("v",),
    "deflection": ("Delta", "delta", "y"),
    "rotation": ("theta", "slope"),
}
_SIDE_WORDS = {
    "either": ("",),
    "before": (SIDES["before"], "left", "before"),
    "beyond": (SIDES["beyond"], "right", "after"),
}
_OF_THE_LARGEST = {Largest.MOMENT.value: ("bending",), Largest.DEFLECTION.value: ("y", "deflection")}


class AskedPlaces:
    def __init__(self, problem: Problem, results: Results) -> None:
        self._problem, self._sections = problem, results.sections

    def spellings(self) -> Iterator[tuple[str, Quantity]]:
        """A place goes by what was written for it, and by its letter on the page."""
        largest = self._sections.keys() & _OF_THE_LARGEST.keys()
        for place, section in self._sections.items():
            for kind, letters in _LETTERS.items():
                if _PARTS.get(kind, kind) not in section.values:
                    continue
                if kind == "deflection" and not self._problem.is_plain:
                    letters = letters[:-1]  # y is an arch's height
                names = [place, section.label, place.rpartition("@")[2]]
                if not self._problem.is_beam or len(self._problem.members) > 1:
                    names.pop()  # the distance alone is from a joint that it no longer names
                if kind in _OF_THE_LARGEST.get(place, ()) or (kind == "position" and largest == {place}):
                    names.append("max")
                for side, words in _SIDE_WORDS.items():
                    quantity = Quantity(kind, place, side=side)
                    for where in (name + word for name in names for word in words):
                        for letter in letters:
                            yield from ((f"{letter}({where})", quantity), (f"{letter}_{where}", quantity))
        yield from self._bare_letters()

    def _bare_letters(self) -> Iterator[tuple[str, Quantity]]:
        """Where a question is about one section of a determinate beam or arch, M is the moment there."""
        problem = self._problem
        if len(self._sections) != 1 or not problem.ask.at or degree_of_indeterminacy(problem):
            return
        [(place, section)] = self._sections.items()
        if place in _OF_THE_LARGEST or "moment" not in section.values:
            return
        if problem.is_beam or not problem.is_plain:
            yield from ((each, Quantity("bending", place, side="either")) for each in ("M", "BM"))
        if problem.is_beam:  # an arch's V may be the vertical shear
            yield from ((each, Quantity("shear", place, side="either")) for each in ("V", "SF"))

    def values(self, quantity: Quantity) -> list[Expr]:
        """Ours first. Where a value jumps and no side is named, either side is right."""
        section, part = self._sections[quantity.near], _PARTS.get(quantity.kind, quantity.kind)
        found = [
            each.value
            for each in reversed([*values_at(self._problem, quantity.near, section)])
            if each.part == part and (not each.side or quantity.side in (each.side, "either"))
        ]
        if quantity.kind == "deflection":
            sizes = [*found, *(-size for size in found), section.values["x"]]
            return [size for size in sizes if size != 0] or found
        return [*found, section.values[part]] if quantity.kind == "position" else found

    def along_beam(self, quantity: Quantity) -> float | None:
        """The x of a place that does not move with the answer."""
        if not quantity.side or quantity.near in _OF_THE_LARGEST:
            return None
        problem, section = self._problem, self._sections[quantity.near]
        if not section.member or "at" not in section.values:
            return None
        start, stop = (problem.estimate(problem.position(joint).x) for joint in section.member)
        return start + problem.estimate(section.values["at"]) * (1 if stop > start else -1)

    def name_on_page(self, quantity: Quantity) -> str:
        letter = LETTERS[_PARTS.get(quantity.kind, quantity.kind)]
        return named(letter, self._sections[quantity.near].label).name
