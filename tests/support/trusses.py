"""Determinate trusses: the textbook kinds, and seeded random ones."""

import random
from string import ascii_uppercase

import handcalc
from tests.support.generated import first_solvable


def truss(joints, bars, supports, loads):
    """A load is a joint's downward force, or an entry of the file."""
    if isinstance(loads, dict):
        loads = [{"joint": joint, "point": size} for joint, size in loads.items()]
    members = {bar: {"EA": 1000} for bar in bars.split()}
    return {"joints": joints, "members": members, "supports": supports, "hinges": [], "loads": loads}


def placed(names, *points):
    return dict(zip(names, map(list, points), strict=True))


PRATT = truss(
    placed("ABCDEFGH", (0, 0), (4, 0), (8, 0), (12, 0), (16, 0), (12, 3), (8, 3), (4, 3)),
    "AB BC CD DE EF FG GH AH BH CG DF CH CF",
    {"A": "pin", "E": "roller"},
    {"B": 30, "C": 60, "D": 30},
)
CAMELBACK = truss(
    placed("ABCDEFGH", (0, 0), (4, 0), (8, 0), (12, 0), (16, 0), (12, 3), (8, 4.5), (4, 3)),
    "AB BC CD DE EF FG GH AH BH CG DF CH CF",
    {"A": "pin", "E": "roller"},
    {"B": 30, "C": 60},
)
K_TRUSS = truss(
    placed(
        "ABCDEFGHIJK",
        (0, 0),
        (4, 0),
        (8, 0),
        (12, 0),
        (0, 6),
        (4, 6),
        (8, 6),
        (12, 6),
        (0, 3),
        (4, 3),
        (8, 3),
    ),
    "AB BC CD EF FG GH AI IE BJ JF CK KG DH IB IF JC JG KD KH",
    {"A": "pin", "E": "pin"},
    {"D": 20, "C": 10},
)
K_TRUSS["members"].pop("IE")
FINK = truss(
    placed(
        "ABCDEFGHIJKLMNO",
        *((0, 0), (2, 1), (4, 2), (6, 3), (8, 4), (10, 3), (12, 2), (14, 1), (16, 0)),
        *((2.5, 0), (5, 0), (11, 0), (13.5, 0), (6.5, 2), (9.5, 2)),
    ),
    "AB BC CD DE EF FG GH HI AJ JK KL LM MI BJ CJ CK CN DN KN NE HM GM GL GO FO LO OE",
    {"A": "pin", "I": "roller"},
    dict.fromkeys("BCDEFGH", 10),
)
COMPLEX = truss(
    placed("ABCDEF", (0, 0), (8, 0), (11, 4), (8, 9), (0, 6), (-3, 4)),
    "AB BC CD DE EF FA AD BE CF",
    {"A": "pin", "B": "roller"},
    {"D": 20, "C": 10},
)
THREE_HINGED = truss(
    placed("ABCDE", (0, 0), (0, 4), (4, 7), (8, 4), (8, 1)),
    "AB BC AC CD DE CE",
    {"A": "pin", "E": "pin"},
    [
        {"joint": "B", "point": 12, "direction": "right"},
        {"joint": "D", "point": 20},
        {"joint": "C", "point": 8},
    ],
)
GABLE = truss(
    placed("ABCDEFG", (0, 0), (0, 4), (3, 4), (6, 8), (9, 4), (12, 4), (12, 1)),
    "AB AC BC BD CD DE DF EF EG FG",
    {"A": "pin", "G": "pin"},
    {"B": 10, "D": 20, "E": 15},
)
NESTED = truss(
    placed("ABCDEF", (0, 0), (12, 0), (6, 9), (4, 3), (8, 2), (7, 5)),
    "AB BC CA DE EF FD AD BE CF",
    {"A": "pin", "B": "roller"},
    {"D": 20, "C": 10},
)
ON_A_WALL = truss(
    placed("ABCDE", (0, 0), (4, 0), (8, 0), (4, 3), (0, 6)),
    "AB BC CD DE BD AD",
    {"A": "pin", "E": "pin"},
    {"C": 30},
)


def random_truss(seed):
    """Joints are added on two bars, or by splitting a bar, which also makes compound and complex trusses."""
    rng = random.Random(seed)
    while handcalc.load(spec := first_solvable(_truss, rng, False)).notes:
        pass  # a bar ran through a joint, and was split there
    return spec


def _truss(rng, _):
    names = ascii_uppercase[: rng.randint(4, 8)]
    grid = [(4 * i, 3 * j) for i in range(4) for j in range(3)]
    bars = ["AB"]
    for count, name in enumerate(names[2:], 2):
        ends = rng.sample(names[:count], 2)
        if count > 3 and rng.random() < 0.5:
            ends = list(bars.pop(rng.randrange(len(bars))))
            ends.append(rng.choice([each for each in names[:count] if each not in ends]))
        bars += [(name + end)[:: rng.choice([1, -1])] for end in ends]
    pin, other = rng.sample(names, 2)
    supports = {pin: "pin", other: rng.choice(["roller", "roller", {"ky": 500}, "pin"])}
    if supports[other] == "pin":
        bars.pop(rng.randrange(len(bars)))
    ways = ["down", "down", "right"]
    loads = [
        {"joint": j, "point": rng.randint(5, 60), "direction": rng.choice(ways)} for j in rng.sample(names, 2)
    ]
    return truss(placed(names, *rng.sample(grid, len(names))), " ".join(bars), supports, loads)
