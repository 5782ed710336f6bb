"""A worked solution, and its results as values and as JSON."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from handcalc.algebra import Expr, estimate, sstr
from handcalc.basics.errors import HandcalcError
from handcalc.documents.document import Document
from handcalc.mechanics.results import SectionResults
from handcalc.methods import method_named
from handcalc.model import End, Problem
from handcalc.sheet import Options
from handcalc.steps.closing.detail import at_detail
from handcalc.steps.closing.results import EngineResult

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import NDArray

    from handcalc.documents.curves import Curves

_FLOAT_DIGITS = 15


class ByEnd(Mapping[str, Expr]):
    """Keyed `B-A`, for the end at B. `BA` finds the same value wherever it can mean only one end."""

    def __init__(self, values: Mapping[End, Expr]) -> None:
        self._values = {str(end): value for end, value in values.items()}
        self._ends = list(values)

    def __getitem__(self, name: str) -> Expr:
        if name in self._values:
            return self._values[name]
        matches = [end for end in self._ends if name in (end, end.near + end.far)]
        if len(matches) != 1:
            raise KeyError(name)
        return self._values[str(matches[0])]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return repr(self._values)


class Solution(Document):
    """Values are SymPy expressions in the problem's units: exact, or floats where `exact` is false."""

    def __init__(self, problem: Problem, method: str, options: Options, worked: EngineResult) -> None:
        super().__init__(at_detail(worked.trace, options.detail))
        self._whole, sign = worked.trace, options.style.sign
        self._units = problem.units
        self.combination = problem.cases.worked if problem.cases else None
        self.method, self.sign, self.exact, self.unknowns = method, sign, worked.exact, worked.unknowns
        results = worked.results
        self.end_moments = ByEnd(self._plain(results.end_moments))
        self.end_shears = ByEnd(self._plain(results.end_shears))
        self.axial_forces = ByEnd(self._plain(results.axial_forces))
        self.torques = ByEnd(self._plain(results.torques))
        self.ties = ByEnd(self._plain(results.ties))
        self.reactions = {joint: self._plain(parts) for joint, parts in results.reactions.items()}
        self.displacements = {joint: self._plain(parts) for joint, parts in results.displacements.items()}
        self.sections = {place: self._section(each) for place, each in results.sections.items()}
        collapse = results.collapse
        self.load_factor = self._plain({0: collapse.load_factor})[0] if collapse else None
        self.hinges = [
            {"member": str(hinge.member), **self._plain({"at": hinge.at})}
            for hinge in (collapse.hinges if collapse else ())
        ]
        self._problem, self._results, self._sense = problem, results, options.style.sense

    def _section(self, section: SectionResults) -> dict[str, Any]:
        def plain(values: Mapping[str, Expr]) -> dict[str, Expr]:
            if section.is_rounded:
                return {part: value.evalf(_FLOAT_DIGITS) for part, value in values.items()}
            return self._plain(values)

        member = {"member": str(section.member)} if section.member else {}
        return member | plain(section.values) | ({"before": plain(section.before)} if section.before else {})

    @cached_property
    def _curves(self) -> "Curves":
        from handcalc.documents.curves import Curves

        if self._results.collapse:
            raise HandcalcError("Plastic analysis gives no curves.", "Use an elastic method for them.")
        return Curves(self._problem, self._results, self._sense, method_named(self.method).estimate)

    def curve(self, quantity: str, member: str) -> Expr:
        """The moment, shear, axial force or deflection: a `Piecewise` in x, from the joint written first."""
        curve = self._curves.piecewise(quantity, member)
        return curve if self.exact else curve.evalf(_FLOAT_DIGITS)

    def sample(
        self, quantity: str, member: str, points: int = 101
    ) -> "tuple[NDArray[float64], NDArray[float64]]":
        """Distances and values to plot: evenly spaced `points`, the peaks, and both sides of a jump."""
        return self._curves.sampled(quantity, member, points)

    def _plain(self, values: Mapping[Any, Expr]) -> dict[Any, Expr]:
        return {key: value if self.exact else value.evalf(_FLOAT_DIGITS) for key, value in values.items()}

    @property
    def quantities(self) -> Mapping[str, Expr]:
        """Every quantity that a line of the working finds, by name: `FEM_BC`, `theta_B`, `R_A`."""
        return self._plain(self._quantities)

    @cached_property
    def _quantities(self) -> dict[str, Expr]:
        from handcalc.documents.other_names import names_by_tip

        found = dict(self._whole.quantities)
        others = names_by_tip(self._problem, found)
        return found | {other: found[name] for other, name in others.items() if other not in found}

    def to_dict(self) -> dict[str, Any]:
        from handcalc.render.json.data import steps_as_data

        groups: tuple[str, ...] = ("end_moments", "end_shears", "axial_forces", "reactions", "displacements")
        groups += tuple(group for group in ("torques", "ties", "sections") if getattr(self, group))
        lateral = self._whole.quantities.get("k_lateral")
        return {
            "format": 1,
            "method": self.method,
            "sign": self.sign,
            "warnings": list(self.warnings),
            **({} if self.combination is None else {"combination": self.combination}),
            "units": {"force": self._units.force, "length": self._units.length},
            "exact": self.exact,
            "unknowns": list(self.unknowns),
            "results": {group: as_data(getattr(self, group)) for group in groups} | self._collapse_data(),
            **({} if lateral is None else as_data(self._plain({"lateral_stiffness": lateral}))),
            "steps": steps_as_data(self._trace, self._whole),
        }

    def _collapse_data(self) -> dict[str, Any]:
        if not (collapse := self._results.collapse):
            return {}
        needed = {} if collapse.required_moment is None else {"required_Mp": collapse.required_moment}
        values = as_data(self._plain({"load_factor": collapse.load_factor, **needed}))
        return {**values, "hinges": [as_data(hinge) for hinge in self.hinges]}

    def __repr__(self) -> str:
        return f"<Solution of {self._trace.title!r} by {self.method}>"


def as_data(values: Mapping[str, Any] | Expr | str) -> Any:
    if isinstance(values, str):
        return values
    if isinstance(values, Mapping):
        return {key: as_data(value) for key, value in values.items()}
    number = None if values.free_symbols else estimate(values, {})
    return {"expression": sstr(values, full_prec=False), "value": number}
