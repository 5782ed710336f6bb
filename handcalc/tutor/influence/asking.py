"""Reads the quantity, the section, the path and the load's places, or refuses them with the mend."""

import re
from collections.abc import Collection, Iterator
from itertools import count, pairwise

from handcalc.algebra import Expr, S
from handcalc.basics.choices import AT
from handcalc.basics.errors import NOWHERE, HandcalcError
from handcalc.mechanics.influence.paths import usual_run
from handcalc.mechanics.influence.question import Component, Effect, EffectKind, Path, Question, path_along
from handcalc.mechanics.statics.determinacy import only_bends
from handcalc.model import End, Problem
from handcalc.model.ask import AskedLine
from handcalc.model.places import Largest, Location
from handcalc.model.runs import Run, level_run, located, run_between
from handcalc.reading.ask import quantity_and_place
from handcalc.reading.document.spelling import suggestion
from handcalc.reading.document.tree import quoted
from handcalc.reading.faults import Faults
from handcalc.reading.places import read_place, read_places, read_run
from handcalc.steps.closing.requested_results import restrains

_AT_SECTIONS: dict[str, EffectKind] = {
    **dict.fromkeys(("moment", "bending moment", "bm", "m"), "moment"),
    **dict.fromkeys(("shear", "shear force", "sf", "v"), "shear"),
}
_COMPONENTS: dict[str, Component] = {"R": "y", "H": "x", "M": "moment"}
_LACKS = {"y": "vertical reaction", "x": "horizontal reaction", "moment": "moment"}
_SIDE = re.compile(r"(.+?)(?:\s*([-−+])|[\s,]+(left|right))")
_SECTION_LETTERS = "CDEFGJKSUWXYZ"
_MOST_LISTED = 40


def asked_line(quantity: str, at: object, load_at: object, path: str | Collection[str] | None) -> AskedLine:
    """From the arguments of the command or the function."""
    quantity, within = quantity_and_place(str(quantity))
    ats = [*filter(None, [within]), *_entries(at)]
    if ats[1:] and ats[-1] in ("left", "right"):
        ats[-2:] = [" ".join(ats[-2:])]
    if ats[1:]:
        cause = f"An influence line is for one section, and {len(ats)} are named."
        raise HandcalcError(cause, "Keep one --at. For ordinates at several places, use --load-at.")
    joints = re.findall(r"[^,\s]+", path) if isinstance(path, str) else map(str, path or ())
    return AskedLine(quantity, "".join(ats), _entries(load_at), tuple(joints))


def _entries(places: object) -> tuple[str, ...]:
    entries = () if places is None else AT.checked(places)
    assert isinstance(entries, tuple)
    return entries


def asked_questions(problem: Problem) -> list[Question]:
    """Those of the file's `ask`. Sections between joints get different letters."""
    questions, faults = list[Question](), Faults()
    for asked in problem.ask.influence:
        with faults.noted():
            questions.append(read_question(problem, asked, [each.effect for each in questions]))
    faults.refuse_any()
    return questions


def read_question(problem: Problem, asked: AskedLine, earlier: Collection[Effect] = ()) -> Question:
    try:
        if problem.is_grid:
            cause = "This is a grid, and influence lines are for plane structures."
            raise HandcalcError(cause, "Put a load of 1 at the place that you want, and solve it.")
        if problem.hanging_cable:
            cause = "A hanging cable changes shape as a load moves, so it has no influence lines."
            raise HandcalcError(cause, "Put the load at the place that you want, and solve it.")
        if problem.has_circle:
            cause = (
                "This has a circular arc, and influence lines are for straight members and parabolic arches."
            )
            raise HandcalcError(cause, "Put a load of 1 at the place that you want, and solve it.")
        path = _path(problem, asked.path)
        effect = _effect(problem, asked, path, earlier)
        if effect.is_envelope:
            _require_envelope(problem, asked, effect)
        places = read_places(problem, asked.load_at, path.run)
        return Question(problem, effect, path, {w: _x(problem, path, w, at) for w, at in places.items()})
    except HandcalcError as refusal:
        if asked.place == NOWHERE:
            raise
        raise HandcalcError(refusal.cause, _as_keys(refusal.mend), asked.place) from None


def _as_keys(mend: str) -> str:
    """A file has keys where the command has options."""
    mend = re.sub(r"(moment|shear) --at", r"\1 at", mend)
    return re.sub(r"--(at|load-at|path)\b", r"'\1'", mend)


def _require_envelope(problem: Problem, asked: AskedLine, effect: Effect) -> None:
    member = next(member for member in problem.members if not member.bar)
    section = f"Name a section, as in '{effect.kind} --at {problem.label(member.key)}@mid'"
    if asked.load_at:
        raise HandcalcError(
            "An ordinate belongs to the line of one section, and none is named.", f"{section}."
        )
    if not problem.moving:
        cause = f"With no section, {effect.kind} means the envelope of the moving loads, and there are none."
        raise HandcalcError(cause, f"{section}, or add a line such as 'moving: {{udl: 10}}' to the problem.")


def _path(problem: Problem, names: tuple[str, ...]) -> Path:
    usual = usual_run(problem)
    mend = "Name the joints in order, each joined to the next by a member"
    mend += f", as in --path {','.join(path_along(problem, usual).joints)}." if usual else "."
    if not names:
        if not usual:
            raise HandcalcError("This structure has no beam or chord for a load to travel along.", mend)
        return path_along(problem, usual)
    if len(names) == 1 and names[0] not in problem.joints:
        names = tuple(names[0].split("-") if "-" in names[0] or not problem.has_letters_only else names[0])
    for name in names:
        if name not in problem.joints:
            choices = f"{suggestion(name, problem.joints)}Choose from: {', '.join(problem.joints)}."
            raise HandcalcError(f"The path names {quoted(name)}, which is not a joint.", choices)
    if len(names) < 2:
        raise HandcalcError("A path needs two joints at least.", mend)
    run: Run = ()
    for first, last in pairwise(names):
        if not (leg := run_between(problem, first, last)):
            raise HandcalcError(f"The path is not continuous: no member joins {first} to {last}.", mend)
        run += leg
    ways = [problem.estimate(problem.chord(end).x) for end in run]
    for end, way in zip(run, ways, strict=True):
        if way == 0:
            cause = f"{problem.label(end)} is upright, so a downward load cannot travel along it."
            raise HandcalcError(cause, mend)
        if way * ways[0] < 0:
            raise HandcalcError(f"The path turns back at {end.near}.", mend)
    return path_along(problem, run if ways[0] > 0 else tuple(end.other for end in reversed(run)))


def _x(problem: Problem, path: Path, written: str, place: Location | Largest) -> Expr:
    x = None if isinstance(place, Largest) else path.x_of(problem, place.point.member, place.point.at)
    if x is None:
        cause = (
            f"The load cannot stand at {quoted(written)}, which is not on its path {', '.join(path.joints)}."
        )
        raise HandcalcError(cause, "Choose a place on the path, or name another with --path.")
    return x


def named_effects(problem: Problem) -> Iterator[Effect]:
    """Every reaction and bar force that a downward load can cause, in the order of an answer."""
    for joint, support in problem.supports.items():
        for component in _COMPONENTS.values():
            if restrains(support, component) and not (component == "x" and only_bends(problem.unloaded)):
                yield Effect("reaction", joint, component, label=joint)
    for member in problem.members:
        if member.bar or member.tie is not None:
            yield Effect("bar", member=member.key, label=problem.label(member.key))


def _spellings(problem: Problem, effect: Effect) -> Iterator[str]:
    if effect.member is None:
        yield from (effect.letter + gap + effect.joint for gap in ("_", ""))
        if effect.component != "moment":
            yield from (f"{effect.joint}{gap}{effect.component}" for gap in ("_", ""))
            yield f"R_{effect.joint}{effect.component}"
        return
    for end in (effect.member, effect.member.other):
        for name in (str(end), end.near + end.far):
            yield from (letter + name for letter in ("N_", "F_", "T_", "N", "F", ""))


def _effect(problem: Problem, asked: AskedLine, path: Path, earlier: Collection[Effect]) -> Effect:
    word, effects = asked.quantity, list(named_effects(problem))
    if kind := _AT_SECTIONS.get(re.sub(r"[-_\s]+", " ", word.lower())):
        if problem.is_truss:
            raise HandcalcError(f"The bars of a truss carry no {kind}.", _choices(problem, effects))
        return _at_section(problem, kind, asked.at, path, earlier) if asked.at else Effect(kind)
    for fold in (str, str.casefold):
        found = [each for each in effects if fold(word) in map(fold, _spellings(problem, each))]
        if word in ("H", "thrust") and not problem.is_plain:
            found = [each for each in effects if each.joint == path.joints[0] and each.component == "x"]
        if len(found) == 1:
            if asked.at:
                cause = f"{word} has its own place, and only a moment or a shear takes a section."
                raise HandcalcError(cause, "Leave --at out. For the ordinate at a place, use --load-at.")
            return found[0]
    cause, mend = _lack(problem, word)
    raise HandcalcError(cause, mend + _choices(problem, effects))


def _lack(problem: Problem, word: str) -> tuple[str, str]:
    """Why the structure has no such quantity, and what may have been meant."""
    letter, _, place = word.partition("_")
    ends = {problem.label(end): end for member in problem.members for end in member.ends}
    bends = place in ends and not problem.member(ends[place]).bar
    if letter in ("M", "V") and not problem.is_truss and (bends or place in problem.joints):
        kind = "moment" if letter == "M" else "shear"
        mend = f"For the {kind} in the member there, ask for '{kind} --at {place}{'@0' * bends}'. "
        return f"{word} is not one of this structure's reactions or bar forces.", mend
    if letter in _COMPONENTS and place in problem.joints:
        if place not in problem.supports:
            return f"There is no {word}, since {place} has no support.", ""
        if restrains(problem.support(place), _COMPONENTS[letter]):
            return f"{word} is zero wherever the load stands, since nothing pushes along the beam.", ""
        return f"There is no {word}, since the support at {place} gives no {_LACKS[_COMPONENTS[letter]]}.", ""
    if letter == "N" and bends:
        return f"{place} bends, and only a pin-ended bar's force has a line of its own.", ""
    return f"This structure has no quantity called {quoted(word)}.", suggestion(word, ["moment", "shear"])


def _choices(problem: Problem, effects: list[Effect]) -> str:
    names = [f"{each.letter}_{each.label}" for each in effects]
    names[_MOST_LISTED:] = ["and so on"] * (len(names) > _MOST_LISTED)
    return f"Choose from: {', '.join([*names, *['moment', 'shear'] * (not problem.is_truss)])}."


def _at_section(
    problem: Problem, kind: EffectKind, written: str, path: Path, earlier: Collection[Effect]
) -> Effect:
    way = ""
    if written not in problem.joints and (sided := _SIDE.fullmatch(written)):
        written, way = sided[1], sided[3] or ("right" if sided[2] == "+" else "left")
    location = read_place(problem, written, path.run)
    if isinstance(location, Largest):
        cause = f"{written} moves with the load, so it has no influence line."
        raise HandcalcError(cause, f"For the greatest {kind} anywhere, leave --at out.")
    if not level_run(problem):
        location = _in_frame(problem, kind, location, path, way, is_on_member="@" in written)
    point = location.point
    if problem.member(point.member).bar:
        cause = f"{problem.label(point.member)} is a bar, which carries no {kind}."
        raise HandcalcError(cause, f"Ask for N_{problem.label(point.member)}.")
    is_before = way == "left"
    if "@" in written and not way:  # the end of a member is within that member
        run = read_run(problem, written.partition("@")[0].strip())
        is_before = {point.member, point.member.other}.isdisjoint(run)
    is_before &= location.before is not None and bool(point.joint)
    label = point.joint or _free_letter(problem, location, earlier)
    if is_sided := _has_two_sides(problem, kind, location):
        label += ",left" if is_before else ",right"
    elif point.joint and not level_run(problem) and len(_bending_at(problem, point.joint)) > 1:
        label += f",{problem.label(point.member)}"
    elif kind == "moment" and restrains(problem.support(point.joint), "moment"):
        label += ",cut"  # the plain name is the reaction's, which has another sign
    return Effect(kind, location=location, is_before=is_before, is_sided=is_sided, label=label)


def _has_two_sides(problem: Problem, kind: EffectKind, location: Location) -> bool:
    """Whether the line just left of a joint is not the line just right of it."""
    joint = location.point.joint
    if not joint or location.before is None:
        return False
    support, ends = problem.support(joint), problem.ends_at(joint)
    if kind == "moment":
        return restrains(support, "moment") or len(_bending_at(problem, joint)) > 2
    is_kinked = problem.is_plain and problem.chord(ends[0]).cross(problem.chord(ends[-1])) != 0
    return restrains(support, "y") or len(ends) > 2 or is_kinked


def _bending_at(problem: Problem, joint: str) -> list[End]:
    return [end for end in problem.ends_at(joint) if not problem.member(end).bar]


def _in_frame(
    problem: Problem, kind: EffectKind, location: Location, path: Path, way: str, *, is_on_member: bool
) -> Location:
    """A joint alone names a section only where it leaves no doubt which member is cut."""
    joint = location.point.joint
    ends = _bending_at(problem, joint) if joint else []
    if is_on_member or not ends:
        return location
    if len(ends) == 1:
        return located(problem, ends[0], S.Zero)
    deck = [end for end in ends if end in path.run or end.other in path.run]
    if len(deck) == 2 and (way or len(ends) == 2):
        return located(problem, next(end for end in deck if end in path.run), S.Zero, path.run)
    if len(ends) == 2 and kind == "moment":
        return located(problem, (deck or ends)[0], S.Zero)
    places = " or ".join(f"{problem.label(end)}@0" for end in ends)
    raise HandcalcError(f"Each member at {joint} has its own {kind}.", f"Name the one to cut: {places}.")


def _free_letter(problem: Problem, location: Location, earlier: Collection[Effect]) -> str:
    for each in earlier:
        if each.location and each.location.point == location.point:
            return each.label
    taken = {
        *problem.joints,
        *map(str, (*problem.samples, *problem.given)),
        *(each.label for each in earlier),
    }
    names = (f"{letter}{number or ''}" for number in count() for letter in _SECTION_LETTERS)
    return next(name for name in names if name not in taken)
