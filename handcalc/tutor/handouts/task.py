"""The sentences in which a question sheet says what to find."""

from collections.abc import Iterator, Sequence

from handcalc.algebra import symbol, tidy
from handcalc.model import Problem
from handcalc.model.places import Largest, Location
from handcalc.model.runs import level_run
from handcalc.reading.places import read_places
from handcalc.sheet import Notation, Options
from handcalc.steps.method import Method
from handcalc.trace.text import Text, listed, listed_names, text

_WAYS = {
    "unit-load": "the unit-load method",
    "castigliano": "Castigliano's theorem",
    "macaulay": "Macaulay's method",
    "moment-area": "the moment-area method",
    "conjugate-beam": "the conjugate-beam method",
}


def task_of(problem: Problem, method: Method, options: Options) -> Text:
    notation, is_level = Notation(problem, options.style), problem.is_beam or problem.is_grid
    forces, movements = (read_places(problem, own).values() for own in (options.at, options.deflection))
    sentences = [text(_of_the_structure(problem, method, options.bars))]
    cut = [each for each in forces if isinstance(each, Location) and each.measured]
    in_bars = [each for each in cut if problem.member(each.point.member).bar]
    wanted = "the bending moment, shear force and axial force"
    wanted = "the bending moment and shear force" if is_level else wanted
    found = [
        *_at(notation, wanted, [each for each in cut if each not in in_bars]),
        *_at(notation, "the axial force", in_bars),
        *_at(notation, "the movement", [p for p in forces if isinstance(p, Location) and not p.measured]),
        *[text("the largest bending moment and where it acts")] * (Largest.MOMENT in forces),
        *[text("the forces where the deflection is largest")] * (Largest.DEFLECTION in forces),
    ]
    sentences += [text(" Find ", each, ".") for each in found]
    wanted = "the deflection and rotation" if is_level else "the movement and rotation"
    wanted = "the horizontal and vertical movement" if problem.is_truss else wanted
    moved = [
        *_at(notation, wanted, [each for each in movements if isinstance(each, Location)]),
        *[text("the largest deflection and where it occurs")] * (Largest.DEFLECTION in movements),
        *[text(wanted, " where the moment is largest")] * (Largest.MOMENT in movements),
    ]
    opening = f" By {_WAYS[options.by]}, find " if options.by else " Find "
    if moved:
        sentences.append(text(opening, moved[0], *(text(", and ", each) for each in moved[1:]), "."))
    return text(*sentences)


def _of_the_structure(problem: Problem, method: Method, bars: Sequence[str]) -> str:
    if problem.hanging_cable:
        return "Find the cable's thrust, its reactions, its tensions, its shape and its length."
    if bars:
        way = "the method of sections" if method.determinate_only else method.phrase
        which = f"forces in bars {listed_names(bars)}" if bars[1:] else f"force in bar {bars[0]}"
        return f"Using {way}, find the {which}."
    if not method.elastic:
        is_open = any(m.plastic_moment is None or m.plastic_moment.has(symbol("Mp")) for m in problem.members)
        needed = " Find the plastic moment that the loads need." * is_open
        return f"Using {method.phrase}, find the collapse load factor and the hinges." + needed
    wanted = "the end moments and "
    if problem.is_truss:
        wanted = "the force in each bar and "
    elif any(member.torsional_rigidity is not None for member in problem.members):
        wanted = "the end moments, the torques and "
    elif method.determinate_only:
        wanted = ""
    drawn = "" if problem.is_truss else ", and draw the shear force and bending moment diagrams"
    return f"Using {method.phrase}, find {wanted}the reactions{drawn}."


def _at(notation: Notation, wanted: str, places: Sequence[Location]) -> Iterator[Text]:
    if places:
        yield text(wanted, " ", listed([text("at ", _in_words(notation, place)) for place in places]))


def _in_words(notation: Notation, place: Location) -> Text:
    problem, point, run = notation.problem, place.point, level_run(notation.problem)
    if point.joint and (run or not place.measured):
        return text(point.joint)
    if point.joint:
        return text(f"the end {point.joint} of {problem.label(point.member)}")
    member, at = place.measured or (point.member, point.at)
    curved = problem.member(point.member).rise is not None
    whence = f"from {member.near} along {'the chord of ' * curved}{problem.label(member)}"
    if run:
        at = tidy(problem.plan_x(point.member, point.at) - problem.position(run[0].near).x)
        whence = f"from {run[0].near}{' in plan' * curved}"
    unit = "" if at.free_symbols else f" {problem.units.length}"
    return text("the point ", notation.numbers.result(at), f"{unit} {whence}")
