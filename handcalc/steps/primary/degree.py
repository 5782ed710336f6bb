"""The step that counts the degree of static indeterminacy, as a textbook does for each kind of structure."""

from handcalc.basics.records import record
from handcalc.mechanics.kinematics.movements import rigid_ends
from handcalc.mechanics.statics.determinacy import only_bends
from handcalc.model import RIGHT, Problem
from handcalc.sheet import Sheet
from handcalc.steps.primary.structure import Structure
from handcalc.trace.text import Text, counted, joined, listed, text


@record
class _Tally:
    """So many things, each of which adds `each` unknowns, or if that is negative, equations."""

    count: int
    noun: str
    each: int = 1
    gloss: str = ""

    @property
    def words(self) -> str:
        return counted(self.count, self.noun) + self.gloss

    @property
    def term(self) -> str:
        size = str(self.count) if abs(self.each) == 1 else f"{abs(self.each)}({self.count})"
        return f" {'+' if self.each > 0 else '−'} {size}"


def count_degree(sheet: Sheet, structure: Structure) -> None:
    sheet.begin("indeterminacy", "Degree of indeterminacy")
    sheet.say(_counted(structure), ".")


def determinacy_in_words(structure: Structure) -> Text:
    """For a determinate structure. A beam that nothing pushes along is so however many pins hold it."""
    problem = structure.problem
    level = [action.joint for action in structure.actions if action.is_reaction and action.way == RIGHT]
    if not only_bends(problem) or not level:
        return text(_counted(structure), ": it is determinate.")
    names = joined(" = ", (structure.notation.name("H", joint) for joint in level))
    zero = text("Nothing acts along the beam, so ", names, " = 0.")
    if len(level) == 1:
        return text(_counted(structure), ": it is determinate. ", zero)
    others = _Tally(_reactions(structure).count - len(level), "other reaction")
    tallies = [others, _Tally(2, "equation", -1, " of statics"), _hinge_conditions(problem)]
    return text(zero, " ", _in_words([each for each in tallies if each.count], 0), ": it is determinate.")


def _counted(structure: Structure) -> Text:
    degree = len(structure.actions) - len(structure.loads)
    # A textbook's count assumes what is usual, such as one connected piece. That by joints always holds.
    counts = (_as_in_a_textbook(structure), _by_joints(structure))
    tallies = next(each for each in counts if each and sum(t.count * t.each for t in each) == degree)
    return _in_words([tally for tally in tallies if tally.count], degree)


def _in_words(tallies: list[_Tally], degree: int) -> Text:
    unknowns = listed([tally.words for tally in tallies if tally.each > 0])
    equations = listed([tally.words for tally in tallies if tally.each < 0])
    working = "".join(tally.term for tally in tallies).removeprefix(" + ")
    return text("With ", unknowns, ", against ", equations, f", the degree is {working} = {degree}")


def _number_of(structure: Structure, kind: str) -> int:
    return sum(action.kind == kind for action in structure.actions)


def _reactions(structure: Structure) -> _Tally:
    return _Tally(sum(action.is_reaction for action in structure.actions), "reaction")


def _as_in_a_textbook(structure: Structure) -> list[_Tally]:
    problem, needed = structure.problem, structure.framework.reactions_needed
    if problem.is_truss:
        joints = _Tally(len(problem.joints), "joint", -2, " with two equations each")
        return [_Tally(len(problem.members), "bar"), _reactions(structure), joints]
    if needed is None:
        contacts = _Tally(_number_of(structure, "contact"), "force", gloss=" between crossing beams")
        beams = _Tally(len(structure.framework.elevations), "beam", -2, " with two equations each")
        return [] if _number_of(structure, "torque") else [_reactions(structure), contacts, beams]
    loops = len(problem.members) - len(problem.joints) + 1
    return [
        _reactions(structure),
        _Tally(max(loops, 0), "closed loop", 3, " (three unknowns to a loop)"),
        _Tally(_number_of(structure, "tie"), "tie"),
        _Tally(needed, "equation", -1, " of statics"),
        _hinge_conditions(problem),
    ]


def _hinge_conditions(problem: Problem) -> _Tally:
    """Where every member is pinned, the last one's zero moment follows from the others'."""
    count = 0
    for joint in problem.joints:
        rigid = len(rigid_ends(problem, joint))
        count += len(problem.ends_at(joint)) - max(rigid, 1)
    return _Tally(count, "condition", -1, " of zero moment at a hinge or pin")


def _by_joints(structure: Structure) -> list[_Tally]:
    # Each contact force comes with an equation of its own, so neither is counted.
    reactions, contacts = _reactions(structure), _number_of(structure, "contact")
    return [
        reactions,
        _Tally(len(structure.actions) - reactions.count - contacts, "unknown", gloss=" in the members"),
        _Tally(len(structure.loads) - contacts, "equation", -1, " of equilibrium at the joints"),
    ]
