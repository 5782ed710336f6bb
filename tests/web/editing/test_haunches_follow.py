"""A haunch stays at its end of its member, whatever is edited."""

import pytest

from handcalc.basics.errors import HandcalcError
from handcalc.web.editing import apply_edits
from handcalc.web.editing.writing import data_of, listed

BEAM = """\
joints: {A: 0, B: 10}
supports: {A: fixed, B: fixed}
members:
  AB:
    EI: 2EI
    haunch: [{end: A, length: 2, depth: 2, shape: straight}, {end: B, length: 3, depth: 2, shape: parabolic}]
loads: [{member: AB, udl: 5}]
"""


def ends_after(*edits):
    members = data_of(apply_edits(BEAM, list(edits))["text"])["members"]
    return {
        name: [each["end"] for each in listed(section.get("haunch"))] if isinstance(section, dict) else []
        for name, section in members.items()
    }


def test_a_renamed_joint_keeps_its_haunch():
    assert ends_after({"op": "rename-joint", "id": "B", "name": "Q"}) == {"AQ": ["A", "Q"]}


def test_a_member_is_parted_and_joined_again():
    added = {"op": "add-joint", "x": 5, "y": 0}
    assert ends_after(added) == {"AC": ["A"], "CB": ["B"]}
    assert ends_after(added, {"op": "remove", "kind": "joint", "id": "C"}) == {"AB": ["A", "B"]}


def test_a_joint_is_not_put_within_a_haunch():
    with pytest.raises(HandcalcError, match="within its haunch"):
        ends_after({"op": "add-joint", "x": 1, "y": 0})


def test_a_haunch_is_typed_in_its_field():
    typed = {"haunch": "{end: B, length: 1, depth: 1.5, shape: straight}"}
    assert ends_after({"op": "set-member", "id": "AB", "values": typed}) == {"AB": ["B"]}
    assert ends_after({"op": "set-member", "id": "AB", "values": {"haunch": None}}) == {"AB": []}
