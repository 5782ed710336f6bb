"""An ordinate is what an ordinary solution gives with a load of 1 standing there."""

import random

import pytest

import handcalc
from handcalc.algebra import Rational, sstr
from handcalc.model.ask import AskedLine
from handcalc.sheet import Style
from handcalc.tutor.influence.asking import named_effects, read_question
from handcalc.tutor.influence.working import work_question
from tests.support import generated
from tests.support.determinate import determinate


def _truss(seed):
    """Of uneven panels. Crossed diagonals or a third support make it indeterminate."""
    rng = random.Random(seed)
    xs, lower, upper = [0, 4, 8, rng.choice([12, 11]), 16][: rng.randint(4, 5)], "ABCDE", "AFGH"
    lower = lower[: len(xs)]
    upper = upper[: len(xs) - 1] + lower[-1]
    joints = {name: [x, 0] for name, x in zip(lower, xs, strict=True)}
    joints |= {name: [x, rng.choice([3, 3, 4])] for name, x in zip(upper[1:-1], xs[1:], strict=False)}
    bars = [chord[i : i + 2] for chord in (lower, upper) for i in range(len(xs) - 1)]
    bars += [lower[i] + upper[i] for i in range(1, len(xs) - 1)]
    for i in range(1, len(xs) - 2):
        bars += rng.sample([lower[i] + upper[i + 1], upper[i] + lower[i + 1]], 1 + (seed % 4 == 1 and i == 1))
    supports = {"A": "pin", rng.choice(lower[-2:]): "roller"} | ({"B": "roller"} if seed % 4 == 3 else {})
    return {"joints": joints, "members": {bar[:: rng.choice([1, -1])]: {"EA": 1000} for bar in bars}} | {
        "supports": supports
    }


def _arch(seed):
    rng = random.Random(seed)
    arch = {"EI": 1000, "rise": rng.choice([3, 4, 5])} | [{"hinge": "crown"}, {}, {}, {"tie": 5000}][seed % 4]
    ends = [("pin", "pin"), ("pin", "pin"), ("fixed", "fixed"), ("pin", "roller")][seed % 4]
    return {
        "joints": {"A": [0, 0], "B": [rng.choice([12, 20]), 0]},
        "members": {"AB": arch},
        "supports": dict(zip("AB", ends, strict=True)),
    }


MAKERS = {
    "beam": lambda seed: generated.beam(seed, exotic=seed % 2 == 1),
    "determinate beam": lambda seed: determinate(generated.beam, seed, exotic=seed % 2 == 1),
    "frame": generated.frame,
    "determinate frame": lambda seed: determinate(generated.frame, seed),
    "truss": _truss,
    "arch": _arch,
}


def _unit_load(problem, path, x):
    """Written as a user would, from the joints' positions alone."""
    end, start, stop = next(each for each in path.stretches if each[2] > x)
    share, member = (x - start) / (stop - start), problem.member(end)
    if member.bar:
        return [{"joint": end.near, "point": sstr(1 - share)}, {"joint": end.far, "point": sstr(share)}]
    if member.rise is not None:
        return [{"member": "AB", "point": 1, "at": sstr(x)}]
    along = member.length * (share if end == member.key else 1 - share)
    return [{"member": problem.label(member.key), "point": 1, "at": sstr(along), "direction": "down"}]


def disagreements(kind, seed):
    rng, spec = random.Random(seed), MAKERS[kind](seed) | {"loads": []}
    # A release within a rigid part cannot move, and is refused.
    spec["members"] = {name: 3000 if each == "rigid" else each for name, each in spec["members"].items()}
    problem, style = handcalc.load(spec), Style(sign="anticlockwise")
    # Two pins of a beam that does not stretch can share a thrust in any way.
    effects = [each for each in named_effects(problem) if "beam" not in kind or each.letter != "H"]
    asked = [AskedLine(f"{each.letter}_{each.label}") for each in rng.sample(effects, min(2, len(effects)))]
    members = ["AB"] if kind == "arch" else [problem.label(m.key) for m in problem.members if not m.bar]
    place = f"{rng.choice(members)}@{rng.choice(['0.3L', '0.6L', '0', 'L'])}" if members else ""
    asked += [AskedLine(word, place) for word in ("moment", "shear") if place]
    worked = [work_question(read_question(problem, each), style) for each in asked]
    path = worked[0].question.path
    for share in rng.sample(range(1, 23), 2):
        x = path.length * Rational(share, 23)
        loaded = spec | {"loads": _unit_load(problem, path, x)}
        results = handcalc.solve(loaded, sign="anticlockwise", at=[place] if place else [])
        for words, each in zip(asked, worked, strict=True):
            effect = each.question.effect
            if effect.kind == "reaction":
                due = results.reactions[effect.joint][effect.component]
            elif effect.kind == "bar":
                due = (results.axial_forces if problem.is_truss else results.ties)[effect.label]
            else:
                section = results.sections[place]
                due = {**section, **(section.get("before", {}) if effect.is_before else {})}[effect.kind]
            found = problem.estimate(each.line.at(x))
            if found != pytest.approx(float(due), abs=1e-7):
                yield words.quantity, words.at, x, found, float(due)


@pytest.mark.parametrize("kind", MAKERS)
@pytest.mark.parametrize("seed", range(4))
def test_ordinates_are_those_of_an_ordinary_solution(kind, seed):
    assert not list(disagreements(kind, seed))
