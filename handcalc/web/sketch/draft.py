"""Reads a file with the reader's own pieces, and goes on past each part that they refuse."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import replace
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from handcalc.algebra import S
from handcalc.basics.errors import NOWHERE, HandcalcError
from handcalc.model import End, Joint, Member, Problem, Support, Units
from handcalc.model.loads import Load
from handcalc.reading import limits
from handcalc.reading.assembly import with_samples
from handcalc.reading.context import Context, Joining
from handcalc.reading.document.shapes import Fields, entries_of, items_of
from handcalc.reading.document.tree import Items, Node, Scalar, Table
from handcalc.reading.faults import Faults
from handcalc.reading.header import PROPERTY_KEYS, kind_of
from handcalc.reading.loads.entry import read_entry
from handcalc.reading.loads.listing import loads_of, written_loads
from handcalc.reading.loads.on_members import MEMBER_LOAD_KEYS
from handcalc.reading.quantities.dimensions import LENGTH
from handcalc.reading.structure.arches import whole_arches
from handcalc.reading.structure.hinges import with_hinges
from handcalc.reading.structure.joints import written_joints
from handcalc.reading.structure.members import Entry, named_entries, read_members
from handcalc.reading.structure.names import joint_named, new_member_named
from handcalc.reading.structure.sections import Section, read_section
from handcalc.reading.structure.supports import read_supports, written_supports
from handcalc.reading.symbols import Symbols

_USUAL_SPAN = 4


class WrittenLoad(NamedTuple):
    id: int | str
    """Its place in the list of loads, or its key at the top of the file."""
    node: Node
    parts: list[Load]
    """One for each joint or member that it acts on. There are none if it was refused."""


class Draft:
    """`problem` has the parts that could be read. The nodes beside it say how each part was written."""

    def __init__(self, fields: Fields, refusals: list[HandcalcError], joining: Joining) -> None:
        self.fields, self.refusals = fields, list(refusals)
        self.positions: dict[str, tuple[Scalar, Node]] = {}
        self.entries: dict[End, Entry] = {}
        self.supports: dict[str, tuple[Scalar, Node]] = {}
        self.loads: list[WrittenLoad] = []
        self.kind, self._faults = "plane", Faults()
        with self._noted():
            self.kind = kind_of(fields)
        self.context = context = self._context(joining)
        joints = self._joints()
        members = self._members(joints)
        system = context.symbol_table.system
        self.problem = Problem(
            joints,
            members,
            self._supports(joints),
            units=Units(system.force.name, system.length.name),
            is_grid=context.is_grid,
            whole_arches=tuple(whole_arches(members, joints, context)),
        )
        with self._noted():
            if members:
                self.problem = with_hinges(fields.get("hinges"), self.problem, context)
        self.structure_is_read = not self.refusals
        self._read_loads()
        self.problem = replace(self.problem, samples=context.orders.samples)
        with suppress(HandcalcError, ArithmeticError):
            if members:
                self.problem = with_samples(self.problem, context)

    @contextmanager
    def _noted(self) -> Iterator[None]:
        """The reader raises some faults and gathers others. Either way, the next part starts clean."""
        faults = self._faults
        try:
            yield
        except HandcalcError as refusal:
            faults.add(refusal)
        except ArithmeticError:
            faults.add(HandcalcError("The sizes in this problem are too far apart to work with."))
        if faults:
            first = faults.refusal()
            self.refusals += first, *first.others
            faults.clear()

    def _context(self, joining: Joining) -> Context:
        fields, symbols = self.fields, None
        for kept in (fields.keys(), {"units", "symbols"}, {"units"}):
            with self._noted():
                symbols = Symbols({key: fields[key] for key in fields if key in kept}, None, own := Faults())
                own.refuse_any()
            if symbols:
                break
        assert symbols
        return Context(
            symbols.symbol_table,
            names_its_units="units" in fields,
            joining=joining,
            faults=self._faults,
            is_grid=self.kind == "grid",
            is_truss=self.kind == "truss",
            properties={key: node for key, node in fields.items() if key in PROPERTY_KEYS},
        )

    def _joints(self) -> dict[str, Joint]:
        with self._noted():
            sound = {"spans": self._spans()} if self.by_spans else {"joints": self._coordinates()}
            return {joint.name: joint for joint in written_joints(dict(sound), self.context)}
        return {}

    @property
    def by_spans(self) -> bool:
        return "joints" not in self.fields and bool(items_of(self.fields.get("spans")))

    def _spans(self) -> Node:
        """One that is refused is drawn at a usual length, so that it can be clicked and mended."""
        items, trial = items_of(self.fields["spans"]), Context(self.context.symbol_table)
        sizes: dict[int, float] = {}
        for index, item in enumerate(items):
            with self._noted():
                span = trial.positive(item, LENGTH, "a span")
                sizes[index] = trial.orders.size(span) if span.is_number else _USUAL_SPAN
        usual = f"{median(sizes.values() or [_USUAL_SPAN]):.3g}"
        spans = (item if index in sizes else Scalar(item.place, usual) for index, item in enumerate(items))
        return Items(self.fields["spans"].place, tuple(spans))

    def _coordinates(self) -> Node:
        written = entries_of(self.fields.get("joints"), "'joints'", "joints: {A: [0, 0], B: [0, 4]}")
        self.positions = {name.text: (name, position) for name, position in written}
        trial, sound = Context(self.context.symbol_table), []
        x = y = 0.0
        for name, position in written[: limits.JOINTS + 1]:
            # A position that is refused is drawn a usual span past the last joint.
            beside = Items(NOWHERE, tuple(Scalar(NOWHERE, f"{each:.6g}") for each in (x + _USUAL_SPAN, y)))
            for node in (position, beside):
                with self._noted():
                    [joint] = written_joints({"joints": Table(NOWHERE, ((name, node),))}, trial)
                    sound.append((name, node))
                    x, y = map(trial.orders.size, (joint.position.x, joint.position.y))
                    break
        return Table(NOWHERE, tuple(sound))

    def _members(self, joints: dict[str, Joint]) -> tuple[Member, ...]:
        if not joints:
            return ()
        lists: dict[bool, list[tuple[Scalar, Node]]] = {False: [], True: []}
        with self._noted():
            for name, entry in list(named_entries(self.fields, self.context))[: limits.MEMBERS + 1]:
                with self._noted():
                    self.entries.setdefault(new_member_named(name, joints), entry)
                    lists[entry.is_bar and not self.context.is_truss].append((name, entry.section))
        sound: Fields = {
            key: Table(NOWHERE, tuple(lists[is_bar])) for key, is_bar in (("members", False), ("bars", True))
        }
        with self._noted():
            return read_members(sound, joints, self.context, is_draft=True)
        self.context.pieces.clear()
        self.context.crowns.clear()
        return tuple(self._unchecked_members(joints))

    def _unchecked_members(self, joints: dict[str, Joint]) -> Iterator[Member]:
        """Where they overlap, or two joints coincide, each is drawn from joint to joint as it is written."""
        context, ends = self.context, list(self.entries)
        if len({joint.position.y for joint in joints.values()}) == 1:
            in_order = sorted(joints, key=lambda name: context.orders.size(joints[name].position.x))
            ends += (End(*pair) for pair in pairwise(in_order))
        for end in {frozenset(end): end for end in reversed(ends)}.values():
            chord = joints[end.far].position - joints[end.near].position
            if context.orders.size(chord.dot(chord)) > 0:
                section = Section(axial=S.One) if context.is_truss else Section(flexural=S.One)
                with suppress(HandcalcError, KeyError):
                    section = read_section(self.entries[end].section, end, self.entries[end].is_bar, context)
                yield section.kind(end.near, end.far, context.length_of(chord), *section)

    def _supports(self, joints: dict[str, Joint]) -> dict[str, Support]:
        supports: dict[str, Support] = {}
        with self._noted():
            written = self.fields.get("supports") if joints else None
            for name, node in written_supports(written, joints, self.context):
                with self._noted():
                    self.supports[joint_named(name, joints)] = name, node
                    supports |= read_supports(Table(node.place, ((name, node),)), joints, self.context)
        return supports

    def _read_loads(self) -> None:
        nodes, problem = written_loads(self.fields), self.problem
        ids: list[int | str] = ["self-weight"] if "self-weight" in self.fields else []
        ids += range(len(nodes) - len(ids))
        count = 0
        for number, node in zip(ids, nodes, strict=True):
            self.loads.append(written := WrittenLoad(number, node, []))
            with self._noted():
                entry = read_entry(node, self.context, MEMBER_LOAD_KEYS)
                hosts = problem.joints if entry.target == "joint" else problem.members
                # A load cannot be judged by a structure that is not yet there, or not all read.
                with nullcontext() if self.structure_is_read else suppress(HandcalcError):
                    if hosts and count <= limits.LOADS:
                        written.parts.extend(loads_of(entry, problem))
            count += len(written.parts)
        self.problem = replace(problem, loads=tuple(part for load in self.loads for part in load.parts))

    def entry_of(self, member: Member) -> Entry | None:
        """How it was written, or the member that it is a piece of. A beam's span need not be."""
        ends = set(member.ends)
        wholes = [whole for whole, pieces in self.context.pieces.items() if ends.intersection(pieces)]
        keys = (key for end in (*wholes, member.key) for key in (end, end.other))
        return next((self.entries[key] for key in keys if key in self.entries), None)
