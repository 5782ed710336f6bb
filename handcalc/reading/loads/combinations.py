"""The key `combinations`, each load's `case`, and the choice of one combination to work."""

from collections.abc import Sequence
from dataclasses import replace

from handcalc.basics.errors import HandcalcError
from handcalc.model import Problem
from handcalc.model.combinations import LoadCases
from handcalc.model.loads import Load
from handcalc.model.moving import MovingLoad
from handcalc.reading import limits
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import entries_of, prose_of, scalar_of
from handcalc.reading.document.spelling import listed, same_name, suggestion
from handcalc.reading.document.tree import Node, Scalar, quoted, shortened
from handcalc.reading.loads.entry import Entry
from handcalc.reading.loads.factors import read_factors
from handcalc.reading.loads.self_weight import dead_case

Entries = Sequence[tuple[Entry, Sequence[Load]]]
Moving = Sequence[tuple[Node, MovingLoad]]

_EXAMPLE = "combinations: {ULS: 1.35 dead + 1.5 live}"


def read_cases(
    node: Node | None, entries: Entries, context: Context, moving: Moving = ()
) -> LoadCases | None:
    written = entries_of(node, "'combinations'", _EXAMPLE)
    has_cases = any("case" in entry.fields for entry, _ in entries) or any(load.case for _, load in moving)
    if not written and not has_cases:
        return None
    entries = _with_self_weight_dead(entries, [value for _, value in written], context)
    names = [_case_of(entry, loads) for entry, loads in entries]
    for place, load in moving:
        if not load.case:
            cause = "This moving load has no 'case', so no combination can give it a factor."
            raise place.refusal(cause, "Give it one, as in 'case: live'.")
        names.append(Scalar(place.place, load.case))
    cases = {name.text: name for name in reversed(names)}
    in_order = list(dict.fromkeys(name.text for name in names))
    if not written:
        mend = (
            f"Add a line such as 'combinations: {{total: {' + '.join(in_order[:6])}}}', or take out 'case'."
        )
        raise names[0].refusal("The loads have cases, but no combination says how to add them.", mend)
    if not cases:
        raise written[0][0].refusal(
            "There are combinations, but no loads.", "Add loads, each with its 'case'."
        )
    if max(len(cases), len(written)) > limits.CASES:
        cause = f"There are more than {limits.CASES} cases or combinations."
        raise written[-1][0].refusal(cause, "Make the problem smaller.")
    combinations = {
        _name(key, "a combination").text: read_factors(value, in_order, context.symbol_table)
        for key, value in written
    }
    used = {case for factors in combinations.values() for case in factors}
    for case in (case for case in in_order if case not in used):
        cause = f"No combination has the case {quoted(case)}, so its loads never act."
        mend = "Add it to a combination, with the factor 0 if that is meant."
        if misspelt := suggestion(case, used):
            raise cases[case].refusal(cause, misspelt + mend)
        context.warnings.append(f"{cause} {mend}")
    pairs = zip(names, entries, strict=False)
    standing = tuple((name.text, load) for name, (_, loads) in pairs for load in loads)
    return LoadCases(standing, combinations, moving=tuple(load for _, load in moving))


def _with_self_weight_dead(entries: Entries, combinations: list[Node], context: Context) -> Entries:
    named = [_case_of(entry, loads).text for entry, loads in entries if "case" in entry.fields]
    bare = [entry for entry, _ in entries if entry.kind == "self-weight" and "case" not in entry.fields]
    if not (bare and (dead := dead_case(named, combinations, context.symbol_table.names))):
        return entries
    context.notes.append((f"The self-weight names no case, and is taken to be in the case {dead}.",))
    case = {"case": Scalar(bare[0].node.place, dead)}
    return [
        (replace(entry, fields=case | entry.fields) if entry.kind == "self-weight" else entry, loads)
        for entry, loads in entries
    ]


def _case_of(entry: Entry, loads: Sequence[Load]) -> Scalar:
    if "case" not in entry.fields:
        mend = "Give every load a case, as in 'case: dead'."
        if entry.kind == "self-weight":
            size = shortened(scalar_of(entry.fields[entry.kind], "'self-weight'").text)
            mend = f"Write it under 'loads' with its case, as in '- {{self-weight: {size}, case: dead}}'."
        raise entry.node.refusal("This load has no 'case', so no combination can give it a factor.", mend)
    if not all(load.sizes for load in loads):
        raise entry.node.refusal(f"A '{entry.kind}' load cannot be factored.", "Factor the loads by hand.")
    return case_name(entry.fields["case"])


def case_name(node: Node) -> Scalar:
    return _name(scalar_of(node, "'case'"), "a case")


def _name(node: Scalar, what: str) -> Scalar:
    name = " ".join(prose_of(node, f"the name of {what}").split())
    if not 0 < len(name) <= 2 * limits.NAME_LENGTH:
        cause = f"The name of {what} has between 1 and {2 * limits.NAME_LENGTH} characters."
        raise node.refusal(cause, "Use a name such as dead or ULS.")
    return replace(node, text=name)


def combined(problem: Problem, combination: str | None) -> Problem:
    """Under the loads of the named combination. With no name, it keeps the one that it has."""
    cases = problem.cases
    if combination is not None:
        asked = " ".join(str(combination).split())
        if cases is None:
            cause = f"The combination {quoted(asked)} is asked for, but the problem has no combinations."
            raise HandcalcError(cause, f"Give each load a 'case', and add '{_EXAMPLE}'.", problem.place)
        if not (name := same_name(asked, cases.combinations)):
            mend = f"{suggestion(asked, cases.combinations)}It has {listed(cases.combinations)}."
            raise HandcalcError(f"The problem has no combination {quoted(asked)}.", mend, problem.place)
        cases = replace(cases, asked=name)
    if cases is None:
        return problem
    return replace(problem, cases=cases, loads=cases.totals, moving=cases.moving_totals)
