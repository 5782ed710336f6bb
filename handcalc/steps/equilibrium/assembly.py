"""A plane structure as rigid pieces joined by hinges and bars, and the free bodies that it offers."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cached_property

from handcalc.mechanics.statics.determinacy import only_bends
from handcalc.mechanics.statics.forces import Loading, couples_of, member_loading
from handcalc.model import RIGHT, UP, End, Member
from handcalc.steps.equilibrium.forces import Found, Node, Push, Unknown
from handcalc.steps.primary.structure import Action, Structure
from handcalc.trace.formula import Symbol

Part = frozenset[Node]


class Assembly:
    """A `released` end moment makes a hinge, with a pair of couples across it."""

    def __init__(self, structure: Structure, released: Collection[Action] = ()) -> None:
        self.notation, self.problem = structure.notation, structure.problem
        problem = self.problem
        self.is_level = only_bends(problem)
        """Nothing acts along this beam, so no horizontal force is an unknown."""
        self.bars = {m for m in problem.members if m.bar and member_loading(problem, m) == Loading()}
        """Those that carry only a tension."""
        self.whole: Part = frozenset(
            [*problem.joints, *(m.key for m in problem.members if m not in self.bars)]
        )
        self.hinges = self._hinges(
            {action.end for action in released if action.kind == "moment" and action.end}
        )
        self.pushes: list[Push] = []
        for action in structure.actions:
            self.pushes += self._of_action(action, action in released)
        for end in self.hinges:
            self.pushes += self._at_hinge(end)
        self.unknowns = list(dict.fromkeys(push.unknown for push in self.pushes if push.unknown))

    def _hinges(self, released: set[End]) -> list[End]:
        """Where every member is hinged, the pin goes with the first of them."""
        problem, hinges = self.problem, []
        for joint in problem.joints:
            ends = [end for end in problem.ends_at(joint) if problem.member(end) not in self.bars]
            hinged = [e for e in ends if e in problem.hinges or e in released or problem.member(e).bar]
            support = problem.support(joint)
            is_turned = support.holds_rotation or support.kr != 0 or couples_of(problem.loads_at(joint))
            hinges += hinged[1:] if hinged == ends and not is_turned else hinged
        return hinges

    def _of_action(self, action: Action, is_released: bool) -> Iterator[Push]:
        problem, turn = self.problem, self.notation.sense.convert(1)
        unknown = Unknown(self._name(action), action)
        is_idle = (self.is_level and action.way == RIGHT) or (problem.is_truss and action.way is None)
        if action.is_reaction and not is_idle:
            point = problem.position(action.joint)
            yield Push(action.joint, point, unknown.name, action.way, 0 if action.way else turn, unknown)
        elif action.end and action.kind == "axial" and problem.member(action.end) in self.bars:
            for end in (action.end, action.end.other):
                way, point = problem.along(end), problem.position(end.near)
                yield Push(end.near, point, unknown.name, way, unknown=unknown, partner=end.far)
        elif action.end and action.kind == "moment" and is_released:
            point, key = problem.position(action.joint), problem.member(action.end).key
            yield Push(key, point, unknown.name, None, turn, unknown, action.joint)
            yield Push(action.joint, point, unknown.name, None, -turn, unknown, key)

    def _name(self, action: Action) -> Symbol:
        """A spring's force is the reaction, unless a sloping roller adds to it."""
        slopes = {*self.problem.support(action.joint).holds} - {RIGHT, UP}
        if action.kind != "spring" or slopes or self.problem.is_truss:
            return action.name
        return self.notation.name(
            "M" if action.way is None else "R" if action.way == UP else "H", action.joint
        )

    def _at_hinge(self, end: End) -> Iterator[Push]:
        problem, joint = self.problem, end.near
        is_alone = joint not in problem.supports and sum(each.near == joint for each in self.hinges) == 1
        subscript = joint if is_alone else f"{joint},{problem.label(end)}"
        point, key = problem.position(joint), problem.member(end).key
        for letter, way in (("H", RIGHT), ("V", UP))[self.is_level :]:
            unknown = Unknown(self.notation.name(letter, subscript), hinge=end)
            yield Push(key, point, unknown.name, way, unknown=unknown, partner=joint)
            yield Push(joint, point, unknown.name, -way, unknown=unknown, partner=key)

    def on(self, part: Part, loads: Iterable[Push] = ()) -> list[Push]:
        """What acts on a part from outside it."""
        return [push for push in (*self.pushes, *loads) if push.node in part and push.partner not in part]

    def reach(self, start: Node, is_cut: Callable[[End], bool]) -> Part:
        """All that hangs together with `start`, when these ends are parted from their joints."""
        problem, reached = self.problem, [start]
        for node in reached:
            ends = (node, node.other) if isinstance(node, End) else problem.ends_at(node)
            for end in (end for end in ends if not is_cut(end)):
                reached += [each for each in (end.near, problem.member(end).key) if each not in reached]
        return self.whole.intersection(reached)

    def _pieces(self, is_cut: Callable[[End], bool]) -> list[Part]:
        pieces: list[Part] = []
        for node in (*self.problem.joints, *(member.key for member in self.problem.members)):
            if node in self.whole and not any(node in piece for piece in pieces):
                pieces.append(self.reach(node, is_cut))
        return pieces

    def is_bar(self, end: End) -> bool:
        return self.problem.member(end) in self.bars

    def _is_pinned(self, end: End) -> bool:
        return end in self.hinges or self.is_bar(end)

    @cached_property
    def parts(self) -> list[Part]:
        """The whole, each side of each hinge with its bars whole and then cut, and each rigid piece."""
        problem, parts = self.problem, [self.whole]
        pinned = [joint for joint in problem.joints if any(map(self._is_pinned, problem.ends_at(joint)))]
        for joint in pinned:
            sides = self._pieces(lambda end, joint=joint: end.near == joint and self._is_pinned(end))  # type: ignore[misc]
            parts += [side for side in sides if len(side) > 1 or not problem.is_truss]
        if not problem.is_truss:
            for joint in dict.fromkeys(end.near for end in self.hinges) if self.bars else ():
                cut = [end for end in self.hinges if end.near == joint]
                parts += self._pieces(lambda end, cut=cut: end in cut or self.is_bar(end))  # type: ignore[misc]
            parts += self._pieces(self.is_bar) + self._pieces(self._is_pinned)
        return list(dict.fromkeys(parts))

    def closing_hinges(self) -> list[End]:
        """One in each closed loop. Until its forces are known, a cut does not part the structure."""
        opened: list[End] = []
        for hinge in self.hinges:
            cut, key = [*opened, hinge], self.problem.member(hinge).key
            if key in self.reach(hinge.near, lambda end, cut=cut: end in cut or self.is_bar(end)):  # type: ignore[misc]
                opened.append(hinge)
        return opened

    def beyond(self, end: End, found: Found, loads: Iterable[Push]) -> tuple[Part, list[Push]]:
        """What lies beyond a member's end, as far as hinges whose forces are `found`, and what acts on it."""
        is_found: dict[End, bool] = defaultdict(lambda: True)
        for unknown in (each for each in self.unknowns if each.hinge):
            assert unknown.hinge
            is_found[unknown.hinge] &= unknown in found
        opened = {hinge for hinge, known in is_found.items() if known}
        if end in opened:
            part: Part = frozenset()
            key = self.problem.member(end).key
            pushes = [p for p in self.pushes if p.node == key and p.unknown and p.unknown.hinge == end]
        else:
            part = self.reach(end.near, lambda each: each == end or each in opened or self.is_bar(each))
            pushes = [p for p in self.on(part, loads) if not (p.unknown and p.unknown.hinge == end)]
        acting = (push for push in pushes if not push.unknown or found[push.unknown].value != 0)
        return part, [push.knowing(found) for push in acting]

    def label(self, part: Part) -> str:
        """Its joints: ABC."""
        ends = {joint for node in part for joint in (node if isinstance(node, End) else [node])}
        return ("" if self.problem.has_letters_only else "-").join(
            j for j in self.problem.joints if j in ends
        )

    def members_of(self, part: Part) -> list[Member]:
        inside = {bar for bar in self.bars if bar.start in part and bar.end in part}
        return [member for member in self.problem.members if member.key in part or member in inside]
