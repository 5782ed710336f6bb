"""The lower bound: moments that balance the collapse loads and nowhere pass Mp."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

from handcalc.algebra import Expr, Linear, S, eliminate, tidy, unknown
from handcalc.figures.diagrams.diagram import draw_diagram
from handcalc.figures.inputs import Curve
from handcalc.mechanics.statics.curves import Piece
from handcalc.methods.plastic.mechanisms import Mechanism
from handcalc.methods.plastic.search import Sagging, end_moments
from handcalc.methods.plastic.sections import Section, capacity
from handcalc.methods.plastic.statics import TOLERANCE, moment_pieces, safe_values
from handcalc.model import Member
from handcalc.sheet import Sheet, sum_with_sign, value
from handcalc.steps.diagrams.curves import extremes, moment_curve
from handcalc.steps.diagrams.step import ResultDrawings, moment_sign
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import Equality, Formula, Symbol, total
from handcalc.trace.text import Finding, Text, listed, listed_names, text


def _roams(mechanism: Mechanism) -> bool:
    return any(section.stretch for section in mechanism.kinks)


class Proof:
    def __init__(
        self, sheet: Sheet, collapse: Mechanism, factor: Symbol, names: Mapping[Section, str]
    ) -> None:
        self.sheet, self.collapse, self.factor, self.names = sheet, collapse, factor, names
        self.frame, self.problem, self.notation = collapse.frame, collapse.frame.problem, sheet.notation
        self.known: dict[Section, Symbol] = {}

    def _name(self, section: Section) -> Symbol:
        return (
            self.notation.of_end("M", section.end)
            if section.end
            else self.notation.name("M", self.names[section])
        )

    def _sign(self, section: Section) -> Expr:
        """From sagging to the sign that its name has."""
        return self.notation.sense.convert(S(self.frame.sagging(section.end))) if section.end else S.One

    def _stated(self, moments: Mapping[Section, Expr]) -> Text:
        lines = []
        for section, moment in moments.items():
            size = tidy(self._sign(section) * moment)
            self.known[section] = name = self.notation.valued(self._name(section), size)
            self.sheet.note(name, self.notation.numbers.result(size))
            unit = self.sheet.unit_of(size, self.problem.units.moment)
            lines.append(Equality((name, self.notation.numbers.result(size)), unit, name))
        return listed(lines)

    def write(self, independent: Sequence[Mechanism]) -> Sagging:
        """Returns the end moments, in terms of any redundants that the collapse leaves open."""
        sheet, frame, collapse, factor = self.sheet, self.frame, self.collapse, value(self.factor)
        at_hinges = {
            s: capacity(s.member) * (1 if collapse.estimate(n) > 0 else -1)
            for s, n in collapse.hinges.items()
        }
        used = {
            n: each
            for n, each in enumerate(independent, 1)
            if all(not s.stretch or s in at_hinges for s in each.kinks)
        }
        sections = sorted(
            {*frame.ends.values(), *(s for each in used.values() for s in each.kinks)}, key=frame.order
        )
        rows: list[Linear[Hashable]] = [Linear({s: S.One}, -size) for s, size in at_hinges.items()]
        rows += [Linear(dict(each.hinges.items()), tidy(-factor * each.work)) for each in used.values()]
        solved = eliminate(rows, sorted(sections, key=lambda section: not section.end))
        forms = {section: solved.dependent.get(section, unknown(section)) for section in sections}
        moments = end_moments(frame, forms)
        chosen = safe_values(frame, moments, [s for s in sections if s in solved.free], factor)
        values = {section: form.at(dict(chosen.items())) for section, form in forms.items()}

        inner = {section.member for section in sections if not section.end}
        sheet.begin(
            "lower-bound",
            "Moments at collapse",
            "Each hinge carries its plastic moment, and resists its own turning.",
        )
        signs = f" Within a member, {moment_sign(self.problem, inner).lower()}" if inner else ""
        sheet.say(self._stated(at_hinges), ".", signs)
        if chosen:
            sheet.say(
                "The collapse is partial, so statics does not fix every moment. "
                "Any values that are safe will do for the proof: take ",
                self._stated(chosen),
                ".",
            )
        self._work_the_rest(used, values)
        ends = {end: form.at(dict(chosen.items())) for end, form in moments.items()}
        self._check({m: moment_pieces(frame, m, ends, factor) for m in self.problem.members}, bool(chosen))
        return moments

    def _terms(self, mechanism: Mechanism, sections: Sequence[Section], scale: Expr = S.One) -> list[Formula]:
        counts = {s: tidy(mechanism.hinges[s] * self._sign(s) * scale) for s in sections}
        return [self.notation.times(count, self.known.get(s) or self._name(s)) for s, count in counts.items()]

    def _work_the_rest(self, used: Mapping[int, Mechanism], values: Mapping[Section, Expr]) -> None:
        sheet, notation = self.sheet, self.notation
        if len(self.known) < len(values):
            sheet.say(
                "Virtual work holds for any moments in equilibrium, "
                "so each independent mechanism gives an equation: "
                "the moments times its rotations equal ",
                self.factor,
                " times the work of its loads.",
            )
        while len(self.known) < len(values):
            missing = {
                n: rest
                for n, each in used.items()
                if (rest := [s for s in each.hinges if s not in self.known])
            }
            number = min(missing, key=lambda n: (len(missing[n]), _roams(used[n])))
            if len(missing[number]) > 1:
                for n in missing:
                    work = notation.multiple(used[n].work, self.factor) if used[n].work != 0 else total([])
                    sheet.equate(
                        total(self._terms(used[n], list(used[n].hinges))),
                        work,
                        lead=f"From ({n})",
                        general=True,
                    )
                sheet.say(
                    "Together these give ",
                    self._stated({s: m for s, m in values.items() if s not in self.known}),
                    ".",
                )
                return
            mechanism, [section] = used[number], missing[number]
            moved = f", with {self.names[next(iter(mechanism.kinks))]} as placed" if _roams(mechanism) else ""
            scale = tidy(1 / (mechanism.hinges[section] * self._sign(section)))
            terms = (
                [notation.multiple(tidy(mechanism.work * scale), self.factor)] if mechanism.work != 0 else []
            )
            terms += self._terms(mechanism, [s for s in mechanism.hinges if s != section], -scale)
            self.known[section] = sheet.work(
                self._name(section),
                sum_with_sign(1, terms),
                self.problem.units.moment,
                lead=f"From ({number}){moved}",
            )

    def _written(self, member: Member, moment: Expr) -> Formula:
        """A peak that is placed by a decimal misses Mp by dust."""
        ratio = self.problem.estimate(moment / capacity(member))
        is_full = abs(abs(ratio) - 1) < TOLERANCE
        return self.notation.numbers.result(round(ratio) * capacity(member) if is_full else moment)

    def _curve(self, member: Member, pieces: list[Piece]) -> Curve:
        """A frame's diagram has no signs."""
        curve = moment_curve(self.notation, member, pieces)
        values = [(at, size) for at, size in dict.fromkeys(extremes(self.problem, pieces)) if size != 0]
        sizes = (size if self.problem.is_beam else self.collapse.size(size) for _, size in values)
        labels = (self._written(member, size) for size in sizes)
        pairs = zip(curve.marks, labels, strict=True)
        marks = (replace(mark, value=replace(mark.value, label=label)) for mark, label in pairs)
        return replace(curve, marks=tuple(marks))

    def _check(self, pieces: Mapping[Member, list[Piece]], is_partial: bool) -> None:
        sheet, problem, notation = self.sheet, self.problem, self.notation
        sheet.begin("lower-bound", "The check", "The moment must nowhere pass the plastic moment.")
        curves = {member.key: self._curve(member, own) for member, own in pieces.items()}
        caption = f"{'One safe set of bending moments' if is_partial else 'Bending moment'} at collapse"
        has_unit = not value(next(iter(self.known.values()))).free_symbols
        caption += f" ({problem.units.moment})" * has_unit + f", on the {notation.style.moment_side} side."
        sheet.key.draw(
            ResultDrawings(lambda: draw_diagram(problem, curves, "Bending moment diagram.")), caption
        )
        greatest, also = [], []
        for member, own in pieces.items():
            size = max(
                (self.collapse.size(moment) for _, moment in extremes(problem, own)), key=problem.estimate
            )
            greatest.append(self._written(member, size))
            hinged = [
                problem.estimate(self.collapse.place(s) / member.length)
                for s in self.collapse.hinges
                if s.member == member
            ]
            for at, moment in extremes(problem, own):
                share, ratio = (
                    problem.estimate(at / member.length),
                    abs(problem.estimate(moment / capacity(member))),
                )
                if (
                    0 < share < 1
                    and ratio > 1 - TOLERANCE
                    and all(abs(share - other) > 1e-4 for other in hinged)
                ):
                    also.append(problem.label(member.key))
        rows = (
            row("Greatest moment", *greatest),
            row("Plastic moment", *(notation.numbers.datum(capacity(m)) for m in pieces)),
        )
        head = (text("Member"), *(text(problem.label(member.key)) for member in pieces))
        sheet.add(Table(head, rows, "l" + "r" * len(pieces)))
        sheet.key.say(
            Finding("It nowhere does. So "),
            self.factor,
            Finding(" is a lower bound as well as an upper bound, and is the collapse load factor."),
            Finding(f" The plastic moment is also just reached within {listed_names(dict.fromkeys(also))}.")
            if also and not is_partial
            else "",
        )
