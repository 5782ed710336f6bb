"""What each edit writes, says and refuses."""

import pytest

from handcalc import api
from handcalc.basics.errors import HandcalcError
from handcalc.documents.problems import read_problem_text
from handcalc.web.editing import apply_edits
from handcalc.web.sketch import sketch_of

BEAM = """\
# A beam
spans: [4, 6, 2]  # metres
supports:
  - pin     # left
  - roller  # middle
  - roller  # right
  - free
loads:
  - {member: AB, udl: 10}  # floor
  - {point: 20, at: 7}     # lorry
  - {member: DC, point: 5, at: 0.5}
"""
ARCH = "spans: [20]\nmembers: {AB: {rise: 5, hinge: crown}}\nsupports: {A: pin, B: pin}\n"


def edit(op, **values):
    return {"op": op, **{key.rstrip("_"): value for key, value in values.items()}}


def edited(text, *edits):
    return apply_edits(text, list(edits))["text"]


@pytest.mark.parametrize(
    ("shape", "sizes"),
    [
        ("beam", {"spans": 3}),
        ("portal", {}),
        ("frame", {"bays": 6, "storeys": 3}),
        *((shape, {"panels": panels}) for shape in ("pratt", "warren") for panels in (2, 5)),
        ("arch", {}),
    ],
)
def test_a_starter_stands(shape, sizes):
    text = edited(
        "", edit("start", shape=shape, **sizes), edit("add-load", values={"joint": "B", "point": 1})
    )
    sketch = sketch_of(text)
    assert (sketch["faults"], sketch["lacks"], sketch["mechanism"]) == ([], [], None)
    problem = read_problem_text(text)
    assert not problem.warnings
    assert not problem.is_truss or len(problem.members) == 2 * len(problem.joints) - 3


def test_a_portal_drawn_from_nothing_is_the_starter():
    corners = [(0, 4, "A"), (6.0, 4.0, "B"), (6, 0, "C")]
    drawn = edited(
        "",
        edit("add-joint", x=0, y=0),
        *(edit("add-joint", x=x, y=y, from_=start) for x, y, start in corners),
        *(edit("set-support", id=joint, value="fixed") for joint in "AD"),
    )
    assert drawn == edited("", edit("start", shape="portal"))
    assert "members: [AB, BC, CD]" in drawn
    loaded = edited(drawn, edit("add-load", values={"member": "BC", "udl": "w"}))
    assert api.solve(read_problem_text(loaded)).to_text()


def test_a_span_takes_its_loads_and_leaves_the_comments_by_their_own_lines():
    reply = apply_edits(BEAM, [edit("remove", kind="member", id="BC")])
    assert reply["text"].splitlines() == [
        "# A beam",
        "joints: {A: [0, 0], B: [4, 0], D: [6, 0]}  # metres",
        "supports:",
        "  A: pin     # left",
        "  B: roller  # middle",
        "  # right",
        "  D: free",
        "loads:",
        "  - {member: AB, udl: 10}  # floor",
        "  # lorry",
        "  - {member: DB, point: 5, at: 0.5}",
    ]
    assert "Removed the support at C. Removed the force of 20 from BC." in reply["note"]


def test_a_load_counted_from_the_left_stays_on_its_span():
    text = edited(BEAM, edit("set-length", id="AB", length="5"))
    assert text == BEAM.replace("[4, 6", "[5, 6").replace("at: 7", "at: 8")
    assert edited(BEAM, edit("move-joint", id="B", x=5, y=0)) == BEAM.replace("[4, 6", "[5, 5")


def test_a_load_at_the_very_end_comes_back_with_it_and_says_so():
    reply = apply_edits("spans: [6]\nloads: [{point: 5, at: 6}]", [edit("set-length", id="AB", length=4)])
    assert "at: 4" in reply["text"] and "the force of 5" in reply["note"]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (edit("set-length", id="BC", length="2"), "too short for the force of 20"),
        (edit("set-length", id="BC", length=""), "No value"),
        (edit("set-length", id="BC", length="-1"), "greater than zero"),
        (edit("set-length", id="BC", length="3, 4"), "comma"),
        (edit("move-joint", id="B", x=11, y=0), "cannot pass C"),
        (edit("add-joint", x=4, y=0), "B is already there"),
        (edit("rename-joint", id="B", name="c"), "taken"),
        (edit("rename-joint", id="B", name="B: 1"), "cannot be the name"),
        (edit("set-load", id=0, values={"udl": ""}), "needs a size"),
        (edit("remove", kind="load", id=3), "no longer there"),
        (edit("set-support", id="Z", value="pin"), "no joint"),
        (edit("start", shape="frame", bays=99), "from 1 to 6"),
        (edit("fly"), "not one that"),
    ],
)
def test_refusals(change, words):
    with pytest.raises(HandcalcError, match=words):
        edited(BEAM, change)


@pytest.mark.parametrize(
    "typed", ["10, from: 2", "1}\nspans: [9]", "5 # kN", "null", '"', "*a", "[1], to: [2]"]
)
def test_what_is_typed_stays_one_value(typed):
    sketch = sketch_of(
        edited(BEAM, edit("set-load", id=0, values={"udl": typed}), edit("set", key="title", value=typed))
    )
    assert sketch["loads"][0]["typed"] == {"member": "AB", "udl": typed}
    assert (sketch["title"], len(sketch["members"])) == (typed, 3)


def test_letters_are_declared_and_units_are_not():
    text = edited(
        "spans: [4]\nsupports: cantilever\nask: {at: AB@L/4}\n",
        edit("add-span", length="L"),
        edit("add-load", values={"member": "AB", "udl": "2 kN/m"}),
        edit("add-load", values={"joint": "B", "point": "wL"}),
        edit("set-support", id="C", value={"ky": "k"}),
    )
    assert "symbols: [L, w, k]" in text and read_problem_text(text).ask.at == ("AB@1",)
    assert "symbols: [L, k]" in edited(text, edit("remove", kind="load", id=1))


def test_a_share_of_a_letter_stays_that_share_of_a_number():
    text = "symbols: [L]\nspans: [L]\nloads: [{point: 1, at: L/4}]"
    assert edited(text, edit("set-length", id="AB", length="6")) == "spans: [6]\nloads: [{point: 1, at: 1.5}]"


def test_a_given_span_is_still_given_after_a_split():
    text = edited("given: {L: 6}\nspans: [L, 4]", edit("add-joint", x=8, y=0))
    assert "B: [L, 0], D: [L + 2, 0], C: [L + 4, 0]" in text


def test_a_place_is_still_counted_from_its_own_end():
    text = edited(BEAM + "ask: {at: [BA@1, 5], deflection: BC@mid}", edit("set-length", id="AB", length="5"))
    assert text.endswith("ask: {at: [BA@1, 6], deflection: BC@mid}")
    text = edited(text, edit("ask", key="deflection", place="BC@3", value=False))
    assert text.endswith("ask: {at: [BA@1, 6]}")


def test_hinges_on_one_member_and_on_all():
    portal = edited("", edit("start", shape="portal"), edit("set-hinge", id="C", member="BC", value=True))
    assert "hinges: [CB]" in portal
    assert "hinges: [CE]" in edited(portal, edit("add-joint", x=2, y=4))
    assert "hinges: [C]" in edited(portal, edit("set-hinge", id="C", member="CD", value=True))
    assert "hinge at C" in apply_edits(portal, [edit("remove", kind="joint", id="C")])["note"]
    assert "hinges" not in edited(portal, edit("set-hinge", id="C", value=False))


def test_a_crown_stays_on_its_arch():
    assert "rise: 6" in edited(ARCH, edit("move-joint", id="C", x=10, y=6))
    text = edited(ARCH, edit("rename-joint", id="C", name="K"), edit("set-length", id="AK", length=24))
    assert "K: [12, 5]" in text and len(read_problem_text(text).joints) == 3


def test_an_alias_keeps_its_value():
    text = edited(
        "spans: [4]\nsupports: {A: &end pin, B: *end}  # both", edit("set-support", id="A", value="fixed")
    )
    assert "{A: fixed, B: pin}" in text and "# both" in text


def test_a_leg_is_lengthened_alone_and_other_stretched_members_are_named():
    portal = edited("", edit("start", shape="portal"), edit("add-load", values={"member": "BC", "udl": "5"}))
    reply = apply_edits(portal, [edit("set-length", id="CD", length="6", alone=True)])
    assert (reply["text"], reply["note"]) == (portal.replace("D: [6, 0]", "D: [6, -2]"), "")
    assert "B: [0, 6], C: [6, 6]" in edited(portal, edit("set-length", id="CD", length="6"))
    frame = edited("", edit("start", shape="frame", bays=1, storeys=2))
    reply = apply_edits(frame, [edit("set-length", id="CD", length="9", alone=True)])
    assert reply["note"] == "That changed the length of EF too."


def test_moving_loads_and_their_symbols_outlast_edits():
    moving = "moving: {axles: [P, 30], spacing: [2.5]}  # lorry\n"
    text = edited(
        f"given: {{P: 50}}\n{BEAM}{moving}",
        edit("remove", kind="member", id="BC"),
        edit("add-load", values={"joint": "B", "point": 1}),
    )
    assert moving in text
    assert "P: 50" in text
    assert not sketch_of(edited(BEAM + moving.replace("P", "50"), edit("remove", kind="load", id=0)))[
        "faults"
    ]
    assert not sketch_of(f"given: {{P: 50}}\n{BEAM}{moving}")["faults"]
