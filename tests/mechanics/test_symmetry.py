import pytest

import handcalc
from handcalc.mechanics.shortcuts.symmetry import find_symmetry

BEAM = {"spans": [4, 6, 4], "supports": {"A": "pin", "B": "roller", "C": "roller", "D": "roller"}}
SPLIT = [{"member": "AB", "udl": 5}, {"member": "DC", "udl": 5, "to": 1}, {"member": "CD", "udl": 5, "to": 3}]


@pytest.mark.parametrize(
    ("change", "parity"),
    [
        ({"loads": [{"member": "BC", "udl": 5}]}, 1),
        ({"loads": SPLIT}, 1),
        ({"loads": [{"member": "BC", "linear": [5, -5]}]}, -1),
        ({"loads": [{"member": "BC", "moment": 5, "at": 3, "direction": "cw"}]}, -1),
        ({"loads": [{"joint": "B", "settlement": 0.01}, {"joint": "C", "settlement": 0.01}]}, 1),
        ({"loads": [{"member": "BC", "point": 5, "at": 2}]}, None),
        ({"loads": [{"member": "BC", "udl": 5}], "members": {"AB": "2EI"}}, None),
        ({"loads": [{"member": "BC", "udl": 5}], "hinges": ["B"]}, None),
    ],
)
def test_parity(change, parity):
    symmetry = find_symmetry(handcalc.load(BEAM | change))
    assert (symmetry and symmetry.parity) == parity
