"""The lines that a student's names may be about, each worked when it is first needed."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import groupby, pairwise

from handcalc.algebra import Expr, Rational, add_up, sstr, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.mechanics.influence.line import Extremes, Line
from handcalc.mechanics.influence.question import Question
from handcalc.mechanics.statics.curves import Zero
from handcalc.model.ask import AskedLine
from handcalc.model.places import Location
from handcalc.reading.places import read_place
from handcalc.tutor.influence.asking import asked_questions, read_question
from handcalc.tutor.influence.working import WorkedLine, work_question
from handcalc.tutor.marking.influence.names import Name
from handcalc.tutor.marking.quantities import SIGNED_BY_HABIT, Kind
from handcalc.tutor.marking.reference import Reference

_KINDS: dict[str, Kind] = {"R": "vertical", "H": "horizontal", "N": "axial", "V": "shear", "M": "bending"}
_IN_WORDS = (
    (r"(?i)^(?:bending )?moments?(?![a-z])|^B\.?M\.?(?![a-z])", "M"),
    (r"(?i:^shear(?![a-z]))|^S\.?F\.?(?![a-z])|^[SQ](?![a-z])", "V"),
    (r"(?i)^horizontal (?:reaction|thrust)|^thrust", "H"),
    (r"(?i)^(?:vertical |support )?reaction", "R"),
)
_NAME = re.compile(r"([A-Za-z])(?: at |[ _]|(?=[(@A-Z\d])|$)[(@]?(.*?)\)?")
_SIDE = re.compile(r"(?i)[ _,]*(?:just )?(?:(left|-)|right|\+)$")
_REACTION_LETTERS = {"vertical": "R", "horizontal": "H", "couple": "M"}


class Worked:
    """One line. Its exact values are estimated at the marking's own sample values."""

    def __init__(self, reference: Reference, question: Question, place: str = "") -> None:
        """`place` is the section's, as it was written."""
        self._reference, self.question, self.effect = reference, question, question.effect
        self.estimate, effect = reference.problem.estimate, question.effect
        self.name = effect.letter + (f"({place})" if place else f"_{effect.label}" * bool(effect.label))
        is_couple = effect.kind == "reaction" and effect.is_moment
        self.kind: Kind = "couple" if is_couple else _KINDS[effect.letter]
        self.sign_rule = SIGNED_BY_HABIT.get(self.kind, "One sign convention must hold throughout.")
        is_at_support = bool(effect.location and effect.location.point.joint in question.problem.supports)
        self.has_either_sign = self.kind in ("shear", "couple", "horizontal") or (
            self.kind == "bending" and (is_at_support or not question.problem.is_beam)
        )

    @cached_property
    def _found(self) -> WorkedLine:
        return work_question(self.question, self._reference.style)

    @property
    def line(self) -> Line:
        assert self._found.line
        return self._found.line

    @property
    def extremes(self) -> Extremes:
        assert self._found.extremes
        return self._found.extremes

    def _places(self, zeros: Sequence[Zero]) -> Iterator[Expr]:
        length = self.line.length
        for zero in zeros:
            share = Rational(f"{zero.at / self.question.problem.estimate(length):.12g}")
            yield tidy(share * length) if zero.position is None else zero.position

    @cached_property
    def ordinates(self) -> list[Expr]:
        """At the breaks and the peaks."""
        ends = (piece.at(x) for piece in self.line.pieces for x in (piece.start, piece.stop))
        return [*ends, *map(self.line.at, self._places(self.line.peaks))]

    @cached_property
    def height(self) -> float:
        return max(abs(self.estimate(each)) for each in self.ordinates)

    @cached_property
    def cuts(self) -> list[Expr]:
        """The breaks and the zeros, from left to right."""
        return sorted({*self.line.breaks, *self._places(self.line.zeros)}, key=self.question.problem.estimate)

    @cached_property
    def lobes(self) -> list[Expr]:
        """The area of each stretch that keeps one sign."""
        areas = (area for pair in pairwise(self.cuts) if (area := self.line.area(*pair)) != 0)
        return [add_up(each) for _, each in groupby(areas, lambda area: self.estimate(area) > 0)]

    def x_of(self, place: str) -> Expr | None:
        question, path = self.question, self.question.path
        if place in question.load_at:
            return question.load_at[place]
        if place in path.joints:
            return path.xs[path.joints.index(place)]
        if place == self.effect.label.partition(",")[0] and question.section_x is not None:
            return question.section_x
        if side := _SIDE.search(place):
            return self.x_of(place[: side.start()])
        try:
            found = read_place(question.problem, place, path.run)
        except HandcalcError:
            return None
        if not isinstance(found, Location):
            return None
        x = path.x_of(question.problem, found.point.member, found.point.at)
        if x is None or "." not in place:
            return x
        close = 0.002 * self.estimate(path.length)  # 3.33 may stand for a jump at 10/3
        return next((at for at in self.line.breaks if abs(self.estimate(at - x)) < close), x)

    def without_own_loads(self) -> "Worked":
        problem = replace(self.question.structure, moving=self.question.problem.moving)
        return Worked(self._reference, replace(self.question, problem=problem))

    def at_midspan(self) -> "Worked | None":
        with suppress(HandcalcError):
            return Worked(self._reference, read_question(self.question.problem, AskedLine("moment", "mid")))
        return None


class Lines:
    def __init__(self, reference: Reference) -> None:
        self._reference, self._problem = reference, reference.as_written
        pairs = zip(asked_questions(self._problem), self._problem.ask.influence, strict=True)
        self.asked = [Worked(reference, question, words.at) for question, words in pairs]
        self._others: dict[tuple[str, str], list[Worked]] = {}
        self.has_strayed = False
        """A heading named a line or a section that could not be told, so a bare name may be of that."""

    def is_ordinary(self, written: str, name: Name) -> bool:
        """Whether it is the name of something else that the problem asks for."""
        ask = self._problem.ask
        is_asked = bool(ask.at or ask.deflection) and self._reference.names.knows(written)
        return is_asked and (not name.way or "(max-" in written or written[0] in "vyxΔδD")

    def is_bare(self, name: Name) -> bool:
        return parts_of(name.effect) in (("M", ""), ("V", ""))

    def meant(self, name: Name, current: Sequence[Worked]) -> tuple[list[Worked], bool]:
        """The likeliest first, with whether there is no doubt of that one."""
        letter, place = parts_of(name.effect)
        is_of_loads = name.what in ("extreme", "section")
        if place or (name.effect and not letter):
            found = self._named(name.effect, letter, place, bool(name.way) or name.is_of_a_line)
            if not found and is_of_loads and letter in ("M", "V"):  # as Mmax_AB, within one span
                return self.meant(replace(name, effect=letter, is_whole=True), [])[0], False
            return found, len(found) == 1
        letter = letter or "M" * (name.what == "section")
        if not letter and name.what == "plain":
            return [*(current or self.asked)] * name.is_of_a_line, False
        kept = [each for each in self.asked if letter in ("", each.effect.letter)]
        lines = [each for each in kept if not each.effect.is_envelope and name.what != "section"]
        envelopes = [each for each in kept if each.effect.is_envelope and is_of_loads]
        if is_of_loads and letter in ("M", "V") and not envelopes and self._problem.moving:
            unasked = self._worked({"M": "moment", "V": "shear"}[letter], "")
        else:
            unasked = []
        if name.is_whole and is_of_loads:
            return envelopes + unasked, len(envelopes + unasked) == 1
        headed = [
            each for each in current if letter in ("", each.effect.letter) and not each.effect.is_envelope
        ]
        headed *= name.what != "section"
        found = [*dict.fromkeys([*envelopes, *headed, *lines, *unasked])]
        if envelopes:
            return found, len(envelopes) == 1 and not (headed or self.has_strayed) and (
                bool(letter) or not lines
            )
        return found, not self.has_strayed and (bool(headed) or len(lines or unasked) == 1)

    def _named(self, written: str, letter: str, place: str, may_be_unasked: bool) -> list[Worked]:
        own = [each for each in self.asked if each.name == f"{letter}({place})"]
        labelled = ((each, each.effect.label) for each in self.asked if each.effect.letter == letter)
        own += [each for each, label in labelled if place in (label, label.partition(",")[0])]
        if own:
            return [*dict.fromkeys(own)]
        found: list[Worked] = []
        known = self._reference.names.get(f"{letter}_{place}" if letter else written)
        known = known or self._reference.names.get(f"F_{written}")
        if known and known[0].kind in _REACTION_LETTERS:
            found += self._worked(f"{_REACTION_LETTERS[known[0].kind]}_{known[0].near}", "")
        elif known and known[0].kind == "axial" and known[0].far:
            found += self._worked(f"N_{self._problem.label(known[0].end)}", "")
        if letter in ("M", "V"):
            found += self._worked({"M": "moment", "V": "shear"}[letter], place)
        asked = [each for each in found if each in self.asked]
        return asked or found * may_be_unasked

    def _worked(self, quantity: str, place: str) -> list[Worked]:
        """None, if the structure has no such thing. At a support, a shear has two sides."""
        if (quantity, place) not in self._others:
            self._others[quantity, place] = found = list[Worked]()
            side = _SIDE.search(place)
            path = next((each.path for each in self._problem.ask.influence), ())
            place = place[: side.start()] + ("-" if side[1] else "+") if side else place
            self._others[quantity, place] = found
            for suffix in ("-", "+") if quantity == "shear" and place and not side else ("",):
                with suppress(HandcalcError):
                    question = read_question(self._problem, AskedLine(quantity, place + suffix, path=path))
                    found.append(self._known(question) or Worked(self._reference, question, place))
        return [*dict.fromkeys(self._others[quantity, place])]

    def _known(self, question: Question) -> Worked | None:
        def key(each: Question) -> tuple[object, ...]:
            effect = each.effect
            if effect.location and each.section_x is not None:
                return effect.kind, each.section_x, effect.is_before and effect.is_sided
            return effect.kind, effect.joint, effect.component, effect.member, effect.location

        known = (*self.asked, *(each for found in self._others.values() for each in found))
        return next((each for each in known if key(each.question) == key(question)), None)


def parts_of(effect: str) -> tuple[str, str]:
    """Its letter and its subscript or place. Both are empty for a name such as B_y."""
    for pattern, letter in _IN_WORDS:
        effect = re.sub(pattern, letter, effect)
    found = _NAME.fullmatch(effect)
    if not found or found[1].upper() not in "RHMVNF":
        return "", ""
    return found[1].upper().replace("F", "N"), found[2]


def blanks_of_lines(reference: Reference) -> dict[str, list[str]]:
    """Names under headings, for each line that the problem asks for."""
    groups = {}
    for worked in Lines(reference).asked:
        name, is_envelope = worked.name, worked.effect.is_envelope
        names = [] if is_envelope else [f"IL {name} at {place}" for place in _telling_places(worked)]
        moving = worked.question.problem.moving
        if not is_envelope and any(not load.axles and load.length is None for load in moving):
            names += [f"positive area {name}", f"negative area {name}"]
        if moving:
            names += [f"max {name}", *[f"x of max {name}"] * (name == "M"), f"min {name}"]
        groups[f"{'Envelope of' if is_envelope else 'Influence line for'} {name}"] = names
    return groups


def _telling_places(worked: Worked) -> list[str]:
    """Those that are asked for, or else enough to fix the line."""
    if worked.question.load_at:
        return [*worked.question.load_at]
    path, pieces = worked.question.path, worked.line.pieces
    ends = [x for piece in pieces for x in (piece.start, piece.stop) if piece.at(x) != 0]
    middles = [tidy((piece.start + piece.stop) / 2) for piece in pieces if len(piece.coefficients) > 2]
    joints = dict(zip(path.xs, path.joints, strict=True))
    return [
        joints.get(x) or (f"{worked.estimate(x):.6g}" if x.is_number else sstr(x))
        for x in sorted({*ends, *middles}, key=worked.estimate)
    ]
