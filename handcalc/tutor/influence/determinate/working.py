"""Chooses the equations that lead to an effect, and works them in order."""

from collections.abc import Collection, Sequence

from handcalc.algebra import S
from handcalc.mechanics.influence.line import Line
from handcalc.mechanics.influence.question import Effect, Question
from handcalc.model import RIGHT, UP
from handcalc.sheet import Sheet
from handcalc.steps.equilibrium.assembly import Assembly, Part
from handcalc.steps.equilibrium.balances import Balance, Stage, balances_of, plan
from handcalc.steps.equilibrium.forces import Share, Unknown, shares_along
from handcalc.steps.equilibrium.reactions import say_slopes
from handcalc.steps.primary.actions import structure_of
from handcalc.steps.trusses.truss import Pull, Truss
from handcalc.trace.formula import Symbol
from handcalc.trace.text import Text, text
from handcalc.tutor.influence.determinate.bodies import Bodies, CutSide
from handcalc.tutor.influence.determinate.conditions import Condition, Forces, Term, sites_of
from handcalc.tutor.influence.determinate.trusses import Move, moves_to, work_moves

_TITLES = {"moment": "Moment at the section", "shear": "Shear at the section", "bar": "Axial force"}


def work_line(sheet: Sheet, question: Question) -> Line:
    return work_lines(sheet, question, [question.effect])[0]


def work_lines(sheet: Sheet, question: Question, effects: Sequence[Effect]) -> list[Line]:
    """The line of each effect. A reaction that several need is found once."""
    sheet = sheet.about(question.structure)
    notation, problem = sheet.notation, question.structure
    assembly = Assembly(structure_of(notation))
    sections = [question.about(effect).section_x for effect in effects]
    forces = Forces(notation, sites_of(problem, question.path, [x for x in sections if x is not None]))
    bodies, balances = Bodies(assembly, question.path, forces), list(balances_of(assembly, []))
    sides = [_side(bodies, balances, effect) for effect in effects]
    shares = [side.shares if side else _shares(assembly, e) for e, side in zip(effects, sides, strict=True)]
    wanted = list(dict.fromkeys(s.push.unknown for own in shares for s in own if s.push.unknown))
    truss, moves = None, list[Move]()
    if problem.is_truss:
        truss, moves, wanted = _through_truss(assembly, balances, wanted)
    if stages := _shortest_plan(assembly, balances, wanted):
        _work_stages(sheet, bodies, stages, is_last=not (moves or any(sides)))
    if truss and moves:
        sheet.begin(
            "influence-line", "Bar forces" if moves[1:] else "Bar force", _opening(bodies, not stages)
        )
        drawn = {each.name for each in truss.reactions}
        kept = {joint for move in moves for each in move.balances for joint in each.body.joints}
        held = (p.unknown for p in assembly.pushes if p.node in kept and p.unknown and p.unknown.is_reaction)
        for name in (each.name for each in held if each.name not in drawn):
            sheet.say("Nothing else acts horizontally, so ", name, " = 0.")
        work_moves(sheet, bodies, truss, moves)
    lines = []
    for effect, side, own, x in zip(effects, sides, shares, sections, strict=True):
        name = notation.name(effect.letter, effect.label)
        if side:
            sheet.begin("influence-line", _TITLES[effect.kind], _opening(bodies, not forces.found))
            plain, name = name, _apart(name, side)
            beside = side.draw(sheet, name)
            beside.say(side.in_words())
            if name != plain:
                beside.say("The prime marks the section’s value, since ", plain, " is in use.")
            side.say_geometry(beside)
            forces.work(sheet, name, side.condition(name), jump=None if effect.is_moment else x)
        else:
            name = _resolve(sheet, bodies, name, own)
        lines.append(forces.work_line(sheet, name))
    return lines


def _shortest_plan(
    assembly: Assembly, balances: Sequence[Balance], wanted: Collection[Unknown]
) -> list[Stage]:
    """A pair of equations may give a support's two reactions sooner than one of them is had alone."""
    stages = plan(balances, wanted) if wanted else []
    if not any(used[1:] for used, _ in stages):
        return stages
    joints = {each.action.joint for each in wanted if each.action and each.is_reaction}
    beside = [
        each for each in assembly.unknowns if each.action and each.is_reaction and each.action.joint in joints
    ]
    wider = plan(balances, [*wanted, *beside])
    return min(stages, wider, key=lambda each: sum(len(used) for used, _ in each))


def _apart(name: Symbol, side: CutSide) -> Symbol:
    """Primed, if a support's moment or the force at a hinge has that name."""
    forces = side.bodies.forces
    while name in forces.found or any(push.size == name for push in side.pushes):
        name = forces.notation.name(name.letter, name.subscript, name.primes + 1)
    return name


def _opening(bodies: Bodies, is_first: bool) -> Text:
    words = text(
        "The structure is determinate, so put the unit load at ", bodies.forces.x, " and use statics."
    )
    return words if is_first else ()


def _side(bodies: Bodies, balances: Sequence[Balance], effect: Effect) -> CutSide | None:
    """Of the two sides of the cut, the one whose forces take fewer equations to find."""
    problem = bodies.assembly.problem
    if effect.location:
        key, at, _ = effect.section
    elif effect.member:
        key, at = effect.member, S.Zero
    else:
        return None
    member = problem.member(key)
    if member.bar:
        return None

    def effort(side: CutSide) -> tuple[int, bool]:
        stages = _shortest_plan(bodies.assembly, balances, side.unknowns)
        return len(side.shares) + sum(len(used) for used, _ in stages), problem.estimate(side.outward.x) < 0

    return min((CutSide(bodies, effect, end, at) for end in member.ends), key=effort)


def _shares(assembly: Assembly, effect: Effect) -> list[Share]:
    """The unknown forces that make up a reaction's component, or a bar's force."""
    if effect.member:
        ends = (effect.member, effect.member.other)
        own = (p for p in assembly.pushes if p.unknown and p.unknown.action and p.unknown.action.end in ends)
        return [Share(next(own), 1)]
    held = [p for p in assembly.pushes if p.node == effect.joint and p.unknown and p.unknown.is_reaction]
    if effect.component == "moment":
        return [Share(push, 1) for push in held if push.way is None]
    return list(shares_along(assembly.notation, held, RIGHT if effect.component == "x" else UP))


def _through_truss(
    assembly: Assembly, balances: Sequence[Balance], wanted: Collection[Unknown]
) -> tuple[Truss, list[Move], list[Unknown]]:
    """The sections and joints to take, and the reactions that must be found before them."""
    held = [p for p in assembly.pushes if p.unknown and p.unknown.is_reaction]
    if len(level := [p for p in held if p.way and p.way.x != 0]) == 1 and level[0].unknown not in wanted:
        # No vertical load calls on it, and a side of a cut is no worse for having it.
        held.remove(level[0])
    pulls = [Pull(p.unknown.name, str(p.node), p.way) for p in held if p.unknown and p.way]
    truss = Truss(assembly.notation, pulls, ())
    stages = plan(balances, [each for each in assembly.unknowns if each.is_reaction])
    known = [each for _, found in stages for each in found if each.is_reaction]
    bars = [
        assembly.problem.member(each.action.end).key
        for each in wanted
        if each.action and each.action.end and not each.is_reaction
    ]
    names = {each.name for each in wanted if each.is_reaction} | {truss.bars[key] for key in bars}
    moves = moves_to(truss, [each.name for each in known], bars, names)
    names.update(name for move in moves for each in move.balances for name in each.names)
    return truss, moves, [each for each in known if each.name in names]


def _work_stages(sheet: Sheet, bodies: Bodies, stages: Sequence[Stage], *, is_last: bool) -> None:
    are_reactions = all(each.is_reaction for _, unknowns in stages for each in unknowns)
    title = (
        ("Reactions" if stages[1:] or stages[0][1][1:] else "Reaction") if are_reactions else "Equilibrium"
    )
    sheet.begin("influence-line" if is_last else "reactions", title, _opening(bodies, True))
    say_slopes(sheet, bodies.assembly, stages)
    drawn, current, lines, whole = set[Part](), None, sheet, bodies.assembly.whole
    for used, unknowns in stages:
        row = sheet.flowing() if used[1:] else None
        for part in dict.fromkeys(each.part for each in used if each.part not in drawn):
            lines, current = bodies.draw(sheet, part, row), part
            drawn.add(part)
        conditions = [
            bodies.condition(
                each,
                is_named=each.part != current or bool(used[1:]) or (each.part == whole and len(drawn) > 1),
            )
            for each in used
        ]
        if used[1:]:
            bodies.forces.work_together(sheet, [each.name for each in unknowns], conditions)
            lines = sheet
        else:
            bodies.forces.work(lines, unknowns[0].name, conditions[0])


def _resolve(sheet: Sheet, bodies: Bodies, name: Symbol, shares: Sequence[Share]) -> Symbol:
    """The name under which the effect has been found. A sloping roller's reaction is resolved first."""
    forces, terms = bodies.forces, bodies.terms(shares)
    if len(shares) == 1 and shares[0].count == 1:
        return terms[0].name
    if not shares:
        sheet.begin("influence-line", "Reaction", "No vertical load brings this reaction into play.")
    forces.work(sheet, name, Condition(text("Resolving") if shares else (), [Term(name, -1), *terms], ()))
    return name
