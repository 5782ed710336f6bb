"""Finds the quantity that a name means, in the spellings that people use."""

import re
from collections.abc import Callable, Iterable, Iterator
from copy import copy
from difflib import get_close_matches
from functools import cached_property
from unicodedata import normalize

from handcalc.mechanics.kinematics.movements import Kinematics, rigid_ends
from handcalc.mechanics.kinematics.storeys import by_storey
from handcalc.mechanics.statics.determinacy import degree_of_indeterminacy
from handcalc.model import End
from handcalc.reading.document.spelling import listed
from handcalc.reading.document.tree import Scalar, quoted
from handcalc.steps.closing.requested_results import restrains
from handcalc.trace.symbols import named
from handcalc.tutor.marking.places import AskedPlaces
from handcalc.tutor.marking.quantities import Kind, Quantity

_OF_ENDS: dict[Kind, tuple[str, ...]] = {
    "moment": ("M_{}",),
    "fixed": ("FEM_{}", "MF_{}", "M_{}F", "FEMp_{}", "MFEM_{}"),
    "stiffness": ("k_{}", "S_{}"),
    "share": ("DF_{}", "d_{}"),
    "carry": ("COF_{}", "CO_{}"),
    "chord": ("psi_{}", "phi_{}"),
    "shear": ("V_{}", "SF_{}"),
    "axial": ("N_{}", "F_{}"),
    "peak": ("Mmax_{}", "M_{}max", "Mspan_{}"),
}
_OF_SUPPORTS: dict[str, tuple[Kind, tuple[str, ...]]] = {
    "y": ("vertical", ("R_{}", "V_{}", "{}_y", "R_{}y", "Ry_{}")),
    "x": ("horizontal", ("H_{}", "{}_x", "R_{}x", "Rx_{}")),
    "moment": ("couple", ("M_{}",)),
}
_GREEK = {
    "θ": "theta",
    "Θ": "theta",
    "ψ": "psi",
    "Ψ": "psi",
    "ϑ": "theta",
    "φ": "phi",
    "Δ": "Delta",
    "∆": "Delta",
    "δ": "delta",
    "Σ": "Sigma",
    "μ": "mu",
    "ν": "nu",
}
MOVEMENTS = ("chord", "rotation", "x", "y", "deflection")
_ALIASES = {
    "load_factor": ("lambda_c", "λ_c", "lambda_p", "λ_p"),
    "M_p_req": ("M_p_required", "required_Mp"),
    r"mu_(\w+)": (r"RF_\1",),
    r"nu_(\w+)": (r"gamma_\1", r"γ_\1"),
    r"f_(\d)(\d)": (r"f_\2\1", r"delta_\1\2", r"delta_\2\1"),
    r"D_(\d+)L": (r"Delta_\1L", r"Delta_\1P"),
    r"D_(\d)L": (r"Delta_\g<1>0", r"D_\g<1>0"),
}


def _plain(name: str) -> str:
    """A dash is kept only where it parts two joints."""
    name = normalize("NFKC", name).translate(str.maketrans(_GREEK))
    name = re.sub(r"[,–−]|(?<=\d)_(?=\w*?\d)", "-", name)
    return re.sub(r"[\s_*·×.{}()\[\]^'′’\\$]", "", name)


def _tight(name: str) -> str:
    """At a place, a point, a sign and a capital all matter: v(2.5) is not V(25)."""
    name = normalize("NFKC", name).translate(str.maketrans(_GREEK | {"−": "-", "–": "-"}))
    return re.sub(r"[\s_*·×{}^,\\$]", "", name)


_FOLDS: list[Callable[[str], str]] = [
    lambda name: name,
    lambda name: name.replace("-", ""),
    lambda name: name[:1] + name[1:].casefold(),  # Vb is V_B, and not v_B
    str.casefold,
    lambda name: name.replace("-", "").casefold(),
]


class _Index:
    """Quantities by their spellings. A dash and a capital count only where they have to."""

    def __init__(self, spellings: Iterable[tuple[str, Quantity]]) -> None:
        self._folded: list[dict[str, set[Quantity]]] = [{} for _ in _FOLDS]
        for plain, quantity in spellings:
            for fold, known in zip(_FOLDS, self._folded, strict=True):
                known.setdefault(fold(plain), set()).add(quantity)

    def find(self, plain: str) -> set[Quantity]:
        found = (known.get(fold(plain)) for fold, known in zip(_FOLDS, self._folded, strict=True))
        return next(filter(None, found), set())


class Names:
    def __init__(
        self,
        kinematics: Kinematics,
        others: Callable[[], Iterable[str]],
        places: AskedPlaces,
        redundants: Iterable[str],
        *,
        elastic: bool = True,
    ) -> None:
        """`others` gives the names in the method's own working, which are looked at last."""
        self._kinematics, self._others, self._redundants = kinematics, others, redundants
        self.elastic = elastic
        self._spellings = [
            (spelling, _plain(spelling), quantity) for spelling, quantity in self._usual_names() if elastic
        ]
        self._at_places: dict[str, Quantity] = {}
        self._shared: dict[str, Quantity] = {}
        usual = {plain for _, plain, _ in self._spellings}
        for spelling, quantity in places.spellings():
            is_own = "(" in spelling or "." in spelling or _plain(spelling) not in usual
            (self._at_places if is_own else self._shared).setdefault(_tight(spelling), quantity)

    def _usual_names(self) -> Iterator[tuple[str, Quantity]]:
        """Each spelling that the structure itself gives a meaning, whatever the method."""
        problem = self._kinematics.problem
        for member in problem.members:
            for end in member.ends:
                yield from self._names_of_end(end)
        if len(arches := [member for member in problem.members if member.rise is not None]) == 1:
            yield "H", Quantity("other", named("H", problem.label(arches[0].key)).name)
        elif len(arches) == len(problem.members) == len(problem.supports) == 2:
            left = min(problem.supports, key=lambda joint: problem.estimate(problem.position(joint).x))
            yield "H", Quantity("horizontal", left)
        is_held = any(restrains(support, "moment") for support in problem.supports.values())
        if problem.is_beam and len(problem.members) == 1 and problem.is_plain and not is_held:
            yield "Mmax", Quantity("peak", *problem.members[0].key)
        for joint in problem.joints:
            yield from self._forces_at(joint)
            yield from self._movements_of(joint)
        yield from self._sways()

    def _names_of_end(self, end: End) -> Iterator[tuple[str, Quantity]]:
        problem = self._kinematics.problem
        label = problem.label(end)
        for kind, patterns in _OF_ENDS.items():
            if kind in ("axial", "moment", "shear") or not problem.member(end).bar:
                yield from ((pattern.format(label), Quantity(kind, *end)) for pattern in patterns)
        if end in problem.hinges:
            yield f"theta_{label}", Quantity("rotation", *end)
        if problem.is_grid:
            yield f"T_{label}", Quantity("torque", *end)

    def _forces_at(self, joint: str) -> Iterator[tuple[str, Quantity]]:
        problem = self._kinematics.problem
        support, supported = problem.support(joint), joint in problem.supports
        for part, (kind, patterns) in _OF_SUPPORTS.items():
            if restrains(support, part) or (supported and part != "moment"):
                yield from ((pattern.format(joint), Quantity(kind, joint)) for pattern in patterns)
        if not restrains(support, "moment") and (problem.is_beam or supported):
            yield f"M_{joint}", Quantity("bending" if problem.is_beam else "couple", joint)
        if problem.is_grid and restrains(support, "torque"):
            yield f"T_{joint}", Quantity("torque", joint)
        if problem.is_grid and not supported:
            yield f"P_{joint}", Quantity("other", named("P", joint).name)

    def _movements_of(self, joint: str) -> Iterator[tuple[str, Quantity]]:
        problem = self._kinematics.problem
        if rigid_ends(problem, joint) or len(problem.ends_at(joint)) == 1:
            yield f"theta_{joint}", Quantity("rotation", joint)
        yield f"u_{joint}", Quantity("x", joint)
        yield f"v_{joint}", Quantity("y", joint)
        yield f"Delta_{joint}", Quantity("deflection", joint)

    def _sways(self) -> Iterator[tuple[str, Quantity]]:
        storeys = by_storey(self._kinematics)
        sways = [sway for sway in storeys.unknowns if sway.direction == "x"]
        for number, sway in enumerate(sways, 1):
            quantity = Quantity("x", sway.joint, storeys.measured_from.get(sway, ""))
            if str(number) not in self._kinematics.problem.joints:
                yield f"Delta_{number}", quantity
            if len(sways) == 1:
                yield from (("Delta", quantity), ("sway", quantity))

    @cached_property
    def _usual(self) -> _Index:
        return _Index((plain, quantity) for _, plain, quantity in self._spellings)

    @cached_property
    def _has_unit_loads(self) -> bool:
        problem = self._kinematics.problem
        return bool(problem.ask.deflection or (not problem.is_grid and degree_of_indeterminacy(problem)))

    @cached_property
    def released(self) -> dict[str, int]:
        """The number of each named redundant that is the only one at its joint."""
        found = (self._usual.find(_plain(name)) for name in self._redundants or ())
        joints = [next((each.near for each in meanings if each.kind != "axial"), "") for meanings in found]
        return {joint: n for n, joint in enumerate(joints, 1) if joint.isalpha() and joints.count(joint) == 1}

    @cached_property
    def _of_the_working(self) -> _Index:
        # k_a, k_b and so on are used afresh for each member.
        names = {other: other for other in self._others() if not re.fullmatch("k_[a-z]", other)}
        for other in list(names):
            for pattern, aliases in _ALIASES.items():
                if found := re.fullmatch(pattern, other):
                    names = {found.expand(alias): other for alias in aliases} | names
        if "X_1" in names and "X_2" not in names:
            names.setdefault("X", "X_1")
        for joint, i in self.released.items():
            gaps = (f"{letter}_{joint}{load}" for letter in ("Delta", "theta", "D") for load in "0OL")
            names = dict.fromkeys(gaps, f"D_{i}L") | names
            for other, j in self.released.items():
                moved = (f"{letter}_{joint}{other}" for letter in ("f", "delta", "α", "alpha"))
                names = dict.fromkeys(moved, f"f_{min(i, j)}{max(i, j)}") | names
        return _Index((_plain(spelling), Quantity("other", other)) for spelling, other in names.items())

    def calling(self, name: str, *spellings: str) -> "Names":
        """With more spellings for a name in the working."""
        wider = copy(self)
        wider._at_places = self._at_places | dict.fromkeys(spellings, Quantity("other", name))
        return wider

    def why_unknown(self, name: str) -> str:
        if self.elastic:
            return f"This problem has no quantity called {quoted(name)}."
        return "In a plastic analysis, only the collapse load factor λ_c and M_p_req are marked."

    def knows(self, name: str) -> bool:
        return bool(self._usual.find(_plain(name))) or name in self._others()

    def other_reading(self, name: Scalar) -> Quantity | None:
        """V_B is a reaction, and where the page cuts the beam at B, it is the shear there too."""
        return self._shared.get(_tight(name.text))

    def _primed(self, tight: str) -> set[Quantity]:
        """M′_BA is no end moment where the working has that name for a contribution."""
        primes = len(re.findall("['′’]", tight.replace('"', "''")))
        plain = _plain(tight.replace('"', ""))
        if not primes or not plain.startswith("M"):
            return set()
        return self._of_the_working.find("M" + "p" * primes + plain[1:])

    def _meanings(self, name: str) -> tuple[set[Quantity], bool]:
        tight = _tight(name)
        if tight in self._at_places:
            return {self._at_places[tight]}, False
        if (moved := self._at_places.get(re.sub("^EI|EI$", "", tight, count=1))) and moved.kind in MOVEMENTS:
            return {moved}, True
        if primed := self._primed(tight):
            return primed, False
        plain = re.sub(r"^(E[IK])?i(?=[A-Za-z]$)(?![fnst])", r"\1theta", _plain(name))  # i_B is a slope
        if re.fullmatch("[fn][A-Z]{2}", plain) and self._has_unit_loads:  # and so is no bar's force
            return {each for each in self._of_the_working.find(plain) if each.near.startswith("f_")}, False
        numbered = re.fullmatch(r"[Kk](?:(\d)(\d)|(\d+)-(\d+))", plain)
        found, scaled = self._usual.find(plain), False
        if plain.startswith("V"):  # a shear or a reaction, and never the movement v
            found = {each for each in found if each.kind != "y"}
        if numbered and (not found or (plain[0] == "K" and "-" not in name)):
            return {Quantity("entry", *filter(None, numbered.groups()))}, False
        bare = re.sub(r"^E[IAK]|E[IAK]$", "", plain, count=1, flags=re.IGNORECASE)
        if not found and bare != plain:
            found, scaled = {q for q in self._usual.find(bare) if q.kind in MOVEMENTS}, True
        if not found:
            found, scaled = self._of_the_working.find(plain), False
            found = {each for each in found if plain[0] + each.near[0] != "Vv"}
        if not found and bare != plain:
            found, scaled = (
                {q for q in self._of_the_working.find(bare) if q.near.startswith(("D_", "f_", "theta"))},
                True,
            )
        return found, scaled

    def get(self, name: str) -> tuple[Quantity, bool] | None:
        """As `find`, but None for a name that has not exactly one meaning."""
        found, scaled = self._meanings(name)
        return (next(iter(found)), scaled) if len(found) == 1 else None

    def find(self, name: Scalar) -> tuple[Quantity, bool]:
        """With whether it was written times EI."""
        if found := self.get(name.text):
            return found
        if self._meanings(name.text)[0]:
            mend = "Put a dash between the joints, and write capitals as the solution does."
            raise name.refusal(f"{quoted(name.text)} could mean more than one quantity.", mend)
        nearest = self.nearest(name.text)
        mend = f"The nearest are {listed(nearest)}. " if nearest else ""
        raise name.refusal(self.why_unknown(name.text), f"{mend}--template lists the usual ones.")

    def nearest(self, name: str) -> list[str]:
        usual = {quantity: (spelling, known) for spelling, known, quantity in reversed(self._spellings)}
        known = {plain_name.casefold(): spelling for spelling, plain_name in usual.values()}
        return [known[match] for match in get_close_matches(_plain(name).casefold()[:60], known, 3, 0.6)]
