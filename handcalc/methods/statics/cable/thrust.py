"""The reactions of a hanging cable, from the whole of it and from the part beside its given sag."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from handcalc.algebra import Expr, factors, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.figures.cable import draw_free_bodies
from handcalc.model.hanging import Weight, named_points, weights_on
from handcalc.model.members import HangingCable
from handcalc.sheet import Notation, Sheet, value
from handcalc.sheet.phrases import wording
from handcalc.trace.formula import ZERO, Bracket, Formula, Negative, Symbol, product, signed, total
from handcalc.trace.text import Finding, Text, listed, sentence, text


@dataclass
class Hung:
    """A cable, with what its reactions' step has found."""

    notation: Notation
    cable: HangingCable
    points: dict[str, Expr]
    weights: list[Weight]
    span: Symbol
    rise: Formula
    """Of its right end over its left."""
    simple_lift: Symbol = field(init=False)
    """The left reaction of a simple span under the same loads."""
    thrust: Symbol = field(init=False)
    lifts: tuple[Symbol, Symbol] = field(init=False)
    assumed: dict[Expr, None] = field(default_factory=dict)
    """Taken to be positive, where the symbols leave it open."""

    @property
    def sag_point(self) -> str:
        return next(name for name, at in self.points.items() if at == self.cable.sag_at)

    @property
    def sag(self) -> Symbol:
        return self.notation.datum("d", self.cable.sag, self.sag_point, always=True)

    def sign_of(self, size: Expr) -> int:
        """At the samples. It is noted as assumed, unless the symbols or their known orders settle it."""
        problem, size = self.notation.problem, tidy(size)
        known = {tidy(larger - smaller) for smaller, larger in problem.assumptions}
        parts = [part for part, power in factors(size)[1] if power % 2] if size.free_symbols else []
        for part in parts:
            positive = -part if problem.estimate(part) < 0 else part
            if not positive.is_positive and positive not in known:
                self.assumed[positive] = None
        return (problem.estimate(size) > 0) - (problem.estimate(size) < 0)

    def take_assumptions(self) -> Text:
        """Those made since it was last asked, as words to follow the finding that needs them."""
        orders = [text(self.notation.numbers.result(size), " ≥ 0") for size in self.assumed]
        self.assumed.clear()
        return text(", if ", listed(orders)) if orders else ()

    def chord_height(self, x: Expr) -> Formula:
        way = -1 if isinstance(self.rise, Negative) else 1
        return signed(way, Bracket(self.notation.numbers.datum(x)) * signed(way, self.rise) / self.span)

    def term(self, size: Expr, *lengths: Expr) -> Formula:
        """(12)(4), with any minus in front."""
        sign = -1 if self.notation.is_negative(size) else 1
        written = [self.notation.numbers.datum(tidy(each)) for each in (sign * size, *lengths)]
        return signed(
            sign, product(e if isinstance(e, Symbol) or not lengths else Bracket(e) for e in written)
        )

    def moments_before(self, x: Expr) -> Iterator[Formula]:
        """Of each load that is left of x, about x."""
        estimate = self.notation.problem.estimate
        for size, start, stop in (each for each in self.weights if estimate(each.start) < estimate(x)):
            end = min(stop, x, key=estimate)
            yield self.term(size, *([end - start] if end != start else []), x - (start + end) / 2)

    def work_moment(self, sheet: Sheet, point: str, x: Expr) -> Symbol:
        notation = self.notation
        lifted = Bracket(notation.numbers.datum(x)) * self.simple_lift
        formula = total([lifted, *(-each for each in self.moments_before(x))])
        return sheet.work(notation.name("M", f"{point},0"), formula, notation.units.moment)


def work_thrust(sheet: Sheet, cable: HangingCable) -> Hung:
    notation, problem = sheet.notation, sheet.notation.problem
    force, (left, right), rise = notation.units.force, cable.key, problem.chord(cable.key).y
    way = -1 if notation.is_negative(rise) else 1
    step = notation.datum("h", way * rise, problem.label(cable.key))
    hung = Hung(
        notation,
        cable,
        named_points(problem, cable),
        weights_on(problem),
        notation.length(cable),
        ZERO if rise == 0 else signed(way, step),
    )
    H, point, lifts = notation.name("H"), hung.sag_point, [notation.name("R", joint) for joint in cable.key]
    why = "The loads are vertical, so the level part {H} of the tension is the same all along."
    sheet.begin("reactions", "Thrust and reactions", sentence(why, H=H))
    sheet.draw(draw_free_bodies(problem, notation.numbers, H, lifts, notation.name("V"), hung.sag))
    simple = notation.name("R", left if rise == 0 else f"{left},0")
    if rise != 0:
        sheet.say(_unequal_levels(hung, H, lifts[0], simple, step, "above" if way > 0 else "below"))
    about = total(hung.moments_before(cable.length)) / notation.numbers.datum(cable.length)
    hung.simple_lift = sheet.work(simple, about, force, lead=f"Moments about {right}" * (rise == 0))
    d, M = notation.name("d", "x"), notation.name("M", "x,0")
    sheet.say(
        sentence(
            "A cable carries no moment. So, about any point {x} of it, the thrust times the sag {d} "
            "below the chord balances the moment {M} that a simple span would have there.",
            x=notation.name("x"),
            d=d,
            M=M,
        )
    )
    sheet.equate(H * d, M, tag="1", general=True)
    moment = hung.work_moment(sheet, point, cable.sag_at)
    if problem.estimate(value(moment)) <= 0:
        raise HandcalcError(
            f"These loads give the cable {problem.label(cable.key)} no sag where its sag is given.",
            "A cable can only pull. Give it loads that act downward.",
            cable.place,
        )
    hung.thrust = H = sheet.key.work(H, moment / hung.sag, force)
    first = hung.simple_lift
    if rise != 0:
        first = sheet.key.work(lifts[0], first + signed(-way, H * step / hung.span), force)
    loads = (hung.term(size, *[stop - start] * (stop != start)) for size, start, stop in hung.weights)
    hung.lifts = first, sheet.key.work(lifts[1], total([*loads, -first]), force, lead="Vertical forces")
    for joint, sign, words in ((left, -1, "to the left"), (right, 1, "to the right")):
        sheet.extra.work(notation.name("H", joint), signed(sign, H), force, Finding(words))
    return hung


def _unequal_levels(hung: Hung, H: Symbol, lift: Symbol, simple: Symbol, step: Symbol, way: str) -> Text:
    left, right = hung.cable.key
    size = () if step.value is None else text(" = ", wording(hung.notation).length(step.value))
    return text(
        text(
            f"{right} is ",
            step,
            size,
            f" {way} {left}, so the thrust has a moment about it too: ",
            lift,
            " = ",
        ),
        text(simple + -(hung.rise * H / hung.span), ", where ", simple, " is a simple span's reaction."),
    )
