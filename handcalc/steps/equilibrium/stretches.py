"""The step that gives the shear, the moment and the axial force as functions of x, stretch by stretch."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

from handcalc.algebra import S
from handcalc.figures.free_bodies.equilibrium import Cut, Spread, draw_cut
from handcalc.mechanics.statics.curves import Piece
from handcalc.mechanics.statics.forces import magnitude
from handcalc.model import RIGHT, End
from handcalc.sheet import Notation, Sheet
from handcalc.steps.diagrams.step import moment_sign
from handcalc.steps.equilibrium.arches import describe_arch, tabulate_arch
from handcalc.steps.equilibrium.cuts import Axis, Side, Stretch, axis_of, in_powers, stretches_of
from handcalc.steps.equilibrium.peaks import joint_in_words, work_end_moment, work_peaks
from handcalc.steps.equilibrium.reactions import Equilibrium, arrow_of
from handcalc.steps.statics.cells import worked_out
from handcalc.trace.blocks import Block, Table, row
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import Formula, Symbol, on_one_line
from handcalc.trace.text import Text, Words, joined, listed_names, one_line, text

_MOST_IN_A_TABLE = 5
_LONGEST_IN_A_TABLE = 34
"""In the parts of a formula."""


def work_stretches(
    sheet: Sheet, state: Equilibrium
) -> tuple[dict[End, Symbol], list[Block] | None, tuple[Stretch, ...]]:
    """Returns the end moments worked on the way, the step if the diagrams belong in it, and the stretches."""
    problem, moments = sheet.notation.problem, dict[End, Symbol]()
    axes = [axis_of(problem, member) for member in problem.members if not member.bar]
    if problem.is_beam:
        axes.sort(key=lambda axis: problem.estimate(axis.x(axis.member.length / 2)))
    found = {axis.member: list(stretches_of(state, axis)) for axis in axes}
    every = [stretch for stretches in found.values() for stretch in stretches]
    if not any(stretch.side.count for stretch in every):
        return moments, None, ()
    has_tension = not problem.is_beam or any(stretch.tension.coefficients for stretch in every)
    title = "Shear, moment and axial force" if has_tension else "Shear and moment"
    # A beam's diagrams follow in the same step.
    shown = _merged(every)
    falls = any(_is_rectangle_less_triangle(each.side) for each in shown.values())
    split = " A load that falls away from its start is a rectangle less a triangle." * falls
    why = text(_conventions(sheet, axes), split)
    step = sheet.begin("diagrams" if problem.is_beam else "shears", title, why)
    is_short = problem.is_beam and not has_tension and _are_short(list(shown.values()))
    if is_short:
        _tabulate(sheet, state, list(shown.values()))
    lines = sheet
    for axis in axes:
        arch = problem.whole_arch(axis.member.key)
        if axis.member.rise is not None and (not arch or axis.member.key == arch.pieces[0]):
            describe_arch(sheet, axis)
        stretches = found[axis.member]
        for stretch in stretches:
            if stretch.side in shown and not is_short:
                lines = _write(sheet, state, shown[stretch.side], has_tension)
            if stretch is stretches[0] and not problem.is_beam:
                moments |= work_end_moment(lines, stretch, stretch.moment.start)
            work_peaks(lines, stretch, stretches)
            if stretch is stretches[-1] and not (problem.is_beam and axis is axes[-1]):
                moments |= work_end_moment(lines, stretch, stretch.moment.stop)
        if axis.member.rise is not None and (not arch or axis.member.key == arch.pieces[-1]):
            pieces = map(problem.member, arch.pieces) if arch else [axis.member]
            tabulate_arch(sheet, [stretch for piece in pieces for stretch in found[piece]])
    return moments, step if problem.is_beam else None, tuple(shown.values())


def _merged(stretches: Sequence[Stretch]) -> dict[Side, Stretch]:
    """One serves for neighbours whose forces are alike, as at a hinge. It is under the first's side."""

    def forces(stretch: Stretch) -> object:
        side, pieces = stretch.side, (stretch.shear, stretch.moment, stretch.tension)
        line = side.problem.is_beam or side.problem.whole_arch(side.member.key) or side.member
        return line, [piece.coefficients for piece in pieces]

    merged = {}
    for alike in (list(run) for _, run in groupby(stretches, forces)):
        best = min(alike, key=lambda each: each.side.count)
        merged[alike[0].side] = replace(best, reach=(alike[0].moment.start, alike[-1].moment.stop))
    return merged


def _is_rectangle_less_triangle(side: Side) -> bool:
    rectangles = [(wedge.start, wedge.way) for wedge in side.wedges if wedge.degree == 0]
    return any(wedge.degree == 1 and (wedge.start, -wedge.way) in rectangles for wedge in side.wedges)


def _conventions(sheet: Sheet, axes: Sequence[Axis]) -> Text:
    problem, x = sheet.notation.problem, sheet.notation.name("x")
    if all(axis.member.rise is not None for axis in axes):
        return ()
    cut = text("Cut at ", x, f" from {joint_in_words(axes[0].origin)}")
    sign = "Sagging and clockwise shear are positive."
    if not problem.is_beam:
        cut = text("Cut each member at ", x, " from its first joint")
        sign = f"Positive shear turns a short piece clockwise. {moment_sign(problem, problem.members)}"
    return text(cut, ", and take the simpler side. ", sign, _slopes(sheet, axes))


def _slopes(sheet: Sheet, axes: Sequence[Axis]) -> Text:
    problem, datum = sheet.notation.problem, sheet.notation.numbers.datum
    alike: dict[Text, list[str]] = {}
    for member in (axis.member for axis in axes if axis.member.rise is None):
        chord = problem.chord(member.key)
        if chord.x != 0 and chord.y != 0:
            ratios = (datum(magnitude(problem, side)) / datum(member.length) for side in (chord.x, chord.y))
            cosine, sine = (worked_out(sheet, ratio)[1] for ratio in ratios)
            alike.setdefault(text("cosine ", cosine, " and sine ", sine), []).append(
                problem.label(member.key)
            )
    said = [text(ratios, f" for {listed_names(labels)}") for ratios, labels in alike.items()]
    return text(" The slope has ", joined("; ", said), ".") if said else ()


def _are_short(stretches: Sequence[Stretch]) -> bool:
    """Whether the cuts fit in a row or two, and their sums in a table."""
    longest = max(sum(1 for _ in each.side.moment.walk()) for each in stretches)
    return len(stretches) <= _MOST_IN_A_TABLE and longest <= _LONGEST_IN_A_TABLE


def range_of(stretch: Stretch) -> Text:
    side, datum = stretch.side, stretch.side.notation.numbers.datum
    start, stop = stretch.reach or (stretch.moment.start, stretch.moment.stop)
    is_named = not side.problem.is_beam and side.member.rise is None
    whose = f"{side.problem.label(side.member.key)}, " * is_named
    return one_line(text(whose, datum(start), " < ", side.x, " < ", datum(stop)))


def _side_in_words(side: Side) -> str:
    if not side.problem.is_beam and side.member.rise is None:
        return f"on {side.end.near}’s side"
    return "left of the cut" if side.outward == RIGHT else "right of the cut"


def _sides(notation: Notation, formula: Formula, piece: Piece) -> list[Formula]:
    """The sum of the forces, and then the same collected."""
    return list(dict.fromkeys(on_one_line(side) for side in (formula, in_powers(notation, piece))))


def _tabulate(sheet: Sheet, state: Equilibrium, stretches: Sequence[Stretch]) -> None:
    notation, rows = sheet.notation, []
    cuts = [_drawn(state, each, False, in_row=True) for each in stretches if each.side.count]
    sheet.draw(Drawings(lambda: (drawing for cut in cuts for drawing in cut)))
    for each in stretches:
        sums = ((each.side.shear, each.shear), (each.side.moment, each.moment))
        rows.append(row(range_of(each), *(joined(" = ", _sides(notation, *pair)) for pair in sums)))
    force, moment = (
        ("", "") if notation.symbolic else (f" ({notation.units.force})", f" ({notation.units.moment})")
    )
    head = row("Stretch", text(notation.name("V"), force), text(notation.name("M"), moment))
    sheet.key.add(Table(head.cells, tuple(rows), "lll"))


def _write(sheet: Sheet, state: Equilibrium, stretch: Stretch, has_tension: bool) -> Sheet:
    """Returns the place for the stretch's further lines."""
    notation, side, name = sheet.notation, stretch.side, sheet.notation.name
    sums = {"V": (side.shear, stretch.shear), "M": (side.moment, stretch.moment)}
    if side.member.rise is not None:
        thrust = side.along(side.outward)
        sums = {"H": (thrust, side.collected(thrust, S.Zero, S.Zero)), **sums}
    elif has_tension:
        sums["N"] = side.tension, stretch.tension
    if not side.count:
        zeros = joined(" = ", [*map(name, sums), "0"])
        sheet.key.say(range_of(stretch), f": nothing acts {_side_in_words(side)}, so ", zeros, ".")
        return sheet
    figure, lines = sheet.columns(2)
    figure.draw(_drawn(state, stretch, has_tension))
    lines.key.say(range_of(stretch), f", {_side_in_words(side)}:")
    for letter, pair in sums.items():
        lines.key.equate(name(letter), *_sides(notation, *pair), general=True)
    return lines


def _drawn(state: Equilibrium, stretch: Stretch, has_tension: bool, *, in_row: bool = False) -> Drawings:
    notation, side = stretch.side.notation, stretch.side
    problem, axis, estimate = notation.problem, side.axis, notation.problem.estimate
    near, far = (estimate(axis.distance(x)) for x in (stretch.moment.start, stretch.moment.stop))
    near, far = sorted((near, far))[:: side.heading]
    names: dict[str, Words] = {letter: notation.name(letter) for letter in "VM" + "N" * has_tension}
    if side.member.rise is not None:
        names |= {"N": notation.name("H"), "y": side.y}
    from_origin = estimate(axis.rate) * side.heading > 0
    origin = problem.position(side.end.near)
    names["x"] = side.reach(S.Zero if side.heading > 0 else side.member.length)
    if from_origin and axis.origin in side.part:
        origin, names["x"] = problem.position(axis.origin), side.x
    elif problem.is_beam and (starts := side.lever_ends()):
        farthest = max(starts, key=lambda distance: estimate(axis.x(distance)))
        origin = problem.position(side.member.start) + problem.along(side.member.key) * farthest
        names["x"] = side.reach(farthest)
    spreads = [
        Spread(
            start := estimate(wedge.start),
            partial(_power, start, wedge.degree),
            wedge.way,
            side.resultant(wedge),
        )
        for wedge in side.wedges
    ]
    cut = Cut(side.member, side.end.near, near + 0.7 * (far - near), side.hand, names, origin, spreads)
    joints = [joint for joint in problem.joints if joint in side.part]
    arrows = [arrow_of(notation, push) for push in side.pushes]
    return draw_cut(problem, state.assembly.members_of(side.part), joints, arrows, cut, in_row=in_row)


def _power(start: float, degree: int, at: float) -> float:
    return (at - start) ** degree
