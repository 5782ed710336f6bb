"""Seeded determinate beams and frames: those of `generated`, hinged until statics can solve them."""

import random

import handcalc
from handcalc.mechanics.kinematics.constraints import kinematics_of
from handcalc.mechanics.kinematics.stability import require_stable
from handcalc.methods import method_named
from handcalc.model import Sense


def determinate(make, seed, *, exotic=False):
    rng, statics = random.Random(seed), method_named("statics")
    while True:
        spec = make(rng.random(), exotic=exotic)
        ends = [end for name in spec["members"] for end in (name, name[::-1]) if end not in spec["hinges"]]
        for end in [*rng.sample(ends, len(ends)), None]:
            if statics.applies(handcalc.load(spec)):
                return spec
            if end and _is_stable(hinged := spec | {"hinges": [*spec["hinges"], end]}):
                spec = hinged


def _is_stable(spec):
    try:
        require_stable(kinematics_of(handcalc.load(spec), Sense.ANTICLOCKWISE))
    except handcalc.HandcalcError:
        return False
    return True
