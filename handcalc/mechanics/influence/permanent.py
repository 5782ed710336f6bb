"""A problem's own loads, sorted by how an influence line gives their effect."""

from dataclasses import dataclass, field
from typing import NamedTuple

from handcalc.algebra import Expr, S, tidy
from handcalc.mechanics.influence.line import LEFT_OF, RIGHT_OF, Line
from handcalc.mechanics.influence.placing import shifted
from handcalc.mechanics.influence.question import Question
from handcalc.mechanics.statics.curves import Piece, trimmed
from handcalc.mechanics.statics.forces import projection
from handcalc.model import End
from handcalc.model.loads import Load, MemberLoad
from handcalc.model.loads.terms import Concentrated, Profile


class Standing(NamedTuple):
    """A downward force with the ordinate under it, or a clockwise couple with the slope under it."""

    size: Expr
    x: Expr
    multiplier: Expr


@dataclass
class Permanent:
    forces: list[Standing] = field(default_factory=list)
    couples: list[Standing] = field(default_factory=list)
    spreads: list[Piece] = field(default_factory=list)
    """Downward intensities for each unit of x."""
    others: list[Load] = field(default_factory=list)
    """The line says nothing of these: they are off the path, or not vertical, or are imposed movements."""


def permanent_loads(question: Question, line: Line) -> Permanent:
    found = Permanent()
    for load in question.problem.loads:
        if (own := _on_line(question, line, load)) is None:
            found.others.append(load)
            continue
        found.forces += own.forces
        found.couples += own.couples
        for spread in own.spreads:
            _join(found.spreads, spread)
    found.forces.sort(key=lambda each: question.problem.estimate(each.x))
    return found


def _join(spreads: list[Piece], new: Piece) -> None:
    """A load that runs on over several members is one load."""
    for old in [each for each in spreads if each.coefficients == new.coefficients]:
        if old.stop == new.start or old.start == new.stop:
            spreads.remove(old)
            ends = (old.start, new.stop) if old.stop == new.start else (new.start, old.stop)
            new = Piece(*ends, new.coefficients)
    spreads.append(new)


def _on_line(question: Question, line: Line, load: Load) -> Permanent | None:
    terms, site = load.terms, load.site
    if terms.is_imposed or (terms.pushes and terms.direction.x != 0):
        return None
    if isinstance(site, End) and question.problem.member(site).bar:
        return None
    down = -terms.direction.y
    forces = [_force(question, line, site, each, down) for each in terms.forces]
    couples = [_couple(question, line, site, each) for each in terms.couples]
    spreads = [_spread(question, load, each) for each in terms.profiles if isinstance(load, MemberLoad)]
    if not all((*forces, *couples, *spreads)):
        return None
    return Permanent([*filter(None, forces)], [*filter(None, couples)], [*filter(None, spreads)])


def _x_of(question: Question, site: str | End, at: Expr) -> Expr | None:
    path = question.path
    if isinstance(site, End):
        return path.x_of(question.problem, site, at)
    return dict(zip(path.joints, path.xs, strict=True)).get(site)


def _pieces_under(question: Question, line: Line, x: Expr) -> list[Piece]:
    """On each side of x. A load at the section itself is on one known side of the cut."""
    sides: tuple[int, ...] = (LEFT_OF, RIGHT_OF)
    if x == question.section_x:
        member, _, is_after = question.effect.section
        run = question.path.run
        if member in run or member.other in run:
            sides = (LEFT_OF if is_after == (member in run) else RIGHT_OF,)
    return [piece for side in sides if (piece := line.piece_at(x, side))]


def _force(
    question: Question, line: Line, site: str | End, force: Concentrated, down: Expr
) -> Standing | None:
    if (x := _x_of(question, site, force.at)) is None:
        return None
    ordinates = {piece.at(x) for piece in _pieces_under(question, line, x)}
    return Standing(tidy(down * force.size), x, *ordinates) if len(ordinates) == 1 else None


def _couple(question: Question, line: Line, site: str | End, couple: Concentrated) -> Standing | None:
    """It is a close pair of forces only where the line's slope is the turning of the section."""
    problem, path = question.problem, question.path
    if (x := _x_of(question, site, couple.at)) is None:
        return None
    ends = [end for end, start, stop in path.stretches if problem.estimate((x - start) * (stop - x)) >= 0]
    for end in ends:
        member = problem.member(end)
        is_level = member.rise is None and problem.chord(end).y == 0
        if member.bar or member.shear_rigidity is not None or not (is_level or member.axial_rigidity is None):
            return None
    if x in path.xs:
        joint = path.joints[path.xs.index(x)]
        is_branch = len(problem.ends_at(joint)) > len(ends)
        if any(end.near == joint for end in problem.hinges) or (is_branch and isinstance(site, End)):
            return None
        if any(problem.member(end).spring_at(end) is not None for end in problem.ends_at(joint)):
            return None
        if isinstance(site, End) and (x == question.section_x or problem.support(joint).holds_rotation):
            return None
    slopes = {piece.slope().at(x) for piece in _pieces_under(question, line, x)}
    return Standing(-couple.size, x, *slopes) if len(slopes) == 1 else None


def _spread(question: Question, load: MemberLoad, profile: Profile) -> Piece | None:
    problem = question.problem
    length = problem.member(load.member).length
    near, far = (_x_of(question, load.member, at) for at in (S.Zero, length))
    if near is None or far is None or _x_of(question, load.member, length / 2) is None:
        return None
    per_x = tidy(length / (far - near))
    way = 1 if problem.estimate(per_x) > 0 else -1
    size = -load.terms.direction.y * projection(problem, load) * way * per_x
    counts = [size * count * (profile.heading * per_x) ** n for n, count in enumerate(profile.coefficients)]
    in_x = shifted(counts, -near - profile.zero / per_x)
    ends = [tidy(near + at / per_x) for at in (profile.start, profile.stop)][::way]
    return Piece(ends[0], ends[1], trimmed([tidy(count) for count in in_x]))
