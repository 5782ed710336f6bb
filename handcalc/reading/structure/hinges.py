"""The key `hinges`."""

from handcalc.model import End, Problem
from handcalc.reading.document.shapes import names_of
from handcalc.reading.document.spelling import listed, same_name
from handcalc.reading.document.tree import Node, quoted
from handcalc.reading.structure.names import member_named, pairs_in


def read_hinges(node: Node | None, problem: Problem) -> frozenset[End]:
    ends: set[End] = set()
    for name in names_of(node, "a hinge"):
        if joint := same_name(name.text, problem.joints):
            ends.update(problem.ends_at(joint))
        elif pairs_in(name.text, problem.joints):
            ends.add(member_named(name, problem))
        else:
            mend = f"Name a joint ({listed(problem.joints, 'or')}), or a member starting from its pinned end."
            raise name.refusal(f"The hinge {quoted(name.text)} is neither a joint nor a member's end.", mend)
    return frozenset(ends)
