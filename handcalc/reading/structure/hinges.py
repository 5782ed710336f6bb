"""The key `hinges`."""

from handcalc.model import End, Problem
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import names_of
from handcalc.reading.document.spelling import listed, lookup, same_name
from handcalc.reading.document.tree import Node, quoted
from handcalc.reading.header import ARCH_MEND
from handcalc.reading.structure.arches import HINGE_AT
from handcalc.reading.structure.names import member_named, pairs_in


def read_hinges(node: Node | None, problem: Problem, context: Context) -> frozenset[End]:
    # What else meets an arch at its crown is pinned there too, as under 'hinges'.
    ends = {end for crown in context.crowns.values() for end in problem.ends_at(crown)}
    ends.update(end for member in problem.members if member.rigid and context.is_truss for end in member.ends)
    outer = {whole: pieces[0] for whole, pieces in context.pieces.items()}
    outer |= {whole.other: pieces[-1].other for whole, pieces in context.pieces.items()}
    for name in names_of(node, "a hinge"):
        if joint := same_name(name.text, problem.joints):
            ends.update(problem.ends_at(joint))
        elif pairs := pairs_in(name.text, problem.joints):
            is_split = len(pairs) == 1 and pairs[0] in outer
            with context.faults.noted():
                ends.add(outer[pairs[0]] if is_split else member_named(name, problem))
        else:
            mend = f"Name a joint ({listed(problem.joints, 'or')}), or a member starting from its pinned end."
            if lookup(name.text, HINGE_AT) == "crown":
                mend = ARCH_MEND
            cause = f"The hinge {quoted(name.text)} is neither a joint nor a member's end."
            context.faults.add(name.refusal(cause, mend))
    return frozenset(ends)
