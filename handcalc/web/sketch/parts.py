"""The joints, members and loads of a draft as plain data: floats to draw, and typed text to edit."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import Any

from handcalc.algebra import Expr
from handcalc.basics.errors import NOWHERE, HandcalcError
from handcalc.figures.parts.distributed import heaviest_intensity
from handcalc.figures.parts.members import soffit_of
from handcalc.model import RIGHT, End, Member, Support
from handcalc.model.hanging import Shape
from handcalc.model.places import Location
from handcalc.reading.ask import read_ask
from handcalc.reading.document.shapes import Fields, items_of
from handcalc.reading.document.spelling import same_name
from handcalc.reading.document.tree import Items, Node, Scalar, Table
from handcalc.reading.loads.entry import load_keys
from handcalc.reading.loads.on_members import MEMBER_LOAD_KEYS
from handcalc.reading.places import read_place
from handcalc.reading.structure.names import pairs_in
from handcalc.reading.structure.sections import section_fields
from handcalc.reading.structure.supports import support_fields, type_of
from handcalc.render.text.plain import plain_of
from handcalc.trace.numbers import Numbers
from handcalc.web.sketch.draft import Draft, WrittenLoad
from handcalc.web.sketch.marks import label_of, marks_of, point_on, stations
from handcalc.web.sketch.typed import as_spelt, flow, typed

Data = dict[str, Any]


class Parts:
    """`written` lists the nodes that each part was read from, by key, so that a fault can be placed."""

    def __init__(self, draft: Draft) -> None:
        self._draft, self._problem = draft, draft.problem
        lengths = frozenset(name for member in draft.problem.members for name in member.length.free_symbols)
        self._numbers = Numbers(lengths=lengths, samples=draft.problem.samples)
        self._heaviest = heaviest_intensity(draft.problem)
        self.written: list[tuple[Data, str | None, Node]] = []
        spans = items_of(draft.fields["spans"]) if draft.by_spans else ()
        self._spans = dict(zip(pairwise(draft.problem.joints), spans, strict=False))
        self.joints = [self._joint(name) for name in draft.problem.joints]
        self.members = [self._member(member) for member in draft.problem.members]
        self.loads = [self._load(load) for load in draft.loads]

    def _note(self, kind: str, name: str | int, whole: Node, fields: Fields) -> None:
        on = {"kind": kind, "id": name}
        self.written += [*((on, key, node) for key, node in fields.items()), (on, None, whole)]

    def _as_typed(self, value: Expr) -> str:
        """Exactly, so that typing it back moves nothing."""
        if value.is_Rational and 10**9 % value.q == 0:
            return f"{float(value):.15g}"
        return re.sub(r"(?<![\w^/])(\d+)\*(?![eE\d(])", r"\1", str(value).replace("**", "^"))

    def _joint(self, name: str) -> Data:
        problem, position = self._problem, self._problem.position(name)
        x, y = position.estimate(problem.samples)
        texts = {"x": self._as_typed(position.x), "y": self._as_typed(position.y)}
        if name in self._draft.positions:
            key, node = self._draft.positions[name]
            fields = dict(zip("xy", node.items if isinstance(node, Items) else (node,), strict=False))
            self._note("joint", name, Items(NOWHERE, (key, node)), fields)
            texts |= typed(fields)
        ends = problem.ends_at(name)
        return {
            "id": name,
            "x": x,
            "y": y,
            "typed": texts,
            "support": self._support(problem.support(name)),
            "hinge": bool(ends) and all(end in problem.hinges for end in ends),
        }

    def _support(self, support: Support) -> Data | None:
        if support.joint not in self._draft.supports:
            return None
        _, node = self._draft.supports[support.joint]
        fields, kind = as_spelt(node) or {"type": node}, ""
        with suppress(HandcalcError):
            kind = type_of(fields := support_fields(node), support.joint)
        on = {"kind": "joint", "id": support.joint}
        self.written += [(on, "support" if key == "type" else key, each) for key, each in fields.items()]
        self.written.append((on, "support", node))
        if kind == "free" and support.joint not in self._problem.supports:
            return None
        angle = 0.0
        if len(support.holds) == 1 and "angle" in fields:
            x, y = support.holds[0].estimate(self._problem.samples)
            angle = round(math.degrees(math.atan2(-x, y)), 6) + 0.0
        return {
            "type": kind,
            "typed": typed(fields),
            "holds": {
                "x": RIGHT in support.holds,
                "y": bool(support.holds) and support.holds != (RIGHT,),
                "turn": support.holds_rotation,
            },
            "springs": {key: flow(fields[key]) for key in ("kx", "ky", "kr") if getattr(support, key) != 0},
            "angle": angle,
        }

    def _member(self, member: Member) -> Data:
        problem, entry = self._problem, self._draft.entry_of(member)
        name, length = problem.label(member.key), problem.estimate(member.length)
        is_bar = member.bar or bool(entry and entry.is_bar and not member.rigid)
        key = "EA" if is_bar else "EI"
        section = entry.section if entry else Scalar(member.place, key)
        fields = {key: section}
        if isinstance(section, Table):
            fields = as_spelt(section)
            with suppress(HandcalcError):
                fields = section_fields(section)
        if (span := self._spans.get(member.key)) is not None:
            self.written.append(({"kind": "member", "id": name}, "length", span))
        self._note("member", name, section, fields)
        texts, cable = typed(fields), problem.hanging_cable
        along = Shape(problem, cable).places() if cable else stations(member, 0, length)
        return {
            "id": name,
            "start": member.start,
            "end": member.end,
            "path": [point_on(problem, member, at) for at in along],
            "length": length,
            "lengthText": self._length(member) if span is None else flow(span),
            "label": self._rigidity(member, texts.get(key, "")),
            "typed": texts,
            "haunches": [soffit_of(haunch) for haunch in member.haunches],
            "bar": is_bar,
            "hinged": [end in problem.hinges for end in member.ends],
            "springs": ["" if k is None else self._as_typed(k) for k in member.end_springs],
        }

    def _length(self, member: Member) -> str:
        if member.length.is_number:
            exact = self._as_typed(member.length)
            return exact if len(exact) <= 7 and member.length.is_Rational else f"{float(member.length):.4g}"
        return self._as_typed(member.length)

    def _rigidity(self, member: Member, written: str) -> str:
        if member.rigid:
            return "rigid"
        if not written and self._draft.structure_is_read:
            size = member.axial_rigidity if member.bar else member.flexural_rigidity
            written = "" if size is None else plain_of(self._numbers.datum(size))
        if written[:1].isdigit() and not {"E", "I", "A"}.intersection(written):
            written = f"{'EA' if member.bar else 'EI'} = {written}"
        return f"cable, {written}".removesuffix(", ") if member.cable else written

    def _load(self, load: WrittenLoad) -> Data:
        problem = self._problem
        fields, size_key = as_spelt(load.node), None
        with suppress(HandcalcError):
            fields, size_key = load_keys(load.node, MEMBER_LOAD_KEYS)
        self._note("load", load.id, load.node, fields)
        texts = typed(fields)
        label = "" if size_key == "self-weight" else label_of(load.parts, problem, self._numbers)
        label = label or self._typed_label(fields, size_key)
        return {
            "id": load.id,
            "on": self._site(load, texts),
            "typed": texts,
            "sizeKey": size_key,
            "label": f"{label} ({texts['case']})" if texts.get("case") else label,
            "marks": [mark for part in load.parts for mark in marks_of(part, problem, self._heaviest)],
        }

    def _typed_label(self, fields: Fields, key: str | None) -> str:
        if key is None:
            return "?"
        words = " to ".join(flow(size) or "?" for size in items_of(fields[key])) or "?"
        return f"{key} {words}" if key == "self-weight" else words

    def _site(self, load: WrittenLoad, texts: dict[str, str]) -> Data | None:
        """The first that it acts on. One that is refused stays with the part that it names."""
        problem = self._problem
        sites: list[str | End] = [part.site for part in load.parts]
        if joint := same_name(texts.get("joint", ""), problem.joints):
            sites.append(joint)
        sites += (
            end
            for end in pairs_in(texts.get("member", ""), problem.joints)
            if end in problem.ends_at(end.near)
        )
        if not sites:
            return None
        if isinstance(sites[0], End):
            return {"kind": "member", "id": problem.label(problem.member(sites[0]).key)}
        return {"kind": "joint", "id": sites[0]}

    def asked(self) -> Iterator[Data]:
        """A place that the working has to find, or that is not on the structure, is `at` nowhere."""
        problem, node = self._problem, self._draft.fields.get("ask")
        if node is None:
            return
        with suppress(HandcalcError):
            ask = read_ask(node, problem, self._draft.context.symbol_table)
            for key, places in (("at", ask.at), ("deflection", ask.deflection)):
                yield from ({"key": key, "place": place, "at": self._where(place)} for place in places)

    def _where(self, place: str) -> list[float] | None:
        problem = self._problem
        if place in problem.joints:
            return list(problem.position(place).estimate(problem.samples))
        with suppress(HandcalcError, ArithmeticError):
            if problem.members and isinstance(found := read_place(problem, place), Location):
                return point_on(problem, problem.member(found.point.member), problem.estimate(found.point.at))
        return None
