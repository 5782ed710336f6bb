"""What --at, --deflection and --by ask for. It is read before the method runs, so a refusal is quick."""

from collections.abc import Mapping

from handcalc.basics.choices import BEAM_WAYS
from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.model import RIGHT, UP, Problem
from handcalc.model.places import Largest, Location
from handcalc.reading.places import read_places
from handcalc.sheet import Options
from handcalc.sheet.kinds import structure_kind


@record
class Asked:
    """Each is keyed by a place as it was written."""

    places: Mapping[str, Location | Largest]
    forces: tuple[str, ...]
    ways: Mapping[str, str]
    """How the movement is to be worked, where it is asked for."""


def read_question(problem: Problem, options: Options) -> Asked:
    if problem.hanging_cable and options.deflection:
        cause = "A hanging cable's shape is given under its loads, so nothing deflects."
        raise HandcalcError(cause, "For its sag and its tension at a place, use --at.")
    forces, movements = read_places(problem, options.at), read_places(problem, options.deflection)
    if options.by and not movements:
        cause = f"--by {options.by} says how to work a deflection, and none is asked for."
        raise HandcalcError(cause, "Add --deflection with a place, such as a joint or max-deflection.")
    is_beam = problem.is_beam and not any(member.bar for member in problem.members)
    if options.by in BEAM_WAYS and not is_beam:
        noun = "line of bars" if problem.is_beam else structure_kind(problem).noun(problem)
        raise HandcalcError(
            f"--by {options.by} is for beams, and this is a {noun}.",
            "Use --by unit-load or --by castigliano.",
        )
    for written, place in movements.items():
        if isinstance(place, Location) and not place.point.joint and problem.member(place.point.member).bar:
            ends = " and ".join(f"--deflection {joint}" for joint in place.point.member)
            raise HandcalcError(f"{written} is within a bar, which stays straight.", f"Ask for {ends}.")
    # Macaulay's method counts bending alone, and takes each support's rise as known.
    only_bends = all(
        member.shear_rigidity is None and not member.haunches and not member.has_springs
        for member in problem.members
    )
    is_level = all(way in (RIGHT, UP) for support in problem.supports.values() for way in support.holds)
    for_largest = "macaulay" if is_beam and only_bends and is_level else "unit-load"
    ways = {
        written: options.by or (for_largest if place is Largest.DEFLECTION else "unit-load")
        for written, place in movements.items()
    }
    return Asked(forces | movements, tuple(forces), ways)
