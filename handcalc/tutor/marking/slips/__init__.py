"""The slips that students make.

To add one, write a function that yields a `Slip` for each place where it could happen, and list it below.
A slip's `make` changes an `Attempt`; the ordinary stages then run on.
"""

from collections.abc import Iterator

from handcalc.tutor.marking.model import Model
from handcalc.tutor.marking.slips import distribution, fixed_ends, loads, movements, stiffnesses
from handcalc.tutor.marking.slips.entry import Places, Slip

_KINDS = (
    fixed_ends.wrong_sign,
    fixed_ends.wrong_formula,
    fixed_ends.swapped,
    fixed_ends.not_modified,
    loads.omitted,
    loads.half_omitted,
    loads.overhang_moment,
    loads.couple_reversed,
    loads.units,
    stiffnesses.far_end,
    stiffnesses.rigidity_ignored,
    movements.chord_reversed,
    movements.sway_ignored,
    distribution.carry_over,
    distribution.balance_sign,
    distribution.stopped_early,
)
_IN_STATICS = (loads.omitted, loads.units)


def every_slip(model: Model, rigidity: float, *, in_statics: bool = False) -> Iterator[Slip]:
    places = Places(model, rigidity)
    return (slip for kind in (_IN_STATICS if in_statics else _KINDS) for slip in kind(places))
