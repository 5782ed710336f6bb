"""The whole sketch of a problem's text."""

from collections.abc import Callable, Iterator
from contextlib import suppress

from handcalc.basics.errors import HandcalcError
from handcalc.documents.problems import read_problem_text
from handcalc.methods import NAMES
from handcalc.reading.assembly import assemble
from handcalc.reading.context import Joining
from handcalc.reading.document.from_data import tree_from_data
from handcalc.reading.document.from_text import tree_from_text
from handcalc.reading.document.shapes import Fields, is_blank, prose_of
from handcalc.reading.document.tree import Items, Node, Table
from handcalc.reading.faults import Faults
from handcalc.reading.header import PROSE_KEYS, read_header_past_faults
from handcalc.web.sketch.draft import Draft
from handcalc.web.sketch.naming import file_stem
from handcalc.web.sketch.parts import Data, Parts
from handcalc.web.sketch.standing import Looseness, lacks_of, loose_joints, looseness_of
from handcalc.web.sketch.typed import typed
from handcalc.web.sketch.wording import form_words

_OF_PARTS = ("joints", "spans", "members", "bars", "supports", "hinges", "loads")


def sketch_of(text: str, read: Callable[[str], object] = read_problem_text) -> Data | None:
    """None where the text cannot even be taken apart. `read` may keep the problem for its solution."""
    faults = Faults()
    try:
        root = tree_from_text(text, None, PROSE_KEYS)
        fields = {} if is_blank(root) else read_header_past_faults(root, faults)
    except HandcalcError:
        return None
    try:
        draft, looseness = draft_of(fields, _each(faults.refusal()) if faults else [])
        parts = Parts(draft)
    except (HandcalcError, ArithmeticError):
        return None  # its algebra is past the limits, or a position has no value
    problem, title = draft.problem, ""
    with suppress(HandcalcError):
        title = prose_of(fields.get("title"), "the title")
    return {
        "title": title,
        "name": file_stem(title, problem),
        "units": {"force": problem.units.force, "length": problem.units.length},
        "kind": _kind(draft),
        "bySpans": draft.by_spans,
        "typed": typed({key: node for key, node in fields.items() if key not in _OF_PARTS}),
        "joints": parts.joints,
        "members": parts.members,
        "loads": parts.loads,
        "asked": list(parts.asked()),
        "lacks": lacks_of(draft, looseness),
        "faults": _faults(draft.refusals or _of_the_whole(draft, text, read), draft, parts),
        "mechanism": looseness.shifts if looseness else None,
    }


def _each(refusal: HandcalcError) -> list[HandcalcError]:
    return [refusal, *refusal.others]


def draft_of(fields: Fields, refusals: list[HandcalcError]) -> tuple[Draft, Looseness | None]:
    """As the reader does, it joins a joint that just misses a member only where that saves the structure."""
    draft = Draft(fields, refusals, wary := Joining())
    looseness = looseness_of(draft)
    is_refused = bool(draft.refusals or loose_joints(draft.problem))
    if wary.is_possible and (is_refused or looseness or not draft.problem.supports):
        eager = Draft(fields, refusals, Joining(is_eager=True))
        if is_refused or not eager.refusals:
            return eager, looseness_of(eager)
    return draft, looseness


def _kind(draft: Draft) -> str:
    problem = draft.problem
    if draft.kind in ("grid", "truss"):
        return draft.kind
    return "truss" if problem.is_truss else "beam" if problem.is_beam or not problem.joints else "frame"


def _faults(refusals: list[HandcalcError], draft: Draft, parts: Parts) -> list[Data]:
    written = [*parts.written, *((None, key, node) for key, node in draft.fields.items())]
    # Each node has a place of its own, which a refusal of it carries. The innermost part comes first.
    blamed = {id(inner.place): (on, key) for on, key, node in reversed(written) for inner in _within(node)}
    faults = []
    for refusal in refusals:
        on, key = blamed.get(id(refusal.place), (None, None)) if refusal.place.line else (None, None)
        words = form_words(refusal, on["id"] if on and key == "length" else "")
        if on and on["kind"] == "member":
            words = words.replace("-".join(on["id"]), on["id"])
        if (fault := {"on": on, "key": key, "text": words}) not in faults:
            faults.append(fault)
    return faults


def _within(node: Node) -> Iterator[Node]:
    yield node
    inner = [each for entry in node.entries for each in entry] if isinstance(node, Table) else []
    for each in node.items if isinstance(node, Items) else inner:
        yield from _within(each)


def _of_the_whole(draft: Draft, text: str, read: Callable[[str], object]) -> list[HandcalcError]:
    """What only the reader itself finds, once each part is sound and the structure is joined up."""
    problem = draft.problem
    if problem.members and not loose_joints(problem):
        with suppress(HandcalcError):
            read(text)
            return []
        # Once more from the draft's own nodes, so that the parts at fault are known.
        joining = Joining(is_eager=draft.context.joining.is_eager)
        try:
            assemble(draft.fields, tree_from_data(None), problem.place, NAMES, joining, Faults())
        except HandcalcError as refusal:
            return _each(refusal)
    return []
