"""Seeded structures that are more crowded than any a textbook would set."""

import random

SUPPORTS = ["pin", "roller", "fixed", "guided-horizontal", {"ky": 500}, {"type": "pin", "kr": 4000}]


def _member_load(chance: random.Random, member: str, length: float, directions: list[str]) -> dict:
    size, direction = chance.choice([8, 12.5, 40, 125, -30]), chance.choice(directions)
    at = round(length * chance.choice([0.2, 0.5, 0.75]), 2)
    kinds = [
        {"point": size, "at": at, "direction": direction},
        {"udl": size, "direction": direction},
        {"udl": size, "from": at, "direction": direction},
        {"linear": [chance.choice([0, 10, -10]), size], "direction": direction},
        {"moment": size, "at": at, "direction": "clockwise"},
    ]
    return {"member": member, **chance.choice(kinds)}


def beam(seed: int, count: int = 0) -> dict:
    chance = random.Random(seed)
    spans = [chance.choice([1.5, 3, 4, 4.5, 6, 8]) for _ in range(count or chance.randint(1, 7))]
    joints = {str(index + 1): sum(spans[:index]) for index in range(len(spans) + 1)}
    loads = [
        _member_load(chance, f"{index + 1}-{index + 2}", span, ["down", "down", "down", "up", "240 deg"])
        for index, span in enumerate(spans)
        for _ in range(chance.randint(1, 2))
    ]
    supports = {name: chance.choice(SUPPORTS) for name in joints} | {"1": "fixed"}
    return {"joints": joints, "supports": supports, "loads": [*loads, {"joint": "2", "settlement": "5 mm"}]}


def frame(seed: int, storeys: int = 0, bays: int = 0) -> dict:
    chance = random.Random(seed)
    storeys, bays = storeys or chance.randint(1, 3), bays or chance.randint(1, 2)
    splay = chance.choice([0, 0, 3]) if storeys < 4 else 0
    name = "{}{}".format
    lines = "ABCDEFG"[: bays + 1]
    joints = {
        name(line, floor): [6 * x, 4 * floor] for floor in range(storeys + 1) for x, line in enumerate(lines)
    }
    joints["A0"] = [-splay, 0]
    columns = [f"{line}{floor}-{line}{floor + 1}" for line in lines for floor in range(storeys)]
    beams = [
        f"{lines[x]}{floor}-{lines[x + 1]}{floor}" for x in range(bays) for floor in range(1, storeys + 1)
    ]
    loads = [_member_load(chance, member, 6, ["down"]) for member in beams]
    loads += [_member_load(chance, columns[0], 4, ["right", "normal", "down"])]
    loads += [{"joint": f"A{floor + 1}", "point": 15, "direction": "right"} for floor in range(storeys)]
    supports = {f"{line}0": chance.choice(SUPPORTS) for line in lines} | {"A0": "fixed"}
    return {"joints": joints, "members": columns + beams, "supports": supports, "loads": loads}
