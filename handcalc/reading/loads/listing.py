"""The whole list of loads: each entry on each joint or member that it names."""

from collections import Counter
from dataclasses import replace

from handcalc.model import End, Problem
from handcalc.model.loads import Load
from handcalc.reading import limits
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import Fields, items_of
from handcalc.reading.document.tree import Node, Scalar, Table
from handcalc.reading.faults import Faults
from handcalc.reading.loads.combinations import Moving, read_cases
from handcalc.reading.loads.entry import Entry, read_entry
from handcalc.reading.loads.on_joints import read_joint_load
from handcalc.reading.loads.on_members import MEMBER_LOAD_KEYS, read_member_loads
from handcalc.reading.loads.self_weight import with_bars_lumped
from handcalc.reading.loads.signs import negative_forces
from handcalc.reading.loads.targets import loaded_joints, loaded_walks


def with_loads(fields: Fields, problem: Problem, context: Context) -> Problem:
    """With the loads of every case, unfactored, so that all of them are checked."""
    entries: list[tuple[Entry, list[Load]]] = []
    counts, faults = Counter[str | End](), Faults()
    for node in written_loads(fields):
        loads: list[Load] = []
        with faults.noted():
            entry = read_entry(node, context, MEMBER_LOAD_KEYS)
            entries.append((entry, loads := loads_of(entry, problem)))
        if loads:
            _count(entry, loads, counts, problem)
    moving: Moving = ()
    if "moving" in fields:
        from handcalc.reading.loads.moving import read_moving

        with faults.noted():
            moving = read_moving(fields["moving"], context)
    faults.refuse_any()
    context.warnings += negative_forces(entries)
    # A load on several members says the same of each.
    context.notes[:], context.warnings[:] = dict.fromkeys(context.notes), dict.fromkeys(context.warnings)
    cases = read_cases(fields.get("combinations"), entries, context, moving)
    standing = tuple(load for _, loads in entries for load in loads)
    return replace(problem, loads=standing, cases=cases, moving=tuple(load for _, load in moving))


def written_loads(fields: Fields) -> list[Node]:
    """`self-weight` may also stand at the top of the file."""
    nodes = list(items_of(fields.get("loads")))
    if weight := fields.get("self-weight"):
        nodes.insert(0, Table(weight.place, ((Scalar(weight.place, "self-weight"), weight),)))
    return nodes


def loads_of(entry: Entry, problem: Problem) -> list[Load]:
    if entry.target == "joint":
        return [read_joint_load(entry, joint, problem) for joint in loaded_joints(entry, problem)]
    loads = [load for walk in loaded_walks(entry, problem) for load in read_member_loads(entry, walk)]
    is_lumped = entry.kind == "self-weight" and not problem.hanging_cable
    return with_bars_lumped(entry, loads, problem) if is_lumped else loads


def _count(entry: Entry, loads: list[Load], counts: Counter[str | End], problem: Problem) -> None:
    for site in (load.site for load in loads):
        counts[site] += 1
        if isinstance(site, End) and counts[site] > limits.LOADS_ON_A_MEMBER:
            cause = f"{problem.label(site)} has more than {limits.LOADS_ON_A_MEMBER} loads."
            raise entry.node.refusal(cause, "Replace them with a distributed load.")
    if counts.total() > limits.LOADS:
        cause = f"There are more than {limits.LOADS} loads, counting one for each member or joint."
        raise entry.node.refusal(cause, "Make the problem smaller.")
