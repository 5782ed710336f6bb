"""The released structure in its displaced shape: by Müller-Breslau, the influence line."""

from collections.abc import Mapping, Sequence

from handcalc.basics.records import record
from handcalc.mechanics.statics.curves import Piece
from handcalc.model import End


@record
class Shape:
    """How far each member's points move, by its key, in the distance along its chord from its start.

    It is scaled to a unit movement at the release, so that the upward movement of the path is the ordinate.
    A member that is hinged or cut at a section has a piece on each side of it, and a cut bar is straight
    between its joints.
    """

    right: Mapping[End, Sequence[Piece]]
    up: Mapping[End, Sequence[Piece]]
