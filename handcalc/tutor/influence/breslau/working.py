"""The steps that find an indeterminate structure's lines."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from handcalc.algebra import Expr, S
from handcalc.mechanics.influence.line import Line
from handcalc.mechanics.influence.question import Effect, Question
from handcalc.model import RIGHT, UP, Problem
from handcalc.sheet import Notation, Sheet, value
from handcalc.steps.diagrams.peaks import polynomial
from handcalc.steps.primary.cases import MOST_SHOWN, NamedState
from handcalc.steps.primary.redundants import Primary, State
from handcalc.steps.primary.virtual_work import VirtualWork
from handcalc.trace.formula import ONE, Symbol, on_one_line, total
from handcalc.trace.text import Text, listed, listed_names, text
from handcalc.tutor.influence.breslau.cases import (
    joint_case,
    say_reactions,
    show_cases,
    tabulate_bars,
    unit_cases,
    work_flexibility,
    work_movement,
)
from handcalc.tutor.influence.breslau.deflected import work_bending, work_pieces
from handcalc.tutor.influence.breslau.release import Release, load_at, released
from handcalc.tutor.influence.breslau.unit_action import Strained, superposed, work_unit_action


class _UnitCases(Notation):
    """A spring's force is r, since s may be a distance."""

    def name(self, letter: str, subscript: str = "", primes: int = 0) -> Symbol:
        return super().name("r" if letter in ("s", "S") else letter, subscript, primes)


class _AlongMembers(_UnitCases):
    """The distance along a member is s, since x is the load's place on the path."""

    def name(self, letter: str, subscript: str = "", primes: int = 0) -> Symbol:
        if letter in ("x", "s") and not subscript:
            return Notation.name(self, "s", primes=primes)
        return super().name(letter, subscript, primes)


def work_line(sheet: Sheet, question: Question) -> Line:
    return work_lines(sheet, question, [question.effect])[0]


def work_lines(sheet: Sheet, question: Question, effects: Sequence[Effect]) -> list[Line]:
    """They share one primary structure and its flexibilities."""
    problem, whole = question.structure, sheet.notation
    is_alone = len(problem.members) == 1 and problem.along(problem.members[0].key) == RIGHT
    notation = (_UnitCases if is_alone else _AlongMembers)(problem, whole.style, digits=whole.numbers)
    along = replace(sheet, notation=notation)
    primary, releases = released(notation, effects)
    strains = [any(map(release.under, primary.units)) for release in releases]
    held = {joint: support for joint in question.path.joints if (support := _held_by(problem, joint))}
    free = {j: joint_case(j, load_at(primary, j)) for j in question.path.joints if j not in held}
    names = [notation.name(effect.letter, effect.label) for effect in effects]
    if any(strains):
        sheet.begin("influence-line", "The released structure", _principle(notation, effects, names))
        along.say(_primary_in_words(primary))
        show_cases(along, primary, list(free.values()), reactions=any(each.joint for each in effects))
        if problem.is_truss:
            cases = [*unit_cases(primary)[:MOST_SHOWN], *free.values()]
            columns = {case.name(notation, "N"): case.state for case in cases}
            tabulate_bars(along, primary, columns, "Bar forces in each unit case, by the joints' balances")
        flexibility = work_flexibility(along, primary)
    lines: list[Line] = []
    for release, name, is_strained in zip(releases, names, strains, strict=True):
        own, mark = question.about(release.effect), release.effect.label * (len(effects) > 1)
        strained, rises = None, {}
        if not is_strained:
            why = text(_release_in_words(release.effect, name), " Statics alone fixes ", name, ", so this ")
            why += text("leaves a mechanism, which moves without bending.")
            sheet.begin("influence-line", "The released structure", why)
        else:
            if mark:
                sheet.begin("influence-line", f"The line for the {_noun(release.effect)} at {mark}")
            else:
                sheet.begin("influence-line", "The unit action")
            strained = work_unit_action(along, primary, release, name, flexibility, mark)
            if not mark:
                sheet.begin("influence-line", "The deflected shape")
            members = [problem.member(end) for end in question.path.run]
            rises = work_bending(along, primary, strained, members, explains=not lines)
        ordinates = _at_supports(along, primary, release, held, explains=not lines)
        if strained:
            ordinates |= _work_joints(along, primary, release, name, strained, free, mark)
        else:
            ordinates |= _by_statics(along, primary, release, free, mark)
        lines.append(work_pieces(sheet, along, own, ordinates, rises, strained))
    return lines


def _noun(effect: Effect) -> str:
    return "force" if effect.member else effect.kind


def _release_in_words(effect: Effect, name: Symbol) -> Text:
    way = "move sideways" if effect.component == "x" else "rise"
    how = {
        "reaction": f"by freeing {effect.joint} to {'turn' if effect.is_moment else way}",
        "bar": "by a cut",
        "moment": f"by a hinge at {(effect.location and effect.location.point.joint) or 'the section'}",
        "shear": "by a slide at the section, which still passes moment",
    }
    return text("Release ", name, f" {how[effect.kind]}.")


def _principle(notation: Notation, effects: Sequence[Effect], names: Sequence[Symbol]) -> Text:
    first = _release_in_words(effects[0], names[0])
    if names[1:]:
        first = text("Release ", listed(list(names)), " in turn.")
    action = "action" if names[1:] or effects[0].joint else "pair"
    return text(
        text(first, f" A unit {action} in its place moves the release by ", notation.name("δ")),
        text(". By Müller-Breslau's principle, the ordinate ", notation.name("y")),
        text(" is the path's upward movement divided by ", notation.name("δ"), "."),
    )


def _primary_in_words(primary: Primary) -> Text:
    pairs = zip(primary.names, primary.redundants, strict=True)
    taken = [text(name, " = ", action.name) for name, action in pairs]
    hinges = list(dict.fromkeys(action.joint for action in primary.redundants if action.kind == "moment"))
    how = f", with {'hinges' if hinges[1:] else 'a hinge'} at {listed_names(hinges)}," if hinges else ""
    return text("Taking ", listed(taken), f" as redundant{how} leaves a structure that statics can solve.")


def _held_by(problem: Problem, joint: str, passed: tuple[str, ...] = ()) -> str:
    """The support that keeps a joint from rising, directly or through columns that do not shorten."""
    if UP in problem.support(joint).holds:
        return joint
    ends = (end for end in problem.ends_at(joint) if end.far not in passed and problem.chord(end).x == 0)
    columns = (end for end in ends if not problem.member(end).extensible and not problem.member(end).bar)
    return next(filter(None, (_held_by(problem, end.far, (*passed, joint)) for end in columns)), "")


def _at_supports(
    sheet: Sheet, primary: Primary, release: Release, held: Mapping[str, str], *, explains: bool
) -> dict[str, Expr]:
    lifted = {a.joint for a in release.weights if a.is_rigid_reaction and a.way == UP}
    ordinates = {joint: S.One if support in lifted else S.Zero for joint, support in held.items()}
    y, said = sheet.notation.name("y"), []
    if still := [joint for joint, size in ordinates.items() if size == 0]:
        said.append(text(y, f" = 0 at {listed_names(still)}, which cannot rise"))
    if moved := [joint for joint, size in ordinates.items() if size != 0]:
        said.append(text(y, f" = 1 at {listed_names(moved)}, where the movement is that of the release"))
    if said and (explains or moved):
        sheet.say("The ordinate is ", said[0], *(text(", and ", each) for each in said[1:]), ".")
    return ordinates


def _ordinate(notation: Notation, joint: str, mark: str) -> Symbol:
    return notation.name("y", f"{joint},{mark}" if mark else joint)


def _work_joints(
    sheet: Sheet,
    primary: Primary,
    release: Release,
    effect: Symbol,
    strained: Strained,
    cases: Mapping[str, NamedState],
    mark: str,
) -> dict[str, Expr]:
    if not cases:
        return {}
    notation, work, found = sheet.notation, VirtualWork(primary.structure), {}
    name, is_truss = notation.name, notation.problem.is_truss
    if is_truss and strained.state.forces != primary.units[0].forces:
        caption = text(
            "Bar forces under the unit action, ", name("N"), " = ", superposed(notation, primary, "n")
        )
        tabulate_bars(sheet, primary, {name("N"): strained.state}, caption)
    shares = {joint: release.under(case.state) for joint, case in cases.items()}
    sheet.say(
        text("By virtual work with its own unit load, a joint falls by ", name("d")),
        text(" with the release closed. The release lifts it by ", strained.gap, " times ", effect)
        + text(" in that unit case")
        if any(shares.values())
        else "",
        ".",
    )
    for joint, case in cases.items():
        terms, y = work.terms(case.state, [(strained.state, ONE)]), _ordinate(notation, joint, mark)
        parts = [notation.numbers.coefficient(shares[joint])]
        if terms:
            parts.append(-(work_movement(sheet, name("d", y.subscript), terms) / strained.gap))
        found[joint] = value(sheet.work(y, total(parts), factor=True))
    return found


def _by_statics(
    sheet: Sheet, primary: Primary, release: Release, cases: Mapping[str, NamedState], mark: str
) -> dict[str, Expr]:
    """A joint of a mechanism rises by the effect of a unit load that stands on it."""
    notation, effect = sheet.notation, release.effect
    found = {joint: release.under(case.state) for joint, case in cases.items()}
    if still := [joint for joint, size in found.items() if size == 0]:
        sheet.say(f"The mechanism does not lift {listed_names(still)}.")
    for joint, case in ((joint, case) for joint, case in cases.items() if found[joint] != 0):
        y, size = _ordinate(notation, joint, mark), notation.numbers.coefficient(found[joint])
        if effect.location:
            member = notation.problem.member(effect.section.member)
            [moment] = VirtualWork(primary.structure).pieces(case.state, member)
            where = text(" at ", notation.name("x"), " = ", notation.numbers.datum(effect.section.at))
            reading = text("its value" if effect.is_moment else "its shear", where, f" from {member.start}")
            curve = text(notation.name("m"), " = ", on_one_line(polynomial(notation, moment)))
            lead = text(f"the moment in {notation.problem.label(member.key)} is ", curve, ", and ", reading)
        else:
            wanted = State({action: case.state[action] for action in release.weights})
            say_reactions(sheet, primary, case, wanted)
            lead = text(notation.name(effect.letter, effect.label))
        sheet.say("With the load at ", joint, ", ", lead, " is ", sheet.work_inline(y, size)[1], ".")
    return found
