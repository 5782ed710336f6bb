"""Takes from a page what is about influence lines and marks it. The rest is left for the ordinary marking."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, product

from handcalc.algebra import Expr
from handcalc.basics.errors import NOWHERE, HandcalcError
from handcalc.basics.records import record
from handcalc.reading.answers import Answers
from handcalc.reading.document.commas import uses_decimal_commas
from handcalc.reading.document.tree import quoted
from handcalc.reading.quantities import dimensions
from handcalc.tutor.marking.answers.conventions import DRIFT, allowance
from handcalc.tutor.marking.answers.directions import direction_in, sense_of
from handcalc.tutor.marking.answers.expressions import NUMBER
from handcalc.tutor.marking.answers.sides import Sides, unit_apart
from handcalc.tutor.marking.answers.statements import Number
from handcalc.tutor.marking.influence.entries import Entry, entries_in
from handcalc.tutor.marking.influence.lines import Lines, Worked, parts_of
from handcalc.tutor.marking.influence.names import OF_A_LINE, Name, name_in
from handcalc.tutor.marking.influence.rights import SLIPS, Rights, rights_of, slips
from handcalc.tutor.marking.reference import Reference
from handcalc.tutor.marking.working.line_marks import Verdict

_REMARK = re.compile(r"\s\(([A-Za-z][A-Za-z -]*)\)$|\s([A-Za-z]{2,}|[TC↑↓→←↺↻])$|(?<=\d)([TC])$")
_UNCLEAR = "It is not clear what this is of. Write a name such as 'IL R_B at 3' or 'max R_B'."
_LOOK_AT = {
    "ordinate": "the line's ordinate there",
    "peak": "the shape of the line",
    "area": "the area under the line",
    "extreme": "where the loads stand on the line, and the sum that they give",
    "section": "the section under the critical load",
}


@record
class Mark:
    entry: Entry
    verdict: Verdict
    right: Expr | None = None
    """In the student's signs, where theirs is not correct."""
    message: str = ""
    """The slip that gives their value, or why it is not marked."""
    hint: str = ""
    slip: str = ""


@record
class _Claim:
    entry: Entry
    name: Name
    value: Number
    sense: int
    """Of a word after the value, such as `hogging`."""
    readings: list[tuple[Worked, Rights]]
    """The likeliest first."""
    is_certain: bool
    has_least: bool

    @property
    def subject(self) -> tuple[object, ...]:
        return self.readings[0][0], self.name.what, self.name.way, self.name.sign, self.name.places


class Marker:
    def __init__(self, reference: Reference, answers: Answers, tolerance: float | None) -> None:
        self._reference, self._answers, self._tolerance = reference, answers, tolerance
        self._sides = Sides(reference, uses_decimal_commas("\n".join(answers.lines)))
        self._lines, self._estimate = Lines(reference), reference.problem.estimate
        self._current: list[Worked] = []
        """The lines that the last heading or name was about."""
        self._senses: dict[Worked, int] = {}
        self.marks: list[Mark] = []
        self.starts_at: int | None = None
        """The first line that shows the page to be about moving loads."""
        self.heading_at = 0
        """That line, if it is a heading."""
        named = [(entry, self._name(entry)) for entry in entries_in(answers)]
        self._with_least = {parts_of(name.effect) for _, name in named if name.way < 0}
        self._claims = [claim for entry, name in named for claim in self._read(entry, name)]
        self._choose_signs()
        self.marks += filter(None, map(self._mark, self._claims))
        self.marks.sort(key=lambda mark: mark.entry.line)

    @property
    def reversed_lines(self) -> list[str]:
        return [worked.name for worked, sense in self._senses.items() if sense < 0]

    def _name(self, entry: Entry) -> Name:
        (bare, unit), joints = unit_apart(entry.name), self._reference.problem.joints
        name = name_in(bare if unit and unit not in joints else entry.name)
        left = re.escape(min(joints, key=lambda joint: self._estimate(joints[joint].position.x)))
        from_left = rf" from (?:{left}|(?:the )?left(?: end| support)?)$"
        name = replace(name, effect=re.sub(from_left, "", name.effect))
        name = replace(name, places=tuple(re.sub(from_left, "", each) for each in name.places))
        if name.what == "extreme" and entry.load_at and self._lines.is_bare(name):
            return replace(name, effect=f"{name.effect} at {entry.load_at}")
        if name.what == "plain" and (place := entry.load_at or entry.then_at):
            is_of_a_line = name.is_of_a_line or (bool(entry.load_at) and name.effect not in ("M", "V"))
            return replace(name, what="ordinate", places=(place,), is_of_a_line=is_of_a_line)
        return name

    def _read(self, entry: Entry, name: Name) -> Iterator[_Claim]:
        if not entry.sides or not entry.sides[-1]:
            self._heading(entry, name)
            return
        if self._lines.is_ordinary(entry.name, name):
            return
        meant, is_one = self._lines.meant(name, self._current)
        if name.what == "extreme" and entry.then_at and self._lines.is_bare(name) and not name.is_whole:
            meant += self._lines.meant(replace(name, effect=f"{name.effect} at {entry.then_at}"), [])[0]
        is_ours = name.is_of_a_line or (bool(name.way) and bool(self._reference.problem.moving))
        is_ours |= name.what == "ordinate" and bool(meant) and not self._reference.names.knows(entry.name)
        if is_ours or (meant and (self._reference.problem.moving or "x" in entry.sides[-1])):
            self.starts_at = self.starts_at or entry.line
        if name.effect and is_ours and is_one and self._answers.working and meant[0] in self._lines.asked:
            self._current = meant[:1]
        if name.what == "plain" and self._is_a_piece(entry, meant):
            self.marks.append(Mark(entry, "correct"))
            return
        has_least = parts_of(name.effect) in self._with_least
        try:
            if not meant:
                raise HandcalcError(_UNCLEAR)
            value, sense = self._value(entry, name, meant[0])
            if not (readings := list(self._readings(name, meant, value, has_least))):
                lost = next((each for each in name.places if meant[0].x_of(each) is None), "")
                raise HandcalcError(f"{quoted(lost)} is no place on the load's path." if lost else _UNCLEAR)
        except HandcalcError as error:
            if is_ours and self._answers.entries:
                place = replace(self._answers.place, line=entry.line) if self._answers.place.file else NOWHERE
                cause = f"{quoted(entry.name)} cannot be marked. {error.cause}"
                raise HandcalcError(cause, error.mend or "--template lists the usual names.", place) from None
            self.marks += [Mark(entry, "not-marked", message=error.cause)] * is_ours
            return
        # y1 and y2 are often the ordinates under the axles, and M at 3 may be of a section there.
        is_vague = bool(re.fullmatch(r"\w+?_?\d", entry.name)) and name.what == "ordinate"
        is_vague |= name.what == "ordinate" and not name.is_of_a_line and self._lines.is_bare(name)
        is_vague |= bool(re.match("(?i)position|x_?max", entry.name))
        is_vague |= name.what == "extreme" and bool(entry.load_at)
        if name.what == "ordinate" and not name_in(entry.name).is_of_a_line:
            is_vague |= abs(value.value) > 2 * readings[0][1].largest  # the real loads may stand there
        is_certain = is_ours and is_one and not is_vague and readings[0][1].is_certain
        yield _Claim(
            entry, replace(name, is_of_a_line=is_ours), value, sense, readings, is_certain, has_least
        )

    def _readings(
        self, name: Name, meant: list[Worked], value: Number, has_least: bool
    ) -> Iterator[tuple[Worked, Rights]]:
        """An envelope is slow to work, so the search stops at a line that gives their value."""
        for worked in meant:
            try:
                rights = rights_of(name, worked, has_least)
            except HandcalcError:
                if worked is meant[0]:
                    raise
                continue
            if rights:
                yield worked, rights
                sizes = (self._estimate(each) for each in (*rights.values, *rights.sizes))
                if name.way and any(self._agrees(value, each, rights.largest) for each in sizes):
                    return

    def _heading(self, entry: Entry, name: Name) -> None:
        if OF_A_LINE.search(entry.name) or re.search(r"(?i)unit load|moving|train|axle", entry.name):
            self.heading_at = self.heading_at if self.starts_at else entry.line
            self.starts_at = self.starts_at or entry.line
        effect = f"{name.effect} at {name.places[0]}" if name.what == "ordinate" else name.effect
        meant, is_one = self._lines.meant(Name("plain", effect, is_of_a_line=True), [])
        if re.match(r"(?i)(?:for |consider )?(?:at|section)\b", entry.name):
            self._current, self._lines.has_strayed = [], True
        elif OF_A_LINE.search(entry.name) or (effect and meant):
            self._current = meant[:1] if is_one else []
            self._lines.has_strayed = bool(effect) and not meant

    def _is_a_piece(self, entry: Entry, meant: list[Worked]) -> bool:
        """Whether an expression in x is one of the line's. If not, x may run from elsewhere."""
        typed = re.split(r",|\sfor\s|\s\((?=[^)]*[<≤])", entry.sides[-1])[0]
        if "x" not in typed or "x" in self._sides.letters:
            return False
        for worked in (each for each in meant if not each.effect.is_envelope):
            for piece in worked.line.pieces:
                places = [piece.start + (piece.stop - piece.start) * n / 7 for n in (1, 2, 4, 6)]
                if all(self._gives(typed, x, piece.at(x), worked.height) for x in places):
                    return True
        return False

    def _gives(self, typed: str, x: Expr, right: Expr, largest: float) -> bool:
        self._sides.letters["x"] = self._estimate(x)
        reading = self._sides.get(typed)
        del self._sides.letters["x"]
        if not reading or reading.side.terms:
            return False
        return self._agrees(Number(reading.side.constant.value), self._estimate(right), largest)

    def _value(self, entry: Entry, name: Name, worked: Worked) -> tuple[Number, int]:
        typed, sense = entry.sides[-1], 0
        if remark := _REMARK.search(typed):
            words = next(filter(None, remark.groups()))
            word = direction_in(words) if words not in self._sides.letters else ""
            if word or (remark[1] and not unit_apart(typed)[1]):
                typed, sense = typed[: remark.start()], sense_of(word, worked.kind)
        if unit := unit_apart(entry.name)[1] if re.fullmatch(rf"[-+]?{NUMBER}", typed) else "":
            typed += f" {unit}" * (unit not in self._reference.problem.joints)
        reading = self._sides.read(re.sub(r"^(?:±|\+/-)", "", typed), entry.line)
        if reading.side.terms:
            raise HandcalcError("It does not end in a number.")
        value = reading.side.constant
        if reading.unit and name.what == "extreme":
            kind = dimensions.MOMENT if worked.effect.is_moment else dimensions.FORCE
            if reading.unit.dimension not in kind.dimensions:
                raise HandcalcError(f"Its unit is not that of {kind.name}.")
        return Number(sense * abs(value.value) if sense else value.value, value.rounding), sense

    def _agrees(self, value: Number, right: float, largest: float) -> bool:
        if self._tolerance is None:
            return abs(value.value - right) <= allowance(right, largest, value.rounding, DRIFT)
        return abs(value.value - right) <= allowance(right, largest, 0.0, self._tolerance)

    def _fits(self, claim: _Claim, worked: Worked, rights: Rights) -> bool:
        sense = 1 if claim.sense else self._senses.get(worked, 1)
        sizes = rights.sizes
        if sense < 0 and claim.name.way:  # their greatest is our least, but hogging is still hogging
            turned = replace(claim.name, way=-claim.name.way, sign=-claim.name.sign)
            rights = rights_of(turned, worked, claim.has_least) or rights
            sizes = rights.sizes + sizes * bool(claim.name.sign or not claim.has_least)
        values = [sense * self._estimate(each) for each in rights.values]
        values += [self._estimate(each) for each in sizes if not claim.sense]
        return any(self._agrees(claim.value, each, rights.largest) for each in values)

    def _is_right(self, claim: _Claim) -> bool:
        return any(self._fits(claim, *reading) for reading in claim.readings)

    def _choose_signs(self) -> None:
        """Books differ over the sign of shear, which must then be the same for every section."""
        hogging = self._answers.sign == "hogging"
        groups: dict[object, set[Worked]] = {}
        for worked in (worked for claim in self._claims for worked, _ in claim.readings[:1]):
            if worked.has_either_sign or (hogging and worked.effect.kind == "moment"):
                groups.setdefault("shear" if worked.effect.kind == "shear" else worked, set()).add(worked)
        for group in groups.values():
            rights = {}
            for sense in (1, -1):
                self._senses |= dict.fromkeys(group, sense)
                rights[sense] = sum(map(self._is_right, self._claims))
            self._senses |= dict.fromkeys(group, max(rights, key=lambda sense: rights[sense]))

    def _mark(self, claim: _Claim) -> Mark | None:
        """None leaves it to the ordinary marking."""
        entry, name, (worked, rights) = claim.entry, claim.name, claim.readings[0]
        if self._is_right(claim):
            if claim.is_certain and worked.effect.is_envelope and not self._fits(claim, worked, rights):
                return Mark(entry, "not-marked", message="It is taken to be for one section.")
            is_whole = not (entry.then_at and name.way) or self._is_its_section(claim)
            return Mark(entry, "correct", message="" if is_whole else "Its place was not checked.")
        if not claim.is_certain:
            return Mark(entry, "not-marked", message=_UNCLEAR) if name.is_of_a_line else None
        others = (each for each in self._claims if each.subject == claim.subject)
        if name.what == "extreme" and not self._answers.entries and any(map(self._is_right, others)):
            return Mark(entry, "not-marked", message="It is taken for a trial, or for a part of the sum.")
        sense = self._senses.get(worked, 1) if name.what != "section" else 1
        if sense < 0 and name.way:
            name = replace(name, way=-name.way, sign=-name.sign)
            rights = rights_of(name, worked, True) or rights
        right = (rights.values or rights.sizes)[0]
        if self._follows(claim, worked, sense * self._estimate(right)):
            return Mark(entry, "follow-through", sense * right)
        given = chain([(-self._estimate(right), "opposite-sign")], slips(name, worked, right))
        slip = next((slip for size, slip in given if size and self._agrees(claim.value, sense * size, 0)), "")
        why = SLIPS.get(slip, slip and f"It has the right size, and the opposite sign. {worked.sign_rule}")
        return Mark(entry, "wrong", sense * right, why, f"Look again at {_LOOK_AT[name.what]}.", slip)

    def _is_its_section(self, claim: _Claim) -> bool:
        """If not, the place after a greatest value may be the load's."""
        rights = rights_of(replace(claim.name, what="section"), claim.readings[-1][0], False)
        reading = self._sides.get(claim.entry.then_at)
        if not rights or not reading:
            return False
        return any(self._agrees(reading.side.constant, self._estimate(x), 0) for x in rights.sizes)

    def _follows(self, claim: _Claim, worked: Worked, right: float) -> bool:
        """Whether it is what their own wrong ordinates and areas give under the loads."""
        problem, errors = self._reference.problem, []
        if claim.name.what not in ("extreme", "area"):
            return False
        for each in self._claims:
            line, rights = each.readings[0]
            is_earlier = each.name.what in ("ordinate", "peak", "area") and each.name.what != claim.name.what
            if line is worked and is_earlier and each.is_certain and not self._is_right(each):
                ours = self._senses.get(worked, 1) * self._estimate(rights.values[0])
                errors.append((each.name.what, each.value.value, ours))
        typed = {float(n) for side in claim.entry.sides[:-1] for n in re.findall(NUMBER, side)}
        if any(abs(theirs) in typed for _, theirs, _ in errors):
            reading = self._sides.get(claim.entry.sides[-2])
            return bool(reading and self._agrees(claim.value, reading.side.constant.value, 0))
        scale = errors[0][1] / errors[0][2] if len(errors) == 1 and errors[0][2] else 0.0
        if scale and worked.line.is_straight and self._agrees(claim.value, right * scale, 0):
            return True  # the whole line is out of scale
        axles = {self._estimate(axle) for load in problem.moving for axle in load.axles}
        udls = {self._estimate(load.udl) for load in problem.moving}
        shifts = [
            [size * (theirs - ours) for size in {0.0, *(udls if what == "area" else axles)}]
            for what, theirs, ours in errors[:3]
        ]
        totals = (right + sum(each) for each in product(*shifts) if any(each))
        return claim.name.what == "extreme" and any(self._agrees(claim.value, each, 0) for each in totals)
