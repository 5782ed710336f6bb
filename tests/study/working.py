"""How well `check` finds the first wrong line: python -m tests.study.working [PROBLEMS [KIND ...]]

With KIND:SEED or KIND:SEED:NUMBER in place of those, it prints that script with its marks.
"""

import random
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import handcalc
from tests.study.scripts import displacements, forces, tables
from tests.study.scripts.page import Page

KINDS = {
    "slope-deflection-beam": displacements.slope_deflection_beam,
    "slope-deflection-portal": displacements.slope_deflection_portal,
    "distribution-beam": tables.distribution_beam,
    "distribution-portal": tables.distribution_portal,
    "stiffness": displacements.stiffness,
    "force": forces.force,
    "statics-beam": forces.statics_beam,
    "statics-truss": forces.statics_truss,
}
SPOILED_PER_PROBLEM = 2


@dataclass
class Script:
    label: str
    page: Page
    spec: dict
    options: dict

    def check(self):
        """The report's JSON."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "working.txt")
            path.write_text("\n".join(self.page.lines) + "\n", encoding="utf-8")
            return handcalc.check(handcalc.load(self.spec), path, **self.options).to_dict()


def script(kind, seed, spoil_at=None):
    page = Page(f"{kind} {seed}", spoil_at)
    label = f"{kind}:{seed}" + ("" if spoil_at is None else f":{spoil_at}")
    return Script(label, page, *KINDS[kind](page))


def scripts(kind, seed):
    """The right one, and then spoiled ones, with any whose spoiling is hidden."""
    yield (right := script(kind, seed))
    numbers, wanted = list(range(right.page.count)), SPOILED_PER_PROBLEM
    random.Random(right.label).shuffle(numbers)
    while numbers and wanted:
        try:
            spoiled = script(kind, seed, numbers.pop())
        except ZeroDivisionError:  # the student could not have gone on
            continue
        wanted -= not spoiled.page.spoiled.hidden
        yield spoiled


def outcomes(each):
    """What was asked of the checker, and whether it did so."""
    spoiled = each.page.spoiled
    if spoiled and spoiled.hidden:
        return {"hidden": True}
    try:
        report = each.check()
    except handcalc.HandcalcError:
        return {"named": False, "alone": False} if spoiled else {"cleared": False}
    wrong = [line["line"] for line in report["lines"] if line["verdict"] == "wrong"]
    if not spoiled:
        return {"cleared": not wrong}
    named = (report["first_wrong"] or {}).get("line") == spoiled.line
    return {"named": named, "alone": wrong == [spoiled.line]}


def main(problems, kinds):
    print(f"{'':<26}{'line named':>14}{'and no other':>14}{'right, accused':>16}{'hidden':>8}")
    everything, failures = Counter(), []
    for kind in kinds:
        counts = Counter()
        for each in (each for seed in range(problems) for each in scripts(kind, seed)):
            found = outcomes(each)
            counts.update(found.items())
            failures += [f"{each.label} (not {asked})" for asked, done in found.items() if not done][:1]
        everything += counts
        _print_row(kind, counts)
    _print_row("all", everything)
    print(*failures, sep="\n")


def _print_row(label, counts):
    named, alone, accused = (
        f"{counts[asked, outcome]} of {counts[asked, True] + counts[asked, False]}"
        for asked, outcome in [("named", True), ("alone", True), ("cleared", False)]
    )
    print(f"{label:<26}{named:>14}{alone:>14}{accused:>16}{counts['hidden', True]:>8}", flush=True)


def show(label):
    kind, *numbers = label.split(":")
    each = script(kind, *map(int, numbers))
    report = each.check()
    verdicts = {line["line"]: line["verdict"] for line in report["lines"]}
    print(each.spec, each.options, each.page.spoiled, sep="\n")
    for number, line in enumerate(each.page.lines, 1):
        print(f"{number:>3} {verdicts.get(number, ''):<15}{line}")
    print(report["first_wrong"])


if __name__ == "__main__":
    first, *rest = sys.argv[1:] or ["40"]
    if first.isdigit():
        main(int(first), rest or KINDS)
    else:
        for label in [first, *rest]:
            show(label)
