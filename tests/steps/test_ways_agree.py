"""The ways of working a movement agree exactly with each other and the elastic curve, and with PyNite."""

import random

import pytest

import handcalc
from handcalc.algebra import same
from handcalc.basics.choices import BEAM_WAYS, WAYS
from tests.support import generated, stretching
from tests.support.pynite_referee import pynite_results, pynite_section

ENERGY_WAYS = [way for way in WAYS if way not in BEAM_WAYS]


def differences(first, second, exact):
    """The values that are not the same at one place, on either side of it."""
    assert first.keys() == second.keys()
    wrong = differences(first["before"], second["before"], exact) if "before" in first else {}
    for part in first.keys() - {"member", "before"}:
        one, other = first[part], second[part]
        if not (
            same(one, other) if exact else float(one) == pytest.approx(float(other), rel=1e-9, abs=1e-12)
        ):
            wrong[part] = (one, other)
    return wrong


def agreed(spec, places, ways, sign="anticlockwise"):
    """The sections from the elastic curve, once each way has been held to them."""
    problem = handcalc.load(spec)
    curve = handcalc.solve(problem, "stiffness", at=places, sign=sign)
    for way in ways:
        worked = handcalc.solve(problem, "stiffness", deflection=places, by=way, sign=sign)
        for place, section in curve.sections.items():
            exact = curve.exact and not section["y"].is_Float
            assert not differences(section, worked.sections[place], exact), (way, place)
    return curve.sections


def places_on(spec, seed):
    rng = random.Random(seed)
    member = rng.choice(list(spec["members"]))
    joint = spec["hinges"][0][0] if spec["hinges"] else rng.choice(list(spec["joints"]))
    return member, [f"{member}@0.3L", joint]


def assert_as_pynite(section, expected):
    for parts in (("moment", "shear", "axial"), ("x", "y", "rotation")):
        scale = max(1e-3, *(abs(expected[part]) for part in parts))
        for part in parts:
            assert float(section[part]) == pytest.approx(expected[part], abs=2e-4 * scale), part


def flexible(spec):
    """PyNite has no rigid member."""
    return spec | {
        "members": {name: 3000 if each == "rigid" else each for name, each in spec["members"].items()}
    }


@pytest.mark.parametrize("seed", range(5))
def test_beams(seed):
    spec = flexible(generated.beam(seed))
    member, places = places_on(spec, seed)
    sections = agreed(spec, [*places, "max-deflection"], WAYS)
    assert_as_pynite(sections[places[0]], pynite_section(spec, member, 0.3))


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("make", [generated.frame, stretching.extensible_frame])
def test_frames(make, seed):
    spec = flexible(make(seed))
    member, places = places_on(spec, seed)
    sections = agreed(spec, places, ENERGY_WAYS)
    assert_as_pynite(sections[places[0]], pynite_section(spec, member, 0.3))


@pytest.mark.parametrize("seed", range(3))
def test_trusses(seed):
    spec = stretching.truss(seed)
    joint = random.Random(seed).choice([name for name in spec["joints"] if name not in spec["supports"]])
    section, expected = agreed(spec, [joint], ENERGY_WAYS)[joint], pynite_results(spec)
    assert section.keys() == {"x", "y"}
    for part in "xy":
        assert float(section[part]) == pytest.approx(expected["displacements", f"{joint} {part}"], abs=1e-8)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("make", [generated.beam, generated.frame])
def test_with_heat_misfit_shear_and_rigid_members(make, seed):
    spec = make(seed, exotic=True)
    assert agreed(spec, places_on(spec, seed)[1], ENERGY_WAYS, "clockwise")
