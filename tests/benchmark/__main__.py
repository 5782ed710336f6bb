"""Times handcalc against its targets, as ratios from one run: python -m tests.benchmark

It needs Linux or macOS, and for its first line `pip install -e ".[benchmark]"`. The last three lines need
Chromium and `npm install`, and `python -m tests.benchmark site` gives them alone.
"""

import importlib.util
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import sympy
from sympy.physics.continuum_mechanics.beam import Beam

import handcalc
from handcalc.basics.examples import examples
from handcalc.web.jobs import answer
from tests.benchmark import problems, static_site

DISPLACEMENT_METHODS = ("slope-deflection", "moment-distribution", "reduced-stiffness", "stiffness")
# A fresh, small process starts each command, since a child's peak memory begins at its parent's.
LAUNCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, capture_output=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def cold(*arguments, runs=5):
    """The best of so many, with compiled modules cached as an installation has them."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    command = [sys.executable, "-c", LAUNCHER, sys.executable, *map(str, arguments)]
    trials = [
        subprocess.run(command, check=True, capture_output=True, env=environment).stdout.split()
        for _ in range(runs)
    ]
    return min(
        Cost(float(seconds), int(peak) / (2**20 if sys.platform == "darwin" else 2**10))
        for seconds, peak in trials
    )


def warm(work, runs=9):
    """The median, after one run that is not counted. `work` is given the number of the run."""

    def timed(run):
        start = time.perf_counter()
        work(run)
        return time.perf_counter() - start

    return statistics.median([timed(run) for run in range(runs + 1)][1:])


def in_turn(*measures, rounds=7):
    """The best of each. Taking turns shares a busy spell of the machine between them."""
    return [
        min(times)
        for times in zip(*([measure() for measure in measures] for _ in range(rounds)), strict=True)
    ]


def by_sympy(_):
    E, inertia, w, L, P = sympy.symbols("E I w L P", positive=True)
    beam, reactions = Beam(4 * L, E, inertia), sympy.symbols("R0:5")
    for number, reaction in enumerate(reactions):
        beam.apply_load(reaction, number * L, -1)
    beam.apply_load(w, 0, 0, end=4 * L)
    beam.apply_load(P, L / 2, -1)
    beam.bc_deflection = [(number * L, 0) for number in range(5)]
    beam.solve_for_reaction_loads(*reactions)


def report(work, ours, theirs, target, unit="s"):
    verdict = "met" if ours <= target * theirs else "missed"
    print(
        f"| {work} | {ours:.3g} {unit} | {theirs:.3g} {unit} | {ours / theirs:.2f} | {target:g} | "
        f"{verdict} |",
        flush=True,
    )


def main(folder):
    def written(name, spec):
        (folder / name).write_text(json.dumps(spec))
        return folder / name

    def solve(problem, *options, runs=5):
        return cold("-m", "handcalc", "solve", problem, *options, "-o", folder / "out.html", runs=runs)

    def influence(problem, *options):
        return cold("-m", "handcalc", "influence", problem, *options, "-o", folder / "out.html", runs=1)

    rivals = [name for name in ("anastruct", "pycba") if importlib.util.find_spec(name)]
    overhang, importing, *others = in_turn(
        lambda: solve(examples()["overhang-beam"], runs=1).seconds,
        lambda: cold("-c", "import sympy", runs=1).seconds,
        *(
            lambda n=name: cold(Path(__file__).with_name("rivals.py"), n, folder, runs=1).seconds
            for name in rivals
        ),
    )
    report("Overhang beam to HTML, cold, against importing SymPy", overhang, importing, 2)
    if others:
        report(f"The same, against the faster of {' and '.join(rivals)}", overhang, min(others), 0.5)
    symbolic = handcalc.load(problems.symbolic_beam())
    tracing = in_turn(lambda: warm(lambda _: handcalc.solve(symbolic), 3), lambda: warm(by_sympy, 3))
    report("Four symbolic spans, warm, against SymPy's `Beam`", *tracing, 1)
    short, long = (solve(written("beam.json", problems.beam(count)), runs=3) for count in (4, 40))
    report("40 spans to HTML, cold, against 4", long.seconds, short.seconds, 4)
    report("The same, in memory", long.megabytes, short.megabytes, 2, "MB")
    five, train = written("five.json", problems.beam(5)), written("train.json", problems.train(3, 12))
    unloaded = written("unloaded.json", problems.beam(5) | {"loads": []})
    ordinary, line, envelope = in_turn(
        lambda: solve(five, runs=1).seconds,
        lambda: influence(unloaded, "moment", "--at", "BC@2").seconds,
        lambda: influence(train, "moment").seconds,
        rounds=3,
    )
    report("An influence line of five spans, cold, against solving them", line, ordinary, 2)
    report("The envelope of twelve axles on three spans, against the same", envelope, ordinary, 10)
    towers = [
        solve(written("frame.json", problems.frame(10, 3)), "-m", method, runs=1)
        for method in DISPLACEMENT_METHODS
    ]
    for method, tower in zip(DISPLACEMENT_METHODS, towers, strict=True):
        report(f"10 storeys and 3 bays by {method}, against the overhang beam", tower.seconds, overhang, 15)
    report("The most memory of those four", max(tower.megabytes for tower in towers), 500, 1, "MB")
    three = problems.beam(3)
    varied = three | {
        "vary": {"w": {"from": 1, "to": 200}},
        "loads": [*three["loads"], {"member": "BC", "point": "w", "at": 2}],
    }
    handout = cold(
        "-m",
        "handcalc",
        "handout",
        written("varied.json", varied),
        "--variants",
        200,
        "-o",
        folder / "class",
        runs=1,
    )
    report("200 variants of three spans, against the overhang beam", handout.seconds, overhang, 30)
    edit = warm(
        lambda run: answer("solve", {"text": json.dumps(three | {"spans": [4 + run / 8, 5, 6]})})["html"]
    )
    report("An edit to three spans in the workbench, on the server", edit, 0.15, 1)
    wrong = {"M_BA": 61.3, "M_BC": -48.7, "M_CB": 77.1}
    checks = [three, problems.frame(1, 1)]
    slowest = max(
        warm(lambda _, s=spec, a=answers: handcalc.check(s, a).to_text(), 3)
        for spec, answers in zip(checks, (wrong, {"M_A0-A1": 61.3, "M_A1-A0": 7.7}), strict=True)
    )
    report("A check of three spans or a portal that no slip explains", slowest, 1, 1)


def in_browser(folder):
    first, edit, megabytes = static_site.measure(folder / "site")
    native = cold("-m", "handcalc", "solve", "overhang-beam", "-o", folder / "out.html").seconds
    report("A site's first live solution, with an empty cache, against the overhang beam", first, native, 12)
    report("An edit to three spans on a site, solved and laid out", edit, 0.3, 1)
    report("A site's download, compressed", megabytes, 12, 1, "MB")


with tempfile.TemporaryDirectory() as name:
    print("| Work | Ours | Against | Ratio | Target | |\n| --- | --- | --- | --- | --- | --- |")
    if sys.argv[1:] != ["site"]:
        main(Path(name))
    if static_site.can_run():
        in_browser(Path(name))
    else:
        print("A site is not timed without Chromium and `npm install`.", file=sys.stderr)
