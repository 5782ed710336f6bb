import pytest
from sympy import Rational, pi, sqrt

from handcalc.algebra.values import same, symbol
from handcalc.basics.errors import HandcalcError
from handcalc.reading.problem import read_problem_text

L, P, a, w, k = map(symbol, "LPawk")
KIP = Rational("4.4482216152605")
FOOT = Rational("0.3048")
LOADS = {
    "point": ("joint: B, point: '{}'", "force"),
    "udl": ("member: AB, udl: '{}'", "first"),
    "moment": ("joint: B, direction: ccw, moment: '{}'", "moment"),
    "misfit": ("member: AB, misfit: '{}'", "excess"),
    "rotation": ("joint: A, direction: ccw, rotation: '{}'", "angle"),
}


def read(key, text, head="symbols: [L, P, a, w]"):
    entry, attribute = LOADS[key]
    problem = read_problem_text(
        f"{head}\nspans: [4]\nsupports: {{A: fixed}}\nloads: [{{{entry.format(text)}}}]"
    )
    return getattr(problem.loads[0], attribute)


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("point", "1.7", Rational(17, 10)),
        ("point", "010", 10),
        ("point", "8e4", 80000),
        ("point", "−.5E-1", Rational(-1, 20)),
        ("point", "220/3.75", Rational(176, 3)),
        ("point", "8/4/2", 1),
        ("point", "8 - 4 - 2", 2),
        ("point", "-2^2", -4),
        ("point", "2^3^2", 512),
        ("point", "2**-1", Rational(1, 2)),
        ("point", "2∗∗3", 8),
        ("point", "2×10⁴", 20000),
        ("point", "2 x 10^-1 kN", Rational(1, 5)),
        ("point", "2sqrt(8)", 4 * sqrt(2)),
        ("point", "3wL/4", 3 * w * L / 4),
        ("point", "w(L - a)/2", w * (L - a) / 2),
        ("point", "3/(4L)", 3 / (4 * L)),
        ("point", "500N", Rational(1, 2)),
        ("point", "2 KN", 2),
        ("point", "2 kips", 2 * KIP),
        ("point", "1 psi * 1000 in^2", KIP),
        ("point", "2 MPa * 500 mm2", 1),
        ("point", "P + 500 N", P + Rational(1, 2)),
        ("udl", "220 kN / 4 m", 55),
        ("udl", "220/4 N/mm", 55),
        ("udl", "2 k/ft", 2 * KIP / FOOT),
        ("udl", "1000 plf", KIP / FOOT),
        ("moment", "wL²/8", w * L**2 / 8),
        ("moment", "2Pa", 2 * P * a),
        ("moment", "30 kNm", 30),
        ("moment", "30 kN·m", 30),
        ("moment", "30 kN.m", 30),
        ("moment", "3 kip-ft", 3 * KIP * FOOT),
        ("moment", "3e6 Nmm", 3),
        ("misfit", "1/2 in", Rational("0.0127")),
        ("misfit", "1 ft + 6 in", 3 * FOOT / 2),
        ("misfit", "1 m - 6 mm", Rational("0.994")),
        ("point", "2·10⁴", 20000),
        ("point", "2·10^-1", Rational(1, 5)),
        ("point", "1.5·4", 6),
        ("point", "2·3·4", 24),
        ("point", "2 · 5", 10),
        ("point", "2×100", 200),
        ("point", "2*105", 210),
        ("point", "3*10 - 5", 25),
        ("point", "6-2", 4),
        ("point", "1 - 1/4", Rational(3, 4)),
        ("udl", "20 - 5", 15),
        ("misfit", "(1 + 2) cm", Rational("0.03")),
        ("rotation", "0.5 deg", pi / 360),
        ("rotation", "2 mrad", Rational(1, 500)),
    ],
)
def test_value(key, text, value):
    assert same(read(key, text), value)


def test_a_symbol_hides_the_unit_of_its_name():
    assert read("point", "2k", "symbols: [k]") == 2 * k
    assert read("misfit", "5 mm", "symbols: [m]") == Rational(1, 200)


def test_values_are_in_the_units_of_the_file():
    assert read("udl", "1 kip/in", "units: lb, ft") == 12000
    assert read("moment", "2 kNm", "units: [mm, N]") == 2_000_000


@pytest.mark.parametrize(
    ("key", "text", "cause"),
    [
        ("point", "3/4L", "not clear how much"),
        ("point", "1/2(3)", "not clear how much"),
        ("point", "1/2×10^3", "not clear how much"),
        ("udl", "P/2 m", "not clear how much"),
        ("point", "1,5", "decimal comma"),
        ("point", "12 000", "no sign before it"),
        ("point", "1.234.567", "no sign before it"),
        ("point", "1_000", "no meaning"),
        ("point", "1½", "no meaning"),
        ("point", "10k", "thousands or kips"),
        ("point", "Q", "neither a declared symbol nor a known unit"),
        ("point", "p", "neither a declared symbol"),
        ("point", "L2", "neither a declared symbol"),
        ("point", "5 mN", "neither a declared symbol"),
        ("point", "__import__(1)", "no meaning"),
        ("point", "P kN", "follows no plain number"),
        ("point", "5 m", "has the dimension length, but 'point' is a force"),
        ("udl", "5 kN", "has the dimension force, but 'udl' is a force per length"),
        ("point", "P * 2 deg", "has the dimension angle"),
        ("point", "2 Pa * 3 m^2", "also names a symbol"),
        ("misfit", "1 + 1/2 in", "not in units of one kind"),
        ("misfit", "1-1/2 in", "join a whole number to its fraction"),
        ("point", "1-1/2", "join a whole number to its fraction"),
        ("misfit", "12 ft – 6 in.", "feet and inches"),
        ("misfit", "4′-16″", "feet and inches"),
        ("misfit", "2 4 ft 6 in", "feet and inches"),
        ("misfit", "10′-2′", "could be inches"),
        ("misfit", "10′-2", "not in units of one kind"),
        ("misfit", '1-1/2"', "join a whole number to its fraction"),
        ("point", "12·5", "raised dot"),
        ("point", "−70·8 kN", "raised dot"),
        ("point", "1·5P", "raised dot"),
        ("point", "1·2×10⁵", "raised dot"),
        ("point", "8×104", "lost its superscript"),
        ("point", "400(106) N", "lost its superscript"),
        ("point", "1.2×10−5", "lost its superscript"),
        ("point", "5*10–3", "lost its superscript"),
        ("udl", "10-20", "'to' or 'minus'"),
        ("udl", "12-0 kN/m", "'to' or 'minus'"),
        ("point", "10 K", "thousands or kips"),
        ("udl", "10 k/m", "thousands or kips"),
        ("point", "20 sin 30", "sines"),
        ("point", "20cos30", "sines"),
        ("point", "(2", "stops short"),
        ("point", "2)", "out of place"),
        ("point", "1/(L - L)", "divides by zero"),
        ("point", "sqrt(-4)", "negative number"),
        ("point", "sqrt(L - a)", "could be negative"),
        ("point", "sqrt(sqrt(2))", "root within a root"),
        ("point", "8^(1/3)", "only whole powers"),
        ("point", "2^L", "plain number"),
        ("point", "9^9^9^9", "power is too large"),
        ("point", "(L^9)^9", "power is too large"),
        ("point", "1e999999999", "too large or too small"),
        ("point", "1e-50", "too large or too small"),
        ("point", "1.0000001^100", "more than 100 digits"),
        ("point", "(L + P + a + w)^12", "more than 30 terms"),
        ("point", "(" * 30 + "1" + ")" * 30, "nested more than 20"),
        ("point", "(" * 5000, "longer than 200"),
    ],
)
def test_refusal(key, text, cause):
    with pytest.raises(HandcalcError) as refusal:
        read(key, text)
    assert cause in refusal.value.cause
    assert refusal.value.place.line == 4
