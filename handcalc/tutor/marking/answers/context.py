"""Names whose meaning depends on the rest of the page."""

import re
from collections.abc import Iterator, Sequence
from math import inf, isclose

from handcalc.model import Problem
from handcalc.tutor.marking.answers.statements import DistributionTable, Statement
from handcalc.tutor.marking.answers.tables import PREFIXES, role_of

_BARE_END = re.compile(r"\s*(\w+(?:-\w+)?)[\s:=,;]+[-+]?[\d.]+(?:,\d+)?\s*(?:k\S+(?: m| ft)?)?\s*")
_TRIAL_SWAY = re.compile(
    r"(?i)\W*(?:\w{1,2}\W+)?(?:sway (?:analysis|moments|case|correction)|(?:let|assum\w+) .*(?:FEM|M\^?F))"
)
_OF_THE_STRUCTURE = ("stiffness", "share", "carry", "other")


def with_column_shears(problem: Problem, text: str, page: str) -> str:
    """On a page that works V_A from a column's end moments, it is the horizontal reaction."""
    ends = (problem.ends_at(joint) for joint in problem.supports if "V" in text)
    feet = [own[0] for own in ends if len(own) == 1 and problem.chord(own[0]).x == 0]
    for end in feet:
        near, far = map(re.escape, end)
        if re.search(rf"\bV_?{near} ?=[^=\n,;]*M_?\{{?(?i:{near}-?{far}|{far}-?{near})", page):
            return re.sub(rf"\bV(?=_?(?:{'|'.join(re.escape(each.near) for each in feet)})\b)", "H", text)
    return text


def with_named_end(problem: Problem, text: str, above: Sequence[str], page: Sequence[str]) -> str:
    """`AB -63.5` is a moment, or what its heading says. Unless BA is listed too, it may be a length."""
    if not (found := _BARE_END.fullmatch(text)):
        return text
    listed = {each[1] for each in map(_BARE_END.fullmatch, page) if each}
    members = [{problem.label(end) for end in each.ends} for each in problem.members if not each.bar]
    if not any(found[1] in ends for ends in members) or not any(ends <= listed for ends in members):
        return text
    heading = next((line for line in reversed(above) if not _BARE_END.fullmatch(line)), "M")
    prefix = "" if re.search(r"\d", heading) else PREFIXES.get(role_of(heading), "")
    return f"{prefix}_{text.strip()}" if prefix else text


def of_a_trial_sway(
    problem: Problem, statements: Sequence[Statement], lines: Sequence[tuple[int, str]]
) -> Iterator[Statement]:
    """The fixed-end moments that a sway gives the columns, in terms of Δ or at a size of their choosing."""
    start = next((number for number, text in lines if _TRIAL_SWAY.match(text)), inf)
    for each in statements:
        if each.subject and each.subject.kind == "fixed":
            has_sway = any(name.kind in ("x", "chord") for side in each.sides for name in side.terms)
            if has_sway or (each.line > start and problem.chord(each.subject.end).y != 0):
                yield each


def of_one_case(statements: Sequence[Statement], tables: Sequence[DistributionTable]) -> Iterator[Statement]:
    """From a held table until the cases are added, forces go by the names of the real structure's."""
    if len(tables) < 2:
        return
    last = tables[-1]
    totals = {end: abs(cell.value) for end, cell in zip(last.ends, last.rows[-1].cells, strict=True) if cell}

    def is_final(each: Statement) -> bool:
        if each.line < last.line or not each.subject or each.subject.kind != "moment":
            return False
        total = totals.get(each.subject.end, 0.0)
        return not each.answer or not isclose(abs(each.answer.value), total, rel_tol=0.005)

    stop = min((each.line for each in statements if is_final(each)), default=inf)
    for each in statements:
        kinds = {name.kind for side in each.sides for name in side.terms}
        if tables[0].line < each.line < stop and kinds.isdisjoint(_OF_THE_STRUCTURE):
            yield each


_RELEASED = re.compile(
    r"(?i)^[^=]*\b(?:(?:primary|released|basic|determinate) (?:structure|beam|frame|truss|system)"
    r"|(?:unit|virtual|dummy) (?:load|force|moment|couple|system))"
)
_PUT_TOGETHER = re.compile(r"(?i)/ ?\(?\d*(?:EI|EA|AE)|\b(?:final|compatib|superpos|real\b|actual)")
_FORCES = ("vertical", "horizontal", "couple", "moment", "bending", "shear", "axial")


def of_another_loading(statements: Sequence[Statement], lines: Sequence[tuple[int, str]]) -> list[Statement]:
    """The forces below a heading such as `Primary structure` or `Unit load`, until a movement is found."""
    names = {each.line: [name for side in each.sides for name in side.terms] for each in statements}
    within, is_open = set(), False
    for number, text in lines:
        if _PUT_TOGETHER.search(text) or any(name.kind not in _FORCES for name in names.get(number, ())):
            is_open = False
        elif is_open := is_open or bool(_RELEASED.search(text)):
            within.add(number)
    within |= _before_the_movements(statements)
    return [each for each in statements if each.line in within]


def _before_the_movements(statements: Sequence[Statement]) -> set[int]:
    """With no heading, the lines of forces above the first D or f, if one of them is worked again below."""
    named = [(each.line, each.subject) for each in statements if each.subject]
    movements = (line for line, name in named if name.kind == "other" and name.near[:2] in ("D_", "f_"))
    first = next(movements, 0)
    forces = [(line, name) for line, name in named if line < first and name.kind in _FORCES]
    again = {name for line, name in named if line > first}
    return {line for line, _ in forces} if any(name in again for _, name in forces) else set()
