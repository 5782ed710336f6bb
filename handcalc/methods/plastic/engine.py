"""Plastic collapse by combining mechanisms."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from handcalc.algebra import Expr, S, tidy
from handcalc.figures.structure import draw_structure
from handcalc.mechanics.results import Collapse, PlasticHinge, Results
from handcalc.mechanics.statics.determinacy import degree_of_indeterminacy
from handcalc.methods.plastic.collapse import Plan, plan_collapse
from handcalc.methods.plastic.mechanisms import Kind, Mechanism, beam_mechanism, pairs
from handcalc.methods.plastic.pictures import draw_sections
from handcalc.methods.plastic.placing import Placing
from handcalc.methods.plastic.proof import Proof
from handcalc.methods.plastic.sections import MP, Frame, Section, capacity
from handcalc.methods.plastic.statics import fixed_forces
from handcalc.methods.plastic.work import VirtualWork, as_decimal, section_names
from handcalc.model import End, Problem
from handcalc.sheet import Notation, Options, Sheet, value
from handcalc.sheet.phrases import sample_values
from handcalc.steps.closing.results import EngineResult, title_of
from handcalc.steps.opening.statement import state_structure
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import Equality, Formula, Symbol, whole
from handcalc.trace.placement import Detail, Placement
from handcalc.trace.steps import Step, Trace
from handcalc.trace.symbols import declared
from handcalc.trace.text import Finding, Text, counted, joined, listed, listed_names, text

_MOST_TRIALS = 2


def solve(problem: Problem, options: Options) -> EngineResult:
    sheet = Sheet(Notation(problem, options.style))
    _ = sheet.framework.released  # refuses a structure that is a mechanism already
    frame = Frame(problem)
    plan = plan_collapse(frame, sheet.notation)
    independent = [each.general.placed(each.values) for each in plan.independent]
    collapse = plan.collapse.general.placed(plan.collapse.values)
    places = {
        s: collapse.places.get(s, each.place(s)) if s in collapse.hinges else each.place(s)
        for each in independent
        for s in each.kinks
    }
    work = VirtualWork(sheet, frame, section_names(frame, list(places)))
    _state(sheet, work)
    _count(work, places, len(independent))
    factor = _least_factor(work, plan, independent, collapse)
    needed = _needed_moment(sheet, factor)
    at_collapse = [beam_mechanism(frame, s, at) for s, at in places.items()] + independent[len(places) :]
    moments = Proof(sheet, collapse, factor, work.names).write(at_collapse)
    caveat = _caveat(sheet.notation, [*independent, collapse])
    if caveat:
        sheet.key.say(caveat)
    hinges = tuple(PlasticHinge(section.member.key, collapse.place(section)) for section in collapse.hinges)
    results = fixed_forces(frame, moments, value(factor), sheet.notation.sense)
    results = replace(results, collapse=Collapse(value(factor), hinges, needed and value(needed)))
    _tabulate_forces(sheet.extra, results)
    opening, *working = sheet.steps
    steps = (opening, _answer(work, collapse, factor, needed, caveat), *working)
    trace = Trace(
        title_of(problem), "Worked by plastic analysis", steps, warnings=problem.warnings, rules=sheet.rules
    )
    return EngineResult(trace, results, (), problem.exact and plan.collapse.exact)


def _state(sheet: Sheet, work: VirtualWork) -> None:
    problem, numbers = work.problem, sheet.notation.numbers
    sizes = {member.key: capacity(member) for member in problem.members}

    def label(size: Expr) -> Formula:
        """Where Mp has a given value, a member of twice that is 2Mp, and not another Mp."""
        if (given := problem.given.get(MP)) and (100 * size / given).is_Integer:
            return numbers.datum(size / given * MP)
        return Equality((declared("Mp"), numbers.datum(size))) if size.is_number else numbers.datum(size)

    labels: dict[End, Formula] = {key: label(size) for key, size in sizes.items()}
    state_structure(sheet, draw_structure(problem, numbers, labels), strains=False)
    each = (text(numbers.datum(size), f" in {problem.label(key)}") for key, size in sizes.items())
    sheet.drawn.say("The plastic moment is ", listed(list(each)), ".")
    imposed = any(load.terms.is_imposed for load in problem.loads)
    sheet.key.say(
        "Every load is multiplied by ",
        work.factor_name(),
        ". Members are rigid until a hinge forms, and axial force and shear do not lower ",
        declared("Mp"),
        ". ",
        "Settlement, temperature and lack of fit do not change the collapse load. " * imposed,
        f"End moments are positive {sheet.notation.sense.word}.",
        Finding(" The working keeps every digit and is rounded only to print."),
    )


def _count(work: VirtualWork, places: Mapping[Section, Expr], mechanisms: int) -> None:
    sheet, frame, problem = work.sheet, work.frame, work.problem
    every = {section: section.at for section in frame.ends.values()} | dict(places)
    sheet.begin(
        "mechanisms",
        "Critical sections",
        "A hinge can form where the moment can peak: at a fixed end, at a rigid joint, or under a load.",
    )
    figure, lines = (sheet, sheet) if problem.is_beam else sheet.columns()
    figure.draw(draw_sections(frame, every, work.names))
    weaker = [
        f"{problem.label(section.member.key)} at {end.near}"
        for end, section in frame.ends.items()
        if end.near in frame.follows
        and capacity(problem.member(frame.follows[end.near])) != capacity(section.member)
    ]
    names = [work.names[section] for section in sorted(every, key=frame.order)]
    redundancy = len(every) - mechanisms
    axial = degree_of_indeterminacy(problem) != redundancy or problem.is_beam
    lines.say(
        f"That gives {counted(len(every), 'section')}: {listed_names(names)}. ",
        f"Where two members meet, the hinge forms in the weaker: {listed_names(weaker)}. " * bool(weaker),
        f"The structure has {counted(redundancy, 'redundant')}{' in bending' * axial}, "
        "so the number of independent mechanisms is" + f" {mechanisms}." * (not redundancy),
    )
    if redundancy:
        lines.key.equate(whole(len(every)) - redundancy, whole(mechanisms))


def _least_factor(
    work: VirtualWork, plan: Plan, independent: Sequence[Mechanism], collapse: Mechanism
) -> Symbol:
    sheet = work.sheet
    spread = any(load.terms.profiles for load in work.problem.loads)
    sheet.begin(
        "mechanisms",
        "Independent mechanisms",
        "The work of the loads equals the work absorbed at the hinges, and each ",
        work.factor_name(),
        " found so is an upper bound.",
        " A distributed load works through its mean movement." * spread,
    )
    found, idle = {}, []
    for number, (placing, placed) in enumerate(zip(plan.independent, independent, strict=True), 1):
        if placed.kind is Kind.JOINT and placed.work == 0:
            idle.append(f"({number}) at {listed_names(placed.turns)}")
            continue
        is_central = any(tidy(2 * at - s.member.length) == 0 for s, at in placed.places.items()) and bool(
            placing.values
        )
        note = ", least with its hinge at mid-span" * is_central
        note += ", with a trial place for its hinge" * (
            not placing.values and any(s.stretch for s in placed.kinks)
        )
        is_last = placed.hinges.keys() == collapse.hinges.keys()
        found[placed] = work.write(
            Placing(placed, {}) if is_central else placing,
            str(number),
            work.title(placed) + note,
            is_last=is_last,
        )
    if idle:
        sheet.say(
            f"A joint can also turn by itself, with a hinge in each member: {listed_names(idle)}. "
            "No load works, but it can close a hinge in a combination."
        )
    least = next(
        (
            name
            for each, name in found.items()
            if name
            and each.hinges.keys() == collapse.hinges.keys()
            and each.load_factor == collapse.load_factor
        ),
        None,
    )
    seen = [each.hinges.keys() for each in (*independent, collapse)]
    trials: list[Placing] = []
    for trial in sorted(
        (each for each in pairs(independent) if each.work != 0),
        key=lambda each: each.estimate(each.load_factor),
    ):
        if trial.hinges.keys() not in seen and len(trials) < _MOST_TRIALS:
            seen.append(trial.hinges.keys())
            trials.append(Placing(trial, {}))
    combinations = [*reversed(trials), *([] if least else [plan.collapse])]
    if combinations:
        sheet.begin(
            "mechanisms",
            "Combined mechanisms",
            "Mechanisms are added so that a hinge closes, which saves its work.",
        )
    for number, placing in enumerate(combinations, len(independent) + 1):
        mechanism, is_last = placing.general, placing is plan.collapse
        opened = {section for part in mechanism.parts for section in independent[part].hinges}
        closed = [work.names[s] for s in sorted(opened - mechanism.hinges.keys(), key=work.frame.order)]
        closes = f" closes the hinge{'s' * (len(closed) > 1)} at {listed_names(closed)}" * bool(closed)
        forced = ". These hinges make a mechanism in one position only" * (is_last and plan.is_forced)
        kept = ", with no hinge moved" * (not is_last and any(s.stretch for s in mechanism.kinks))
        name = work.write(
            placing, str(number), "Taking ", work.recipe(mechanism), closes, kept, forced, is_last=is_last
        )
        least = name if is_last else least
    assert least
    decimal = as_decimal(sheet.notation.numbers, value(least))
    factor, _ = sheet.work_inline(work.factor_name(), least, factor=True)
    line = Equality((factor, least, sheet.notation.numbers.coefficient(value(least)), *decimal), finds=factor)
    sheet.key.say("The least is " if len(independent) > 1 else "So ", line, ".")
    return factor


def _needed_moment(sheet: Sheet, factor: Symbol) -> Symbol | None:
    share = tidy(value(factor) / MP)
    if not value(factor).has(MP) or share.has(MP):
        return None
    numbers, name = sheet.notation.numbers, sheet.notation.name("M", "p,req")
    needed, line = sheet.work_inline(
        name, declared("Mp") / factor, sheet.notation.units.moment, filled=numbers.result(tidy(1 / share))
    )
    line = replace(line, sides=(*line.sides, *as_decimal(numbers, value(needed))))
    sheet.key.say("The loads as given need ", line, ".")
    return needed


def _caveat(notation: Notation, mechanisms: Sequence[Mechanism]) -> Text:
    """Where other values of the symbols could make another mechanism the least."""
    *others, collapse = mechanisms
    problem = notation.problem
    ratios = [each.load_factor / collapse.load_factor for each in others if each.work != 0]
    ratios += [capacity(member) / capacity(problem.members[0]) for member in problem.members]
    ratios += [member.length / problem.members[0].length for member in problem.members]
    ratios += [work / collapse.work for _, work in collapse.works]
    ratios += [section.at / section.member.length for section in collapse.frame.inner]
    is_alone = len(others) == 1 and not any(section.stretch for section in collapse.frame.inner)
    if is_alone or not any(tidy(ratio).free_symbols for ratio in ratios):
        return ()
    values = sample_values(notation, without=("EI", "EA", "GA"))
    return text(
        "This mechanism is proved the least for ", values, ". With other proportions, another may govern."
    )


def _tabulate_forces(sheet: Sheet, results: Results) -> None:
    problem, result = sheet.notation.problem, sheet.notation.numbers.result
    sheet.begin(
        "reactions",
        "Forces at collapse",
        "They follow from the moments and the factored loads. A dash is one that statics does not fix.",
    )
    kinds = (results.end_moments, results.end_shears, results.axial_forces)
    ends = (end for member in problem.members for end in member.ends)
    rows = tuple(
        row(problem.label(end), *(result(own[end]) if end in own else "–" for own in kinds)) for end in ends
    )
    sheet.add(Table(tuple(map(text, ("End", "Moment", "Shear", "Tension"))), rows, "lrrr"))
    rows = tuple(
        row(joint, *(result(own[part]) if part in own else "–" for part in ("x", "y", "moment")))
        for joint, own in results.reactions.items()
    )
    sheet.add(Table(tuple(map(text, ("Support", "To the right", "Upward", "Moment"))), rows, "lrrr"))


def _answer(
    work: VirtualWork, collapse: Mechanism, factor: Symbol, needed: Symbol | None, caveat: Text
) -> Step:
    problem, numbers = work.problem, work.notation.numbers

    def stated(name: Symbol, unit: str = "") -> Text:
        size = value(name)
        sides = joined(" = ", [name, numbers.coefficient(size), *as_decimal(numbers, size)])
        return text(sides, f" {unit}" if unit and size.is_number else "")

    def place(section: Section) -> Text:
        label, at = problem.label(section.member.key), collapse.place(section)
        if section.end:
            return text(section.end.near, f" (in {label})" * (len(problem.ends_at(section.end.near)) > 1))
        per_plan = work.frame.per_plan(section) if section.stretch else S.One
        at, unit = tidy(at / per_plan), work.sheet.unit_of(at, problem.units.length)
        return text(
            work.where(section, [numbers.result(at), *as_decimal(numbers, at)][-1], unit),
            " in plan," * (per_plan != 1),
            f" in {label}",
        )

    rows = [
        row("Collapse load factor", stated(factor)),
        row("Hinges", joined("; ", map(place, collapse.hinges))),
    ]
    rows += [row("Plastic moment needed", stated(needed, problem.units.moment))] if needed else []
    rows += [row("Proved the least for", caveat[1:-1])] if caveat else []
    return Step(
        "answer", "The answer", (), (Table(((), ()), tuple(rows), "ll", placement=Placement(Detail.BRIEF)),)
    )
