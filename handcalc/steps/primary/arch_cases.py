"""The unit cases of a single arch, each put into its equation for the moment."""

from handcalc.algebra import S, tidy
from handcalc.model import RIGHT, UP
from handcalc.sheet import Sheet
from handcalc.steps.diagrams.peaks import polynomial
from handcalc.steps.primary.redundants import Primary
from handcalc.steps.primary.virtual_work import VirtualWork
from handcalc.trace.blocks import Bullets
from handcalc.trace.formula import ONE, on_one_line, signed, total
from handcalc.trace.text import Words, text


def are_derivable(primary: Primary) -> bool:
    """Whether this is one level arch, drawn from the left, and released to a simple span."""
    problem, actions = primary.structure.problem, primary.structure.actions
    arch = problem.members[0]
    if len(problem.members) > 1 or arch.rise is None or problem.along(arch.key) != RIGHT:
        return False
    reactions = [action for action in actions if action.is_reaction]
    return (
        bool(primary.redundants)
        and not problem.loads_at(arch.start)
        and len(problem.support(arch.start).holds) == 2
        and all(each.is_rigid_reaction and each.way in (None, RIGHT, UP) for each in reactions)
        and all(each.kind in ("clamp", "tie") or each.way == RIGHT for each in primary.redundants)
        and sum(each.way == UP for each in reactions) == 2
    )


def derive_unit_cases(sheet: Sheet, primary: Primary) -> None:
    notation, work = sheet.notation, VirtualWork(primary.structure)
    [arch], name = notation.problem.members, notation.name
    assert arch.rise is not None
    lift = next(a for a in primary.structure.actions if a.way == UP and a.joint == arch.start)
    couples = [a.name for a in primary.structure.actions if a.kind == "clamp" and a.joint == arch.start]
    turning = (signed(notation.sense.convert(-1), couple) for couple in couples)
    general, lines = total([*turning, lift.name * name("x"), -(name("H") * name("y"))]), []
    for X, redundant, unit in zip(primary.names, primary.redundants, primary.units, strict=True):
        [piece] = work.pieces(unit, arch)
        sides: list[Words] = [name("m", X.subscript), on_one_line(polynomial(notation, piece))]
        if redundant.turns:
            lever = notation.times(notation.sense.convert(-S.One) * arch.length, lift.name)
            reaction = on_one_line(notation.times(unit[lift], ONE))
            cause = text(
                redundant.name, f" = 1, and moments about {arch.end} give ", on_one_line(total([ONE, lever]))
            )
            found = text(cause, " = 0, so ", lift.name, " = ", reaction)
        else:
            thrust = tidy(-piece.at(arch.length / 2) / arch.rise)
            found = text("horizontal forces give ", name("H"), " = ", notation.numbers.coefficient(thrust))
            sides.insert(1, notation.times(-thrust, name("y")))
        moment = [word for side in sides for word in (" = ", side)][1:]
        lines.append(text(X, " = 1: ", found, ". Then ", *moment, "."))
    if len(lines) == 1:
        sheet.say("Take ", name("M"), " = ", general, ", with ", *lines)
    else:
        sheet.say("Each unit case is put into ", name("M"), " = ", general, ":")
        sheet.add(Bullets(tuple(lines)))
