"""What is drawn of each case: its props, and the shape and the moments of a sway."""

from collections.abc import Mapping

from handcalc.algebra import S
from handcalc.basics.records import record
from handcalc.figures.propped import LockedSway, Prop, draw_held, draw_locked_sway
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.mechanics.statics.forces import joint_loading
from handcalc.model import RIGHT, UP, End
from handcalc.sheet import Notation
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import Symbol
from handcalc.trace.text import listed_names, text


@record
class Pictures:
    notation: Notation
    ideal: Idealisation
    modes: list[Coordinate]

    def prop_force(self, mode: Coordinate, suffix: str) -> Symbol:
        number = [str(self.modes.index(mode) + 1)] * (len(self.modes) > 1)
        return self.notation.name("Q", ",".join(filter(None, [*number, suffix])))

    def _props(self) -> list[Prop]:
        return [
            Prop(
                self.propped_joint(mode), 1 if mode.direction == "x" else 1j, text(self.prop_force(mode, ""))
            )
            for mode in self.modes
        ]

    def propped_joint(self, mode: Coordinate) -> str:
        """The same in every figure: at an end of its floor, and clear of a load if it can be."""
        problem, way = self.ideal.problem, RIGHT if mode.direction == "x" else UP
        line = sorted(self._reach(mode), key=lambda joint: problem.estimate(problem.position(joint).dot(way)))
        # To the right, a prop is clear of where the structure stood before it swayed.
        ends = (line[-1], line[0]) if way == RIGHT else (line[0], line[-1])

        def is_pushed(joint: str) -> bool:
            forces = joint_loading(problem, joint).forces
            return any(force.size.value != 0 and force.direction.dot(way) != 0 for force in forces)

        return min(ends, key=is_pushed)

    def _reach(self, mode: Coordinate) -> tuple[str, ...]:
        """The joints on the prop's line that move with its own."""
        problem, kinematics = self.ideal.problem, self.ideal.kinematics
        offsets = {joint: problem.position(joint) - problem.position(mode.joint) for joint in problem.joints}
        return tuple(
            joint
            for joint, offset in offsets.items()
            if (offset.y if mode.direction == "x" else offset.x) == 0
            if kinematics[Coordinate(joint, mode.direction)] == kinematics[mode]
        )

    def held(self) -> Drawings:
        joints = listed_names(dict.fromkeys(map(self.propped_joint, self.modes)))
        description = f"The loaded structure, with {joints} propped."
        return draw_held(self.ideal.problem, self._props(), self.notation.numbers, description)

    def swayed(self, mode: Coordinate, amount: Symbol, moments: Mapping[End, Symbol]) -> Drawings:
        labels = {end: text(moment.stands_for or "") for end, moment in moments.items()}
        sway = LockedSway(
            self.ideal.kinematics.mode(mode), self._bends(mode), mode.joint, text(amount), labels
        )
        description = (
            f"The structure with its joints locked and {mode.joint} moved, and its fixed-end moments."
        )
        return draw_locked_sway(self.ideal.problem, self._props(), sway, description)

    def _bends(self, mode: Coordinate) -> dict[End, float]:
        problem, kinematics, releases = self.ideal.problem, self.ideal.kinematics, self.ideal.releases
        anticlockwise = float(kinematics.sense.convert(S.One))
        bends: dict[End, float] = {}
        for member in self.ideal.elements:
            locked = {
                end: anticlockwise * problem.estimate(kinematics.bend(end)[mode]) for end in member.ends
            }
            if releases.condition(member) == "held":
                bends |= locked
            elif releases.condition(member) == "simple":
                # The simple end turns back until it has no moment.
                bends |= {e: -locked[e.other] / 2 if e in releases.known_ends else locked[e] for e in locked}
        return bends
