"""The moments and forces at collapse."""

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction

from handcalc.algebra import Expr, Key, Linear, Rational, S, combine, eliminate, tidy, unknown
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.curves import Piece, trimmed
from handcalc.mechanics.statics.forces import couples_of, joint_loading, member_loading, sum_of
from handcalc.methods.plastic.collapse import unproved
from handcalc.methods.plastic.search import Ratios, Sagging, least_ratio
from handcalc.methods.plastic.sections import Frame, Section, capacity
from handcalc.model import RIGHT, UP, End, Member, Sense

TOLERANCE = 1e-7
"""By which M/Mp may pass 1, where a hinge's place is a decimal."""


def safe_values(
    frame: Frame, moments: Sagging, redundants: Sequence[Section], factor: Expr
) -> dict[Section, Expr]:
    """The roundest values of the redundants that keep every moment within Mp."""
    ratios = Ratios(frame, moments, redundants, factor)
    best = least_ratio(ratios, movable_only=True)[0] if redundants else []
    tries = [[Fraction(round(value * parts), parts) for value in best] for parts in (2, 4, 10, 20, 100, 1000)]
    tries += [[Fraction(value).limit_denominator(most) for value in best] for most in (1000, 10**12)]
    for shares in ([Fraction(0)] * len(best), *tries):
        if ratios.worst([float(share) for share in shares]) <= 1 + TOLERANCE:
            pairs = zip(redundants, shares, strict=True)
            return {key: Rational(*share.as_integer_ratio()) * capacity(key.member) for key, share in pairs}
    raise unproved(frame.problem)


def moment_pieces(frame: Frame, member: Member, ends: Mapping[End, Expr], factor: Expr) -> list[Piece]:
    near, far = (ends[end] for end in member.ends)
    pieces = []
    for piece in frame.free_pieces[member]:
        counts = [*(factor * count for count in piece.coefficients), S.Zero, S.Zero]
        counts[0] += near
        counts[1] += (far - near) / member.length
        pieces.append(Piece(piece.start, piece.stop, trimmed([tidy(count) for count in counts])))
    return pieces


def fixed_forces(frame: Frame, sagging: Sagging, factor: Expr, sense: Sense) -> Results:
    """Only those that do not depend on a redundant."""
    problem = frame.problem
    moments = {end: form * S(frame.sagging(end)) for end, form in sagging.items()}
    shears: dict[End, Linear[Hashable]] = {}
    tensions: dict[End, Linear[Hashable]] = {}

    def loaded(size: Expr) -> Linear[Hashable]:
        return Linear({}, tidy(factor * size))

    for member in problem.members:
        loading, (start, stop) = member_loading(problem, member), member.ends
        for end in member.ends:
            turning = (
                moments[start] + moments[stop] + loaded(sum_of(loading.moments(problem.position(end.far))))
            )
            shears[end] = turning * (1 / problem.chord(end).cross(problem.across(end)))
        tensions[start] = unknown(start)
        tensions[stop] = tensions[start] - loaded(sum_of(loading.components(problem.along(start))))
    rows, reactions = [], dict[str, dict[str, Linear[Hashable]]]()
    for joint in problem.joints:
        support, ends = problem.support(joint), problem.ends_at(joint)
        held: dict[str, Linear[Hashable]] = {}
        for part, way in (("x", RIGHT), ("y", UP)):
            held[part] = combine((hold.dot(way), unknown((joint, n))) for n, hold in enumerate(support.holds))
            pulls = [(problem.along(end).dot(way), tensions[end]) for end in ends]
            pulls += [(-problem.across(end).dot(way), shears[end]) for end in ends]
            rows.append(
                combine(pulls) + held[part] + loaded(sum_of(joint_loading(problem, joint).components(way)))
            )
        if joint in problem.supports:
            couples = [(-S.One, loaded(size)) for size in couples_of(problem.loads_at(joint))]
            turning = combine([*((S.One, moments[end]) for end in ends), *couples])
            reactions[joint] = {**held, "moment": turning * sense.convert(S(int(support.holds_rotation)))}
    redundants = dict.fromkeys(key for form in sagging.values() for key in form.terms)
    keys = [*redundants, *dict.fromkeys(key for row in rows for key in row.terms if key not in redundants)]
    solved = eliminate(rows, keys).dependent
    solved = {key: form for key, form in solved.items() if key not in redundants}

    def fixed(forms: Mapping[Key, Linear[Hashable]]) -> dict[Key, Expr]:
        found = {key: form.substituted(solved) for key, form in forms.items()}
        return {key: form.constant for key, form in found.items() if not form.terms}

    turned = {end: form * sense.convert(S.One) for end, form in moments.items()}
    at_supports = {joint: fixed(parts) for joint, parts in reactions.items()}
    return Results(
        fixed(turned), fixed(shears), fixed(tensions), at_supports, {joint: {} for joint in problem.joints}
    )
