"""The slips that students make.

To add one, write a function that yields a `Slip` for each place where it could happen, and list it below.
A slip's `Change` alters some rules of the student's method, and the rest of the working follows from them.
"""

from collections.abc import Iterator, Sequence

from handcalc.tutor.marking.slips import (
    distribution,
    fixed_ends,
    flexibilities,
    loads,
    movements,
    statics,
    stiffnesses,
    supports,
)
from handcalc.tutor.marking.slips.entry import Places, Slip

_IN_THE_PROBLEM = (
    loads.omitted,
    loads.misread,
    loads.couple_reversed,
    loads.units,
    movements.given_movements,
    supports.other_kind,
)

_IN_ANY_WORKING = (
    fixed_ends.wrong_sign,
    fixed_ends.wrong_formula,
    fixed_ends.swapped,
    fixed_ends.half_omitted,
    fixed_ends.wrong_member,
    loads.overhang_moment,
    movements.chords,
    movements.sway_ignored,
    statics.moments_in_shears,
    statics.lever_arm,
    statics.couple_as_force,
    statics.couple_with_arm,
    statics.overhang_left_out,
    flexibilities.wrong_formula,
    flexibilities.centroid_from_wrong_end,
)
"""They give the same results by any method and with any shortcuts, so one working that has them is enough."""

_IN_EACH_WORKING = (
    fixed_ends.not_modified,
    fixed_ends.not_added_back,
    stiffnesses.far_end,
    stiffnesses.stiff_overhang,
    stiffnesses.rigidity_ignored,
    stiffnesses.near_and_far,
    stiffnesses.constant_reversed,
    supports.joint_held,
    distribution.carry_over,
    distribution.balancing,
    distribution.unbalance_added,
    distribution.factors_exchanged,
    distribution.stopped_early,
)


def every_slip(workings: Sequence[Places], quicker: Places | None = None) -> Iterator[tuple[Places, Slip]]:
    """`quicker` is another method's working, for what misreads the problem and so is the same in them all."""
    waiting = [*_IN_ANY_WORKING, *(() if quicker else _IN_THE_PROBLEM)]
    if quicker:
        kinds = (*_IN_THE_PROBLEM, supports.joint_held)
        yield from ((quicker, slip) for kind in kinds for slip in kind(quicker) if slip.change)
    for places in workings:
        is_first = places.reworked.working.method is workings[0].reworked.working.method
        is_half = places.ideal and places.ideal.symmetry
        for kind in (*waiting, *_IN_EACH_WORKING):
            slips = [slip for slip in kind(places) if slip.change]
            if slips and kind in waiting and not is_half:
                waiting.remove(kind)
            may_solve = is_first and not is_half
            yield from ((places, slip) for slip in slips if may_solve or not slip.change.problem)
