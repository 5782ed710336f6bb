"""Draws each free body of a truss, and works its equations beside it."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from handcalc.algebra import Expr, Linear, S, add_up
from handcalc.drawing import is_sloping
from handcalc.figures.free_bodies.trusses import PinForce, draw_part, draw_pin
from handcalc.figures.parts.label_text import with_unit
from handcalc.mechanics.statics.forces import Term, is_loaded_along
from handcalc.model import Vector
from handcalc.sheet import Sheet
from handcalc.steps.solving.elimination import System
from handcalc.steps.trusses.equations import Written
from handcalc.steps.trusses.planning import Mirrored, Move, Together, Visit
from handcalc.steps.trusses.rules import force_rule, system_rules
from handcalc.steps.trusses.slopes import locate, oblique_shares
from handcalc.steps.trusses.truss import Balance, Body, Centre, PinLoad, Truss
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import ZERO, Formula, Symbol, total
from handcalc.trace.text import Finding, Text, counted, listed, listed_names, text

_STUCK = "Every joint that is left has more than two unknowns, so a section is needed. "


def draw_body(
    body: Body, loads: Iterable[PinLoad], idle: Collection[Symbol] = (), centres: Mapping[str, Vector] = {}
) -> Drawings:
    """Without the bars that are known to carry nothing."""
    notation = body.truss.notation
    arrows = []
    for load in loads:
        size = notation.numbers.datum(load.size)
        label = size if load.is_virtual else with_unit(size, notation.units.force)
        arrows.append(PinForce(load.joint, load.way, label, "load"))
    return draw_loaded(body, arrows, idle, centres)


def draw_loaded(
    body: Body, loads: Iterable[PinForce], left_out: Collection[Symbol], centres: Mapping[str, Vector]
) -> Drawings:
    """With its reactions and the tensions of its cut bars."""
    notation = body.truss.notation
    arrows = [
        PinForce(each.joint, each.way, each.name, "result" if each.bar else "reaction", each.bar)
        for each in body.pulls
        if each.name not in left_out
    ]
    arrows += loads
    if body.pin:
        return draw_pin(notation.problem, body.pin, arrows)
    return draw_part(notation.problem, notation.numbers, body.joints, arrows, centres)


def name_of(body: Body) -> str:
    if body.pin:
        return f"joint {body.pin}"
    if not body.cut:
        return "the whole truss"
    points, cut = body.truss.points, body.cut[0].near
    held = [each.joint for each in body.pulls if not each.bar]
    joints = held or [joint for joint in points if joint in body.joints]
    return f"the part with {max(joints, key=lambda joint: abs(points[joint] - points[cut]))}"


def _sense(size: Expr) -> str:
    return Finding("tension" if size.is_positive else "compression" if size.is_negative else "")


@dataclass(eq=False)
class Writer:
    truss: Truss
    values: dict[Symbol, Symbol]
    """Each force that has been found, under its bare name."""
    used: list[Balance] = field(default_factory=list)
    _meetings: dict[Centre, tuple[str, Vector]] = field(default_factory=dict)
    _has_moments: bool = False

    @property
    def idle(self) -> set[Symbol]:
        return {name for name, found in self.values.items() if found.value == 0}

    def write(self, sheet: Sheet, move: Move, *, is_fallback: bool) -> None:
        """A section `is_fallback` where the work was to go joint by joint."""
        match move:
            case Visit(body) if body.pin:
                figure, lines = sheet.columns(2)
                figure.draw(draw_body(body, body.loads, self.idle))
                lines.head(f"Joint {body.pin}")
                self._solve(lines, move)
            case Visit():
                self.show_section(sheet, move, _STUCK * is_fallback)
                self._solve(sheet, move)
            case Together():
                self._together(sheet, move)
            case Mirrored(twins):
                sheet.say("By symmetry:")
                lines = sheet.flowing()
                for name, twin in twins.items():
                    self._find(lines, name, self.values[twin])

    def _find(self, sheet: Sheet, name: Symbol, formula: Formula) -> None:
        note = _sense(sheet.value_of(formula)) if name in self.truss.bars.values() else ""
        self.values[name] = sheet.key.work(name, formula, sheet.notation.units.force, note, repeats=True)

    def work_ends(self, sheet: Sheet) -> None:
        """A load along a bar makes the force at each end differ from the mean, by that end's share."""
        notation, problem = sheet.notation, self.truss.problem
        found = (key for key, mean in self.truss.bars.items() if mean in self.values)
        for key in (key for key in found if is_loaded_along(problem, problem.member(key))):
            for end in (end for end in (key, key.other) if notation.of_end("N", end) not in self.values):
                own = (each for each in self.truss.loads if each.passed and each.passed[0] == end)
                shares = (Term((each.size,), each.way.dot(problem.along(end))) for each in own)
                terms = notation.load_terms(each for each in shares if each.multiplier != 0)
                name, formula = notation.of_end("N", end), total([self.values[self.truss.bars[key]], *terms])
                self.values[name] = sheet.key.work(name, formula, notation.units.force, f"at {end.near}")

    def show_section(self, sheet: Sheet, visit: Visit, why: str = "") -> None:
        body, (figure, words) = visit.body, sheet.columns(2)
        cut = listed_names(map(self.truss.label, body.cut))
        words.say(f"{why}Cut {cut}, and keep {name_of(body)}." if cut else "Take the whole truss.")
        centres = self.place_centres(words, list(visit.finds.values()))
        figure.draw(draw_body(body, body.loads, self.idle, centres))

    def place_centres(self, sheet: Sheet, balances: Sequence[Balance]) -> dict[str, Vector]:
        """Places the centres of moments, and says why each equation is the one to take."""
        problem, centres = self.truss.problem, {}
        for balance in balances:
            if (centre := balance.centre) and centre.bars:
                letter = self._free_letter()
                self._meetings[centre] = letter, locate(sheet, self.truss, centre.bars, letter)
                centres[letter] = self._meetings[centre][1]
            elif centre:
                centres[centre.joint] = problem.position(centre.joint)
        reasons = [words for balance in balances for words in self._reason(sheet, balance)]
        reasons += self._resolving(sheet, balances)
        if centres and not self._has_moments:
            reasons.append(f"Moments are positive {sheet.notation.sense.word}.")
            self._has_moments = True
        if reasons:
            sheet.say(" ".join(reasons))
        return centres

    def _free_letter(self) -> str:
        taken = {*self.truss.problem.joints, *(letter for letter, _ in self._meetings.values())}
        letters = [*"OPQSTUVWXYZ", *(f"O{n}" for n in range(1, len(taken) + 2))]
        return next(letter for letter in letters if letter not in taken)

    def _centre_name(self, centre: Centre) -> str:
        return centre.joint or self._meetings[centre][0]

    def written(self, sheet: Sheet, balance: Balance) -> Written:
        centre = balance.centre
        return Written(sheet, balance, self._meetings[centre][1] if centre and centre.bars else None)

    def _reason(self, sheet: Sheet, balance: Balance) -> Iterator[str]:
        """Which of the cut bars the balance leaves out."""
        label, idle, written = self.truss.label, self.idle, self.written(sheet, balance)
        cut = [(each, label(each.bar)) for each in balance.body.pulls if each.bar and each.name not in idle]
        out = [name for each, name in cut if each.name not in balance.names]
        centre = balance.centre
        if out and centre and centre.joint:
            yield f"{listed_names(out)} {'pass' if out[1:] else 'passes'} through {centre.joint}."
        elif out and not centre:
            way = written.direction
            part = f"component {way}" if balance.square_to else f"{way} component"
            yield f"{listed_names(out)} {'have' if out[1:] else 'has'} no {part}."

    def _resolving(self, sheet: Sheet, balances: Sequence[Balance]) -> Iterator[str]:
        """Where each sloping bar's force is split into components, whose lever arms the figure gives."""
        places: dict[str, dict[str, list[str]]] = {}
        for balance in balances:
            for pull in (each for each in balance.pulls if each.name not in self.idle):
                if balance.centre and pull.bar and is_sloping(self.truss.rough(pull.way)):
                    at = self.written(sheet, balance).resolved_at(pull)
                    own = places.setdefault(self.truss.label(pull.bar), {})
                    own.setdefault(at, []).append(self._centre_name(balance.centre))
        phrases = [
            f"{bar} at {at}" + f" (about {listed_names(centres)})" * (len(own) > 1)
            for bar, own in places.items()
            for at, centres in own.items()
        ]
        if phrases:
            yield f"For moments, resolve the force in {listed_names(phrases)}."

    def lead(self, sheet: Sheet, written: Written, *, placed: bool = True) -> Text:
        """What the equation is. One that is `placed` names its joint."""
        balance = written.balance
        if balance.centre:
            return text(f"Moments about {self._centre_name(balance.centre)}")
        sloping = balance.acting(self.idle) if balance.square_to else []
        if shares := oblique_shares(sheet, balance, written.way, sloping):
            sheet.say(f"Upward and {written.direction}, the cosine is ", shares, ".")
        pin, way = balance.body.pin, written.direction
        return text(f"{pin}, {way}" if pin and placed else way[0].upper() + way[1:])

    def _solve(self, sheet: Sheet, visit: Visit) -> None:
        for name, balance in visit.finds.items():
            written = self.written(sheet, balance)
            lead = self.lead(sheet, written, placed=False)
            if (formula := written.solved_for(name, self.values, balance.loads)) == ZERO:
                self.values[name] = zero = sheet.notation.valued(name, S.Zero)
                sheet.key.equate(zero, ZERO, lead=lead, finds=zero)
            else:
                sheet.equate(written.total(self.values, balance.loads), ZERO, lead=lead)
                self._find(sheet, name, formula)
            sheet.record(force_rule, written, name, self.values)
            self.used.append(balance)

    def _together(self, sheet: Sheet, move: Together) -> None:
        bodies = list(dict.fromkeys(each.body for each in move.balances))
        sheet.say(
            f"No joint or section now gives one force alone, so {counted(len(move.balances), 'equation')} ",
            f"of {listed_names(map(name_of, bodies))} are solved together"
            if len(bodies) < 3
            else "of the joints are solved together",
            text(" for ", listed(move.unknowns), ".") if len(move.unknowns) == 2 else ".",
        )
        figures = sheet.flowing()
        for body in bodies:
            centres = (each.centre for each in move.balances if each.body is body)
            places = {c.joint: self.truss.problem.position(c.joint) for c in centres if c}
            figures.draw(draw_body(body, body.loads, self.idle, places))
        self.place_centres(sheet, [each for each in move.balances if not each.body.pin])
        forms, first = [], sheet.next_tag
        for tag, balance in enumerate(move.balances, first):
            written, unknown = self.written(sheet, balance), [*balance.names - self.values.keys()]
            known = [*written.terms(self.values, unknown), *written.load_terms(balance.loads)]
            pulls = (each for each in balance.pulls if each.name in unknown)
            counts = {each.name: sheet.value_of(written.multiplier(each)) for each in pulls}
            forms.append(Linear(counts, add_up(map(sheet.value_of, known))))
            lead = self.lead(sheet, written)
            sheet.equate(written.total(self.values, balance.loads), ZERO, lead=lead, tag=str(tag))
        names = {name: name for name in move.unknowns}
        self.values |= System(sheet, names, lambda _: sheet.notation.units.force, first=first).solve(forms)
        equations = [self.written(sheet, balance) for balance in move.balances]
        sheet.record(system_rules, equations, move.unknowns, self.values)
        self.used += move.balances
