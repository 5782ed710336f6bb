"""One equation of equilibrium for each unknown, and their solution."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import field, replace

from handcalc.algebra import Expr, Linear, S, combine, tidy
from handcalc.basics.records import record
from handcalc.figures.free_bodies.cuts import draw_joint
from handcalc.figures.parts.label_text import magnitude
from handcalc.mechanics.kinematics.movements import Coordinate, Movement
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.mechanics.statics.balances import Balance
from handcalc.mechanics.statics.forces import joint_loading, member_loading, sum_of
from handcalc.methods.slope_deflection.end_moments import EndMoment
from handcalc.model import End
from handcalc.sheet import Sheet, Unknowns, value
from handcalc.sheet.precision import without_dust
from handcalc.steps.solving.simultaneous import LARGEST_MATRIX, show_matrix, solve_equations
from handcalc.steps.sway.balance import SwayBalance
from handcalc.steps.sway.equilibrium import balance_condition, equation_title, moment_terms
from handcalc.trace.drawing import Drawings
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import ZERO, Formula, Symbol, on_one_line, signed, total
from handcalc.trace.rules import Node, System
from handcalc.trace.text import Words, text

_MOST_JOINTS_DRAWN = 6


def write_equilibrium(
    sheet: Sheet,
    ideal: Idealisation,
    unknowns: Unknowns,
    moments: Mapping[End, EndMoment],
    overhangs: Mapping[End, Symbol],
) -> dict[Coordinate, Movement]:
    """Each equation comes back as a form that equals zero."""
    if not ideal.unknowns:
        return {}
    turns = [ideal.balances[unknown] for unknown in ideal.unknowns if unknown.turns]
    drawn = [each for each in turns if not each.unknown.far][:_MOST_JOINTS_DRAWN]
    sheet.begin("equilibrium", "Equilibrium")
    writer = _Equations(sheet, unknowns, moments)
    figure, words = sheet.columns(2)
    if drawn:
        writer.draw_joints(figure, drawn)
        words.say(
            "Each member acts on its joint with the reverse of its end moment. The moments must balance."
        )
    equations = {}
    for number, unknown in enumerate(ideal.unknowns, 1):
        write = writer.joint if unknown.turns else writer.sway
        equations[unknown] = write(ideal.balances[unknown], str(number))
    sheet.record(writer.conditions, [ideal.balances[unknown] for unknown in ideal.unknowns], overhangs)
    return equations


@record
class _Equations:
    sheet: Sheet
    unknowns: Unknowns
    moments: Mapping[End, EndMoment]
    explained: set[bool] = field(default_factory=set)
    """Whether a cut (True) and virtual work (False) have been."""
    works: dict[Coordinate, Symbol] = field(default_factory=dict)
    shears: dict[Coordinate, tuple[str, ...]] = field(default_factory=dict)

    def conditions(self, balances: list[Balance], overhangs: Mapping[End, Symbol]) -> Iterator[Node]:
        names = {end: moment.name for end, moment in self.moments.items()} | dict(overhangs)
        rules = []
        for balance in balances:
            own = balance_condition(self.unknowns, balance, names, self.works.get(balance.unknown))
            rules.append(replace(own, through=self.shears.get(balance.unknown, ())))
        yield from rules
        unknowns = tuple(self.unknowns.names[balance.unknown] for balance in balances)
        yield System(unknowns, tuple(each.name for each in rules))

    def _by_name(self, ends: Iterable[End]) -> Formula:
        return total(self.moments[end].name for end in ends)

    def _sum(self, ends: Iterable[End]) -> Movement:
        return combine((S.One, self.moments[end].form) for end in ends)

    def _in_unknowns(self, ends: Iterable[End]) -> Formula:
        return self.unknowns.action(self._sum(ends))

    def _springs(self, balance: Balance, sign: int) -> tuple[list[Formula], Movement]:
        notation, terms, parts = self.sheet.notation, [], []
        for spring, count in balance.springs.items():
            stretch = self.unknowns.kinematics.stretch(spring)
            terms.append(
                notation.times(sign * count, notation.spring(spring) * self.unknowns.movement(stretch))
            )
            parts.append((sign * count * spring.stiffness, stretch))
        return terms, combine(parts)

    def _collect(self, sheet: Sheet, equation: Movement, tag: str, lead: Words = "") -> Movement:
        right = sheet.notation.numbers.coefficient(-equation.constant)
        sheet.key.equate(self.unknowns.action(Linear(equation.terms)), right, tag=tag, lead=lead)
        return equation

    def draw_joints(self, sheet: Sheet, balances: list[Balance]) -> None:
        notation, problem = self.sheet.notation, self.unknowns.kinematics.problem
        figures = []
        for balance in balances:
            joint = balance.unknown.joint
            couples = [
                (
                    not notation.is_negative(size),
                    magnitude(problem, notation.numbers, size, notation.units.moment),
                )
                for size in joint_loading(problem, joint).couples
                if size != 0
            ]
            couples += [(notation.sense.convert(-1) > 0, text(term)) for term in self._springs(balance, 1)[0]]
            labels = {end: text(self.moments[end].name) for end in balance.moments}
            figures.append(draw_joint(problem, notation.sense, joint, labels, couples))
        sheet.draw(Drawings(lambda: (drawing for figure in figures for drawing in figure)))

    def joint(self, balance: Balance, tag: str) -> Movement:
        sheet, notation = self.sheet, self.sheet.notation
        springs, resisted = self._springs(balance, 1)
        left = total([*moment_terms(notation, balance, self._by_name), *springs])
        right = total(notation.load_terms(balance.work))
        filled = total([*moment_terms(notation, balance, self._in_unknowns), *map(put_in, springs)])
        sheet.extra.head(equation_title(self.unknowns.kinematics, balance.unknown))
        (sheet if springs else sheet.extra).equate(left, filled, right)
        parts = [(count, self.moments[end].form) for end, count in balance.moments.items()]
        hinge = "At the hinge, " if balance.unknown.far else ""
        equation = combine(parts) + resisted - Linear({}, sum_of(balance.work))
        return self._collect(sheet, equation, tag, "" if springs else text(hinge, left, " = ", right))

    def sway(self, balance: Balance, tag: str) -> Movement:
        sway = SwayBalance(self.sheet, self.unknowns, balance)
        self.sheet.head(equation_title(self.unknowns.kinematics, balance.unknown))
        figure, words = self.sheet.columns(2)
        if self.unknowns.kinematics.problem.members:
            sway.draw(figure)
        words.say(sway.reason(again=sway.is_cut in self.explained))
        self.explained.add(sway.is_cut)
        return self._storey(sway, words, tag) if sway.is_cut else self._work(sway, words, tag)

    def _work(self, sway: SwayBalance, words: Sheet, tag: str) -> Movement:
        sheet, notation, balance = self.sheet, self.sheet.notation, sway.balance
        work = self.works[balance.unknown] = sway.work_of_loads(words)
        springs, resisted = self._springs(balance, -1)
        named = total([*moment_terms(notation, balance, self._by_name, -1), work, *springs])
        filled = total(
            [*moment_terms(notation, balance, self._in_unknowns, -1), *map(put_in, [work, *springs])]
        )
        sheet.equate(named, ZERO)
        sheet.equate(filled, ZERO)
        parts = [(-count, self.moments[end].form) for end, count in balance.moments.items()]
        return self._collect(sheet, combine(parts) + resisted + Linear({}, value(work)), tag)

    def _storey(self, sway: SwayBalance, words: Sheet, tag: str) -> Movement:
        notation, problem = self.sheet.notation, self.unknowns.kinematics.problem
        springs, equation = self._springs(sway.balance, -1)
        shears = []
        for end in sway.cuts:
            name, form = self._shear(words, sway, end)
            shears.append(name)
            equation += form
        self.shears[sway.balance.unknown] = tuple(shear.name for shear in shears)
        loadings = [joint_loading(problem, joint) for joint in sway.moved]
        loadings += [member_loading(problem, m) for m in problem.members if {*m.key} & {*sway.moved}]
        loads = [term for loading in loadings for term in loading.components(sway.way)]
        forces = total([*shears, *notation.load_terms(loads), *springs])
        if springs:
            words.equate(forces, total([*shears, *notation.load_terms(loads), *map(put_in, springs)]), ZERO)
        lead = "" if springs else text(forces, " = 0")
        return self._collect(self.sheet, equation + Linear({}, sum_of(loads)), tag, lead)

    def _shear(self, sheet: Sheet, sway: SwayBalance, end: End) -> tuple[Symbol, Movement]:
        """The force on the cut end, the way that the storey sways, from moments about the other end."""
        notation, problem = sheet.notation, self.unknowns.kinematics.problem
        member, sense = problem.member(end), notation.sense
        lever: Expr = sense.swing(problem.chord(end.other)).dot(sway.way)
        sign = 1 if notation.is_negative(lever) else -1
        loads = member_loading(problem, member).moments(problem.position(end.far), sense)
        ends = [each for each in (end, end.other) if each in sway.balance.moments]
        turning = self._sum(ends) + Linear({}, sum_of(loads))
        form, length = turning * tidy(-1 / lever), notation.numbers.datum(member.length)
        top = total([*(self.moments[each].name for each in ends), *notation.load_terms(loads)])
        result = self.unknowns.action(form)
        name = self.unknowns.standing_for(notation.of_end("V", end), form, result)
        formula = ZERO if top == ZERO else on_one_line(signed(sign, top / length))
        sheet.equate(name, formula, result)
        return name, form


def _is_symmetric(sheet: Sheet, equations: Mapping[Coordinate, Movement]) -> bool:
    """Each row comes from its own free body, so an entry and its mirror image are worked apart."""
    problem = sheet.notation.problem
    for key, equation in equations.items():
        for other, entry in equation.terms.items():
            difference = tidy(entry - equations[other][key])
            if not problem.exact:
                difference = without_dust(difference, abs(problem.estimate(equation[key])), problem.samples)
            if difference != 0:
                return False
    return True


def solve_equilibrium(
    sheet: Sheet, unknowns: Unknowns, equations: Mapping[Coordinate, Movement]
) -> dict[Coordinate, Symbol]:
    if not equations:
        return {}
    sheet.begin("solution", "Solution")
    if 1 < len(equations) <= LARGEST_MATRIX:
        rows = {key: form if key.turns else form * S.NegativeOne for key, form in equations.items()}
        reversed_sways = "" if all(key.turns for key in rows) else ", with each sway equation times −1"
        symmetric = ". The matrix is symmetric, as it must be" if _is_symmetric(sheet, rows) else ""
        sheet.extra.say(f"These are the equations as a matrix{reversed_sways}{symmetric}.")
        show_matrix(sheet.extra, unknowns, rows)
    return solve_equations(sheet, unknowns, equations)
