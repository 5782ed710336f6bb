import pytest

import handcalc

PORTAL = {"joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]}, "members": ["AB", "BC", "CD"]}
PUSH = [{"joint": "B", "point": 5, "direction": "right"}]


@pytest.mark.parametrize(
    ("spec", "movement"),
    [
        ({"spans": [4], "supports": {"A": "pin"}}, "the whole of it can turn about A"),
        ({"spans": [4], "supports": {"A": "roller", "B": "roller"}, "loads": PUSH}, "can slide sideways"),
        ({"spans": [4], "supports": {"A": "guided"}}, "can slide up and down"),
        (
            {"spans": [4, 4], "supports": {"A": "pin", "C": "pin"}, "hinges": ["B"]},
            "joint B can move up and down",
        ),
        (
            PORTAL | {"supports": {"A": "pin", "D": "pin"}, "hinges": ["B", "C"]},
            "joints B and C can move sideways",
        ),
        (PORTAL | {"supports": {"A": "roller", "D": "roller"}}, "can slide sideways"),
        ({"spans": [4, 2], "supports": {"A": "fixed", "B": "roller"}, "hinges": ["BC"]}, "joint C can move"),
    ],
)
def test_a_mechanism_is_described(spec, movement):
    with pytest.raises(handcalc.HandcalcError, match=f"unstable: .*{movement}"):
        handcalc.solve(spec)


def test_a_beam_on_rollers_is_solved_when_nothing_pushes_it():
    spec = {"spans": [4], "supports": {"A": "roller", "B": "roller"}, "loads": [{"member": "AB", "udl": 3}]}
    assert handcalc.solve(spec).reactions["A"] == {"x": 0, "y": 6, "moment": 0}


def test_a_settlement_that_the_members_cannot_follow_is_named_with_its_line(tmp_path):
    path = tmp_path / "beam.yaml"
    path.write_text(
        "spans: [4, 4]\nsupports: {A: pin, B: roller, C: pin}\nloads:\n"
        "  - {joint: B, settlement: 5 mm}\n  - {joint: C, settlement: 5 mm, direction: right}\n"
    )
    with pytest.raises(
        handcalc.HandcalcError, match="line 5: The structure cannot follow the settlement of C:"
    ):
        handcalc.solve(path)


def test_heating_between_fixed_ends_is_refused_with_the_mend():
    heat = {"member": "AB", "temperature": {"top": 20, "bottom": 0}, "alpha": 1e-5, "depth": 0.4}
    with pytest.raises(handcalc.HandcalcError, match="mean of top and bottom zero"):
        handcalc.solve({"spans": [4], "supports": {"A": "fixed", "B": "fixed"}, "loads": [heat]})
