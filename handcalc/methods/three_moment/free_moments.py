"""Each span as a simple beam: its bending moments, drawn, and their areas."""

from collections.abc import Iterator, Sequence

from handcalc.algebra import S, tidy
from handcalc.figures.diagrams.diagram import draw_diagram
from handcalc.figures.inputs import Curve
from handcalc.mechanics.statics.curves import pieces_of
from handcalc.mechanics.statics.forces import Loading, Term, joint_loading, member_loading, sum_of
from handcalc.mechanics.statics.macaulay import Macaulay, sagging_terms
from handcalc.methods.three_moment.areas import AreaTable, LoadTerms, centroid_name, is_bent
from handcalc.methods.three_moment.spans import Span, offset
from handcalc.model import End, Problem, Sense
from handcalc.sheet import Notation, Sheet
from handcalc.steps.diagrams.curves import moment_curve
from handcalc.trace.drawing import Drawings
from handcalc.trace.symbols import named
from handcalc.trace.text import text


def free_moment(problem: Problem, span: Span, end: End) -> list[Term]:
    """The terms of the sagging moment at a member's end, when its span is simply supported."""
    if end.near in span.key:
        return []
    index = span.joints.index(end.near)
    looks_right = end in span.pieces

    def loading(pieces: Sequence[End], joints: Sequence[str]) -> Loading:
        on_members = (member_loading(problem, problem.member(piece)) for piece in pieces)
        return sum([*on_members, *(joint_loading(problem, joint) for joint in joints)], Loading())

    left = loading(span.pieces[:index], span.joints[1 : index + looks_right])
    right = loading(span.pieces[index:], span.joints[index + looks_right : -1])
    share = offset(problem, span, end.near) / span.length
    first, last = map(problem.position, span.key)
    return [
        *(term * (1 - share) for term in left.moments(first, Sense.CLOCKWISE)),
        *(term * share for term in right.moments(last, Sense.ANTICLOCKWISE)),
    ]


def _curves(notation: Notation, spans: Sequence[Span]) -> Iterator[tuple[End, Curve]]:
    problem = notation.problem
    for span in spans:
        for member in map(problem.member, span.pieces):
            first, last = (sum_of(free_moment(problem, span, end)) for end in member.ends)
            loads = sagging_terms(problem, member, problem.loads_on(member))
            of_loads = sum(size * (member.length - at) ** power for size, at, power in loads)
            shear = tidy((last - first - of_loads) / member.length)
            terms = [Macaulay(first, S.Zero, 0), Macaulay(shear, S.Zero, 1), *loads]
            yield member.key, moment_curve(notation, member, pieces_of(problem, member, terms))


def work_free_moments(sheet: Sheet, spans: Sequence[Span]) -> dict[Span, LoadTerms]:
    notation, problem = sheet.notation, sheet.notation.problem
    if not any(is_bent(notation, span) for span in spans):
        return dict.fromkeys(spans, LoadTerms())
    sheet.begin(
        "free-moments",
        "Free moment diagrams",
        text("Take each span as simply supported. ", named("A"), " is the area of a load’s moment diagram"),
        text(", and ", centroid_name(), " is the distance of its centroid from the span’s left end."),
    )
    if any(not load.terms.is_imposed for load in problem.loads):
        described = "The bending moments of the spans, each simply supported."
        unit = "" if notation.symbolic else f" ({notation.units.moment})"
        drawings = Drawings(lambda: draw_diagram(problem, dict(_curves(notation, spans)), described))
        sheet.draw(drawings, f"Free moments{unit}")
    table = AreaTable(sheet)
    terms = {span: table.enter(span) for span in spans}
    table.write()
    return terms
