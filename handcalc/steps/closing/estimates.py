"""What the estimates for a frame under side loads share: the hinges, the closing, and the exact values."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from handcalc.algebra import Expr, tidy
from handcalc.figures.assumed_hinges import draw_assumed_hinges
from handcalc.figures.free_bodies.storey_cut import draw_storey_cut
from handcalc.mechanics.results import Results
from handcalc.mechanics.shortcuts.idealisation import idealise
from handcalc.mechanics.statics.forces import Term, joint_loading
from handcalc.mechanics.storeyed_frames import StoreyedFrame
from handcalc.model import RIGHT, End
from handcalc.sheet import Notation, Options, Sheet, Unknowns, not_zero, sum_with_sign
from handcalc.steps.closing.displacements import Bending, recover_movements, tabulate_movements
from handcalc.steps.closing.results import EngineResult, trace_of, work_statics
from handcalc.steps.fixed_ends.elements import FixedEnds
from handcalc.steps.opening.statement import state_problem
from handcalc.steps.statics.checks import Checkable
from handcalc.trace.blocks import Bullets, ColumnGroup, Row, Table, row
from handcalc.trace.formula import ZERO, Formula, Symbol, terms_of
from handcalc.trace.placement import Detail, Placement
from handcalc.trace.steps import Step
from handcalc.trace.text import Text, Words, text

_Values = Mapping[End, Expr]


def open_estimate(frame: StoreyedFrame, options: Options, last: str) -> Sheet:
    """States the problem and the assumptions, of which the `last` is the method's own."""
    sheet = Sheet(Notation(frame.problem, options.style))
    state_problem(sheet)
    sheet.begin(
        "assumptions", "Assumptions", "These make the frame statically determinate. None uses its rigidities."
    )
    columns = ", except the lowest, which have none at their pinned bases" if frame.pinned else ""
    assumed = (
        "Each beam has no moment at mid-span.",
        f"Each column has no moment at mid-height{columns}.",
        last,
    )
    words, figure = sheet.columns()
    words.key.add(Bullets(tuple(map(text, assumed))))
    shares: dict[End, float] = {}
    for floor in range(1, len(frame.floors)):
        shares |= dict.fromkeys(frame.beams(floor), 0.5)
        shares |= dict.fromkeys(frame.columns(floor), 1.0 if floor == 1 and frame.pinned else 0.5)
    figure.draw(draw_assumed_hinges(frame.problem, shares, sheet.notation.numbers), "The assumed hinges.")
    return sheet


def side_loads(frame: StoreyedFrame, floor: int) -> list[Term]:
    loadings = (joint_loading(frame.problem, joint) for joint in frame.floors[floor])
    return [term for loading in loadings for term in loading.components(RIGHT)]


def show_storey_cut(sheet: Sheet, frame: StoreyedFrame, labels: Sequence[tuple[Text, Text]]) -> None:
    """`labels` are for each of the lowest columns' shear and tension."""
    forces = dict(zip(frame.columns(1), labels, strict=True))
    drawing = draw_storey_cut(frame.problem, forces, 1.0 if frame.pinned else 0.5, sheet.notation.numbers)
    sheet.draw(drawing, "Storey 1, cut at its hinges.")


class MomentTable:
    """End moments with a row for each member. Only the first row prints its formulas in symbols."""

    def __init__(self, sheet: Sheet, frame: StoreyedFrame) -> None:
        self.sheet, self.frame, self.notation = sheet, frame, sheet.notation
        self.moments: dict[End, Symbol] = {}
        self._rows: list[Row] = []

    def work_shear(self, end: End, formula: Formula, arm: Formula) -> Symbol:
        """A member's shear, and the end moments that it gives with its hinge at this `arm` from the end."""
        name = self.notation.of_end("V", end)
        shear, line = self.sheet.work_inline(name, formula, named=not self._rows, repeats=bool(self._rows))
        # Statics finds the shear again, from the moments that this one gives.
        self.sheet.rule(shear, terms_of, formula)
        self.work_moments(
            end, self.notation.sense.convert(arm * shear), self.notation.problem.label(end), line
        )
        return shear

    def work_moments(self, end: End, formula: Formula, *cells: Words) -> None:
        """A hinge at the middle makes both ends alike, and a pinned base has no moment."""
        notation = self.notation
        near, line = self.sheet.work_inline(notation.of_end("M", end), formula, repeats=bool(self._rows))
        is_pinned = self.frame.pinned and end.far in self.frame.floors[0]
        name = notation.of_end("M", end.other)
        far, far_line = self.sheet.work_inline(name, ZERO if is_pinned else near)
        self.moments |= {end: near, end.other: far}
        self._rows.append(row(*cells, line, far_line))

    def show(self, *head: Words) -> None:
        unit = "" if self.notation.symbolic else f" ({self.notation.units.moment})"
        heads = tuple(map(text, (*head, f"End moment{unit}", "Other end")))
        self.sheet.key.add(Table(heads, tuple(self._rows), "l" * len(heads)))

    def show_with_shears(self, member: str) -> None:
        self.show(member, "Shear" if self.notation.symbolic else f"Shear ({self.notation.units.force})")


def work_joint_balances(
    sheet: Sheet, frame: StoreyedFrame, ends_of: Callable[[int], list[End]], known: Mapping[End, Symbol]
) -> dict[End, Symbol]:
    """Every end moment. From the roof down, each of a floor's ends is the last unknown at its joint."""
    table = MomentTable(sheet, frame)
    table.moments |= known
    for floor in reversed(range(1, len(frame.floors))):
        for end in ends_of(floor):
            others = (table.moments[other] for other in frame.problem.ends_at(end.near) if other != end)
            table.work_moments(end, sum_with_sign(-1, not_zero(others)), end.near)
    table.show("Joint")
    return table.moments


def close_estimate(
    sheet: Sheet, frame: StoreyedFrame, moments: Mapping[End, Symbol], method: str
) -> EngineResult:
    problem = frame.problem
    extra = sheet.extra
    extra.begin(
        "displacements",
        "Joint movements",
        "These are rough: the beams' moments give the rotations, and one line of columns the sway. "
        "Each floor's sway is measured from the ground.",
    )
    members = sorted(problem.members, key=lambda member: problem.chord(member.key).x == 0)
    bending_only = tuple(replace(member, axial_rigidity=None) for member in members)
    ideal = idealise(replace(problem, members=bending_only), sheet.notation.sense, (), storeys=False)
    bending = Bending(FixedEnds(extra), ideal.problem, moments)
    movements = recover_movements(extra, ideal, Unknowns(sheet.notation, ideal.kinematics), bending, {})
    displacements = tabulate_movements(extra, movements, estimated=True)
    results = work_statics(sheet, moments, {}, {}, displacements, Checkable(joints=()))
    return EngineResult(trace_of(sheet, f"the {method} method", results), results, (), exact=False)


def beside_exact(notation: Notation, worked: EngineResult, exact: Results, method: str) -> EngineResult:
    """Adds a step before the diagrams. The exact values come from another method, and change nothing."""
    problem, ours, units = notation.problem, worked.results, notation.units

    def table(title: str, unit: str, pairs: Mapping[str, tuple[_Values, _Values, int]]) -> Table:
        """Each pair is the estimates and the exact values, at a member's first or second end."""
        rows = []
        for member in problem.members:
            compared = ((found[member.ends[n]], true[member.ends[n]]) for found, true, n in pairs.values())
            cells = (cell for pair in compared for cell in _with_error(notation, *pair))
            rows.append(row(problem.label(member.key), *cells))
        head = (text("Member"), *map(text, ("Estimate", "Exact", "Error") * len(pairs)))
        groups = (ColumnGroup((), 1), *(ColumnGroup(text(label), 3) for label in pairs))
        caption = text(title if notation.symbolic else f"{title} ({unit})")
        return Table(head, tuple(rows), "l" + "rrr" * len(pairs), caption, groups)

    moments = {
        "At the first joint": (ours.end_moments, exact.end_moments, 0),
        "At the second": (ours.end_moments, exact.end_moments, 1),
    }
    forces = {
        "Shear": (ours.end_shears, exact.end_shears, 0),
        "Axial force": (ours.axial_forces, exact.axial_forces, 0),
    }
    extra = replace(table("Forces at the first joint", units.force, forces), placement=Placement(Detail.FULL))
    tables = (table("End moments", units.moment, moments), extra)
    drawn = " Errors are at the values that the diagrams use." if notation.symbolic else ""
    why = text(f"The exact values are by the {method} method.{drawn}")
    step = Step("accuracy", "Beside the exact values", why, tables)
    *working, diagrams = worked.trace.steps
    return replace(worked, trace=replace(worked.trace, steps=(*working, step, diagrams)))


def _with_error(notation: Notation, estimate: Expr, true: Expr) -> tuple[Words, ...]:
    error = "–" if true == 0 else f"{100 * notation.problem.estimate(tidy(estimate / true - 1)):+.1f}%"
    error = "0" if error[1:] == "0.0%" else error.replace("-", "−")
    return notation.numbers.result(estimate), notation.numbers.result(true), error
