"""Haunched members, against a beam that is integrated slice by slice."""

import random

import numpy
import pytest
from sympy import Rational, S, log, pi

import handcalc
from handcalc.algebra.quotients import integral_of_quotient
from handcalc.basics.errors import HandcalcError

METHODS = ("slope-deflection", "moment-distribution", "reduced-stiffness", "stiffness", "force")
EI, ALPHA, DEPTH = 50000, 1e-5, 0.5


def haunch(end, length=2, depth=2, shape="straight"):
    return {"end": end, "length": length, "depth": depth, "shape": shape}


def propped(own=None, **changes):
    members = {"AB": {"EI": EI, "haunch": own or haunch("A")}}
    loads = [{"member": "AB", "udl": 10}]
    return {
        "spans": [8],
        "supports": {"A": "fixed", "B": "roller"},
        "members": members,
        "loads": loads,
    } | changes


def moments(problem, method, **options):
    options |= {"decimals": 8} if method == "moment-distribution" else {}
    results = handcalc.solve(problem, method, **{"sign": "clockwise"} | options).to_dict()["results"]
    return {end: each["value"] for end, each in results["end_moments"].items()}


def random_beam(seed):
    """The problem, and from the slices its end moments, and its deflection 1 m before B."""
    pick = random.Random(seed)
    spans = [pick.randint(6, 9), pick.randint(6, 9)]
    step, whole = 1 / 2000, sum(spans)
    x = (numpy.arange(2000 * whole) + 0.5) * step
    depth, warming, members, loads = numpy.ones_like(x), numpy.zeros_like(x), {}, []
    terms = []  # sagging moments, each as a size, a place and a power
    for name, start, length in (("AB", 0, spans[0]), ("BC", spans[0], spans[1])):
        own, inside = [], (x > start) & (x < start + length)
        for end in pick.choice([name[0], name[1], name]):
            reach, deep, power = pick.choice([1, 2, 3]), pick.choice([1.2, 2, 2.5]), pick.choice([1, 2])
            away = abs(x - (start if end == name[0] else start + length))
            depth += inside * (deep - 1) * numpy.clip(1 - away / reach, 0, 1) ** power
            own.append(haunch(end, reach, deep, ("straight", "parabolic")[power - 1]))
        members[name[:: pick.choice([1, -1])]] = {"EI": EI, "haunch": own}
        w, force, couple, heat = (pick.randint(5, 40) for _ in range(4))
        a, b, c = (pick.randint(1, length - 1) for _ in range(3))
        loads += [
            {"member": name, "udl": w, "from": a, "to": length},
            {"member": name, "point": force, "at": b},
            {"member": name, "couple": couple, "direction": "clockwise", "at": c},
            {"member": name, "temperature": {"top": 0, "bottom": heat}, "alpha": ALPHA, "depth": DEPTH},
        ]
        terms += [(-w / 2, start + a, 2), (w / 2, start + length, 2), (-force, start + b, 1)]
        terms.append((couple, start + c, 0))
        warming += inside * ALPHA * heat / DEPTH

    def moment(parts, at):
        return sum(size * (at > place) * (at - place) ** power for size, place, power in parts)

    def conditions(parts, heated=False):
        """The rise at B and C, the moment at C, and the rise before B."""
        curvature = moment(parts, x) / (EI * depth**3) + heated * warming / depth
        rises = [
            (curvature * numpy.clip(at - x, 0, None)).sum() * step for at in (spans[0], whole, spans[0] - 1)
        ]
        return [*rises[:2], moment(parts, whole), rises[2]]

    units = [(1, 0, 0), (1, 0, 1), (1, spans[0], 1)]
    matrix, loaded = numpy.array([conditions([unit]) for unit in units]).T, conditions(terms, True)
    sizes = numpy.linalg.solve(matrix[:3], -numpy.array(loaded[:3]))
    terms += [(size, *unit[1:]) for size, unit in zip(sizes, units, strict=True)]
    supports = {"A": "fixed", "B": "roller", "C": "roller"}
    problem = {"spans": spans, "supports": supports, "members": members, "loads": loads}
    return problem, {"A-B": sizes[0], "B-C": moment(terms, spans[0])}, conditions(terms, True)[3]


@pytest.mark.parametrize("seed", range(1))
def test_every_method_agrees_with_the_slices(seed):
    problem, expected, _ = random_beam(seed)
    for method in METHODS:
        found = moments(problem, method)
        assert {end: found[end] for end in expected} == pytest.approx(expected, rel=1e-5), method


@pytest.mark.parametrize(
    "asked", [{"at": True}, {"deflection": True}, {"deflection": True, "by": "castigliano"}]
)
def test_a_deflection_counts_the_haunch(asked):
    problem, _, rise = random_beam(2)
    place = f"AB@{problem['spans'][0] - 1}"
    options = {key: place if given is True else given for key, given in asked.items()}
    section = handcalc.solve(problem, "force", **options).to_dict()["results"]["sections"][place]
    assert section["y"]["value"] == pytest.approx(rise, rel=1e-5)


def test_the_largest_deflection_is_where_the_beam_is_level():
    found = handcalc.solve(propped(), deflection="max-deflection").to_dict()["results"]["sections"]
    [peak] = found.values()
    beside = [f"AB@{peak['at']['value'] + step:.2f}" for step in (-0.05, 0.05)]
    others = handcalc.solve(propped(), at=beside).to_dict()["results"]["sections"].values()
    assert peak["rotation"]["value"] == 0
    assert all(peak["y"]["value"] < each["y"]["value"] < 0 for each in others)


def test_the_methods_agree_on_a_swaying_frame_with_a_sloping_leg():
    frame = {
        "joints": {"A": [0, 0], "B": [3, 4], "C": [9, 4], "D": [9, 0]},
        "supports": {"A": "fixed", "D": "pin"},
        "members": {
            "BA": {"EI": "EI", "haunch": haunch("B")},
            "CB": {"EI": "2EI", "haunch": [haunch("B", 1), haunch("C", 2, 1.5, "parabolic")]},
            "CD": {"EI": "EI", "haunch": haunch("C", 4)},
        },
        "loads": [{"member": member, "udl": 6, "direction": "right"} for member in ("AB", "DC")]
        + [{"member": "BC", "point": 40, "at": 5}],
    }
    expected = moments(frame, "force")
    for method in METHODS[:-1]:
        assert moments(frame, method) == pytest.approx(expected, abs=1e-5), method
    turned = moments(frame, "slope-deflection", sign="anticlockwise")
    assert {end: -size for end, size in turned.items()} == pytest.approx(expected)


def test_a_joint_within_a_haunch_changes_nothing():
    split = propped(joints={"A": 0, "P": 1, "Q": 5, "B": 8})
    del split["spans"]
    assert moments(split, "stiffness")["A-P"] == pytest.approx(moments(propped(), "force")["A-B"])


def test_symbols_scale_the_numbers():
    problem = propped(symbols=["w", "L"], spans=["L"], loads=[{"member": "AB", "udl": "w"}])
    problem["members"] = {"AB": {"EI": "EI", "haunch": haunch("A", "L/4")}}
    for method in ("slope-deflection", "force"):
        solution = handcalc.solve(problem, method, sign="clockwise")
        count, _ = solution.quantities["M_AB"].as_coeff_Mul()
        assert not solution.exact
        assert float(count) * 640 == pytest.approx(moments(propped(), "force")["A-B"])


def test_the_integrals_keep_thirty_figures():
    one, zero = S.One, S.Zero
    arc = integral_of_quotient([one], [one, zero, one], 3, zero, one)
    ramp = integral_of_quotient([zero, zero, one], [one, one], 3, zero, one)
    assert abs(arc - (3 * pi / 32 + Rational(1, 4))).evalf(50) < 1e-29
    assert abs(ramp - (log(2) - Rational(5, 8))).evalf(50) < 1e-29


@pytest.mark.parametrize(
    ("own", "words"),
    [
        (haunch("C"), "not an end"),
        (haunch("A", depth=0.9), "multiple of the plain depth"),
        (haunch("A", shape="round"), "shape of haunch"),
        ([haunch("A", 5), haunch("B", 4)], "longer than the member"),
        ([haunch("A"), haunch("A")], "at one end"),
        ({"end": "A", "length": 2, "depth": 2}, "no 'shape'"),
    ],
)
def test_a_faulty_haunch_is_refused(own, words):
    with pytest.raises(HandcalcError, match=words):
        handcalc.solve(propped(own))


@pytest.mark.parametrize("by", ["macaulay", "moment-area", "conjugate-beam"])
def test_a_way_that_takes_one_rigidity_refuses(by):
    with pytest.raises(HandcalcError, match="haunched"):
        handcalc.solve(propped(), deflection="AB@4", by=by)


def test_the_checker_accepts_the_constants_and_names_an_ignored_haunch(tmp_path):
    known = handcalc.solve(propped(), "slope-deflection").quantities
    script = tmp_path / "answers.txt"
    names = ("alpha_AB", "s_AB", "s_BA", "c_AB", "g_AB", "FEM_AB", "M_AB")
    script.write_text("".join(f"{name} = {float(known[name]):.4g}\n" for name in names))
    assert "Everything is right" in handcalc.check(propped(), script, "slope-deflection").to_text()
    script.write_text("M_AB = -80\nR_A = 50\nR_B = 30\n")
    assert "taken as prismatic" in handcalc.check(propped(), script, "slope-deflection").to_text()
