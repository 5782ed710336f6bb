"""Draws different numbers for each student."""

import math
import random
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from handcalc.basics.errors import HandcalcError, Place
from handcalc.basics.records import record
from handcalc.documents.choosing import choose_method, usual_method
from handcalc.documents.problems import read_problem_text
from handcalc.documents.solving import as_asked, options_from, run
from handcalc.mechanics.kinematics.constraints import kinematics_of
from handcalc.mechanics.kinematics.stability import require_stable
from handcalc.model import Problem, Sense
from handcalc.reading.document.decoding import read_text
from handcalc.reading.document.from_text import tree_from_text
from handcalc.reading.document.shapes import entries_of
from handcalc.reading.document.sources import data_of, text_of
from handcalc.reading.header import PROSE_KEYS, read_header
from handcalc.reading.loads.combinations import combined
from handcalc.reading.symbols import put_values
from handcalc.tutor.influence.asking import asked_questions

_TRIES_FOR_EACH = 20
_SPARE_TRIES = 200


@record
class Version:
    """A problem file with its values settled."""

    path: Path
    text: str
    combination: str | None = None

    def read(self) -> Problem:
        return combined(read_problem_text(self.text, str(self.path)), self.combination)


class Original:
    def __init__(self, path: Path, text: str, given: Mapping[str, str]) -> None:
        self.path, self._text, self._given = path, text, given
        self._fields = read_header(tree_from_text(text, str(path), PROSE_KEYS))
        self.problem = read_problem_text(text, str(path), given)
        self.vary = {name: each for name, each in self.problem.vary.items() if name not in given}

    @staticmethod
    def all_of(paths: Sequence[Path], given: Mapping[str, str]) -> list["Original"]:
        """A value that is set goes to each problem that has its symbol."""
        texts = [(path, read_text(path)) for path in paths]
        originals = [Original(path, text, {}) for path, text in texts]
        if not given:
            return originals
        names = [{str(name) for name in (*each.problem.samples, *each.problem.given)} for each in originals]
        names = [own | {"E", "I"} if "EI" in own else own for own in names]
        unknown = given.keys() - set().union(*names)
        return [
            Original(path, text, {name: value for name, value in given.items() if name in own | unknown})
            for (path, text), own in zip(texts, names, strict=True)
        ]

    def version(self, drawn: Mapping[str, str]) -> Version:
        asked = self.problem.cases.asked if self.problem.cases else None
        if not drawn and not self._given and not asked:
            return Version(self.path, self._text)
        data = {key: data_of(node) for key, node in self._fields.items() if not drawn or key != "vary"}
        put_values(data, self._fields, {**self._given, **drawn})
        if asked:
            # First in the student's own file, so that `check` marks against it without being told.
            written = entries_of(self._fields["combinations"], "'combinations'", "")
            written.sort(key=lambda entry: entry[0].text.split() != asked.split())
            data["combinations"] = {name.text: data_of(factors) for name, factors in written}
        return Version(self.path, text_of(data, as_json=self.path.suffix.lower() == ".json"), asked)

    def _draws(self, chance: random.Random, most: int) -> Iterator[dict[str, str]]:
        """Each combination at most once."""
        total, seen = math.prod(each.count for each in self.vary.values()), set[int]()
        while len(seen) < min(total, most):
            if (index := chance.randrange(total)) not in seen:
                seen.add(index)
                drawn = {}
                for name, each in self.vary.items():
                    index, own = divmod(index, each.count)
                    drawn[name] = each.value(own)
                yield drawn

    def sound_versions(self, count: int, chance: random.Random, method: str | None) -> list[Version]:
        """Up to so many. A draw that is unstable, or has a load or a place off its member, is drawn again."""
        versions, refusal = [], None
        for drawn in self._draws(chance, _TRIES_FOR_EACH * count + _SPARE_TRIES):
            version = self.version(drawn)
            try:
                _require_sound(version.read(), method)
            except HandcalcError as error:
                refusal = error
                continue
            versions.append(version)
            if len(versions) == count:
                break
        if versions or not refusal:
            return versions
        if not self.vary:
            raise refusal
        cause = f"No draw of its values gives a sound problem. {refusal.cause}"
        raise HandcalcError(cause, refusal.mend, Place(str(self.path)))


def choose_combination(originals: Sequence[Original], name: str | None) -> None:
    """It goes to each problem that has combinations, and at least one must."""
    for original in [each for each in originals if each.problem.cases] or originals:
        original.problem = combined(original.problem, name)


def _require_sound(problem: Problem, method: str | None) -> None:
    as_asked(problem, usual_method(problem), options_from("clockwise"))
    asked_questions(problem)
    estimated = bool(method and choose_method(problem, method, {}).estimate)
    collapses = not choose_method(problem, problem.method or method, {}).elastic
    if estimated or collapses or not problem.is_plain or any(member.cable for member in problem.members):
        run(problem, choose_method(problem, problem.method or method, {}).name, options_from("clockwise"))
    else:
        require_stable(kinematics_of(problem, Sense.ANTICLOCKWISE))


def draw_variants(
    originals: Sequence[Original], count: int, seed: int, method: str | None
) -> list[list[Version]]:
    """No two variants are alike, and no problem repeats its numbers until it has run out of them."""
    if count > 1 and not any(original.vary for original in originals):
        cause = "No problem says how its symbols vary, so the variants would all be alike."
        raise HandcalcError(
            cause, "Add a line such as 'vary: {w: {from: 10, to: 40, step: 2}, L: [4, 5, 6]}'."
        )
    _require_enough(
        math.prod(each.count for original in originals for each in original.vary.values()), count, ""
    )
    pools = [
        each.sound_versions(count, random.Random(f"{seed} {index}"), method)
        for index, each in enumerate(originals)
    ]
    _require_enough(math.prod(map(len, pools)), count, " that make sound problems")
    variants = []
    for number in range(count):
        chosen, shift = [], 0
        for pool in pools:
            number, digit = divmod(number, len(pool))
            shift += digit
            chosen.append(pool[shift % len(pool)])
        variants.append(chosen)
    return variants


def _require_enough(combinations: int, count: int, which: str) -> None:
    if combinations < count:
        cause = f"'vary' gives only {combinations} combinations{which}, too few for {count} variants."
        raise HandcalcError(cause, "Widen a range, take a smaller step, or vary another symbol.")
