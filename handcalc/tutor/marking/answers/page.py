"""Reads a student's page, be it an answers file or typed working."""

import re

from handcalc.basics.errors import HandcalcError, Place
from handcalc.reading import limits
from handcalc.reading.answers import Answers
from handcalc.reading.document.commas import uses_decimal_commas
from handcalc.tutor.marking.answers.chains import Chains, of_answer
from handcalc.tutor.marking.answers.clauses import Chain, Clauses, plain
from handcalc.tutor.marking.answers.context import (
    of_a_trial_sway,
    of_another_loading,
    of_one_case,
    with_column_shears,
    with_named_end,
)
from handcalc.tutor.marking.answers.entries import Entries
from handcalc.tutor.marking.answers.sides import Sides, is_bare, unit_apart
from handcalc.tutor.marking.answers.statements import (
    DistributionTable,
    Number,
    Page,
    Row,
    Statement,
    Unmarked,
)
from handcalc.tutor.marking.answers.tables import FACTOR_HEADINGS, PREFIXES, RULE, Headings, Tables
from handcalc.tutor.marking.quantities import Quantity
from handcalc.tutor.marking.redundants import numbers_in
from handcalc.tutor.marking.reference import Reference


def read_page(reference: Reference, answers: Answers) -> Page:
    """Names mean what they do in the reference's working. A page with nothing to mark is refused."""
    if answers.entries:
        entries = Entries(reference)
        return Page(
            tuple(
                of_answer(entries.read(name, value), name.place.line or number, is_bare(value.text))
                for number, (name, value) in enumerate(answers.entries, 1)
            )
        )
    page = _Reader(reference, answers).page()
    if not page.statements and not page.tables:
        example = "M_BA = 84.6" if reference.names.elastic else "λ_c = 1.8"
        mend = f"Write lines such as '{example}'. --template lists the usual names."
        if first := next((each for each in page.unmarked if each.reason), None):
            place = Place(answers.place.file, first.line)
            raise HandcalcError(f"There is no answer to mark. {first.reason}", mend, place)
        raise HandcalcError("There is no answer to mark.", mend, answers.place)
    return page


class _Reader:
    def __init__(self, reference: Reference, answers: Answers) -> None:
        lines = [(each.place.line or 0, plain(each.text)) for each in answers.working]
        most = limits.WORKING_LINE_LENGTH
        self._unmarked = [
            Unmarked(n, f"It is longer than {most} characters.") for n, t in lines if len(t) > most
        ]
        self._lines = [(n, text) for n, text in lines if len(text) <= most and not RULE.fullmatch(text)]
        texts = [text for _, text in self._lines]
        sides = Sides(reference, uses_decimal_commas("\n".join(texts)))
        self._values: dict[Quantity, float] = {}
        self._clauses, self._chains = Clauses(sides, self._values, texts), Chains(sides, self._values)
        self._tables, self._sides = Tables(sides), sides
        self._statements: list[Statement] = []
        self._found_tables: list[DistributionTable] = []
        self._at = 0

    @property
    def _following(self) -> str:
        return self._lines[self._at][1] if self._at < len(self._lines) else ""

    @property
    def _has_cases(self) -> bool:
        """Whether a table may be of the held or the swayed structure. An overhang's tip is seldom swayed."""
        reference = self._sides.reference
        sways = any(not each.turns for each in reference.kinematics.unknowns)
        is_said = any("sway" in text.lower() for _, text in self._lines)
        return sways and (is_said or not reference.problem.is_beam)

    def page(self) -> Page:
        label, problem, texts = "", self._sides.reference.problem, [text for _, text in self._lines]
        whole = "\n".join(texts)
        while self._at < len(self._lines):
            number, text = self._lines[self._at]
            self._at += 1
            if (headings := self._tables.headings(text)) and self._table(number, headings):
                continue
            if FACTOR_HEADINGS.fullmatch(text) and self._factors():
                continue
            if any(columns := self._tables.columns(text)) and self._list(columns):
                continue
            if not (self._tables.lists_joints(text) and self._tables.headings(self._following)):
                named = with_named_end(problem, text, texts[: self._at - 1], texts)
                self._line(number, with_column_shears(problem, named, whole), label)
            is_label = re.fullmatch(r"(?i)\W*(at |for )?joint \w+\W*|\W*Σ[^=]*= ?0\W*", text)
            label = text.strip(" :") if is_label else ""
        cases = [
            *of_one_case(self._statements, self._found_tables),
            *of_a_trial_sway(problem, self._statements, self._lines),
        ]
        for each in [each for each in self._statements if each in cases] if self._has_cases else ():
            self._statements.remove(each)
            self._unmarked.append(
                Unmarked(each.line, "It is taken to belong to the held or the swayed case.")
            )
        for each in of_another_loading(self._statements, self._lines):
            self._statements.remove(each)
            self._unmarked.append(
                Unmarked(each.line, "It is taken for the primary structure or a unit load.")
            )
        read = {side.line for statement in self._statements for side in statement.sides}
        unmarked = {each.line: each for each in self._unmarked if each.reason or each.line not in read}
        return Page(
            tuple(self._statements), tuple(self._found_tables), tuple(unmarked[n] for n in sorted(unmarked))
        )

    def _line(self, number: int, text: str, label: str) -> None:
        """With the lines that carry its last chain on."""
        numbers = [number]
        while self._runs_on(text):
            text = f"{text} {self._following.strip()}"
            self._at += 1
        try:
            chains = self._clauses.chains(text, number)
            if not chains and self._sides.name(text):
                chains = [Chain(((number, text.strip()),))]
            while chains and self._goes_on(chains[-1]) and not _is_under_another(text, self._following):
                number, text = self._lines[self._at]
                self._at += 1
                numbers.append(number)
                more = self._clauses.chains("=" + text.strip().lstrip("&="), number)
                kept = tuple(side for side in chains[-1].sides if side[1])
                chains[-1:] = [Chain(kept + more[0].sides[1:], chains[-1].label), *more[1:]] if more else []
        except HandcalcError as error:
            chains = []
            self._unmarked.append(Unmarked(number, _reason(error)))
        self._unmarked[:0] = [Unmarked(each, "") for each in numbers]
        for chain in chains:
            self._add(Chain(chain.sides, chain.label or label))

    def _runs_on(self, text: str) -> bool:
        """Whether a long sum is broken at a sign."""
        if "=" not in text or len(text) > limits.WORKING_LINE_LENGTH or not self._following:
            return False
        if re.search(r"[\w)] ?[-+*×]$", text):
            return not self._sides.name(self._following.partition("=")[0])
        return bool(re.fullmatch(r"\s+[-+][^=]*", self._following) and self._sides.get(self._following))

    def _goes_on(self, chain: Chain) -> bool:
        following = self._following.strip()
        is_open = not chain.sides[-1][1] and re.match(r"[-+(]?[\d.][^=]*$", following)
        return len(chain.sides) < limits.NESTING and bool(is_open or re.match(r"&?=(?!>)", following))

    def _add(self, chain: Chain) -> None:
        try:
            statements = self._chains.statements(chain)
        except HandcalcError as error:
            self._unmarked.append(Unmarked(chain.sides[-1][0], _reason(error)))
            return
        self._statements += statements
        for answer in (each.answer for each in statements if each.answer):
            if numbers_in(answer.quantity) and not answer.quantity.near.startswith("X"):
                self._sides.coefficients[answer.quantity] = Number(answer.value, answer.rounding)
        self._values.update(
            (s.answer.quantity, s.answer.value * s.answer.scale) for s in statements if s.answer
        )

    def _table(self, line: int, headings: Headings) -> bool:
        """Whether any row follows the headings."""
        rows: list[Row] = []
        start, is_broken = self._at, False
        for number, text in self._lines[start:]:
            if re.fullmatch(r"\s*Carry to →[^.]*", text):  # where our own page draws no arrows
                self._unmarked.append(Unmarked(number, ""))
                self._at += 1
                continue
            try:
                row = None if self._tables.headings(text) else self._tables.row(text, number, headings)
            except HandcalcError as error:
                self._unmarked.append(Unmarked(number, _reason(error)))
                self._at, is_broken = self._at + 1, True
                continue
            if row is None:
                break
            self._at += 1
            if re.fullmatch(r"(?i)l|e?i|length|span", row.label.partition(" ")[0]):
                self._unmarked.append(Unmarked(number, "The problem's data are not marked."))
            elif is_broken and (row.role != "total" or self._has_cases):
                self._unmarked.append(Unmarked(number, "It rests on a row that could not be read."))
            elif is_broken or not headings.ends:
                self._as_answers(row, headings)
            else:
                rows.append(row)
        is_sum = all(row.label and row.role in ("", "total") for row in rows)
        if is_sum and any("sway" in row.label.lower() for row in rows):  # the cases are added up
            self._unmarked += [Unmarked(row.line, "") for row in rows[:-1]]
            self._as_answers(rows[-1], headings)
        elif len(rows) > 1 and any(row.role not in ("stiffness", "share", "carry-factor") for row in rows):
            self._found_tables.append(DistributionTable(line, headings.names, headings.ends, tuple(rows)))
        else:
            for row in rows:
                self._as_answers(row, headings)
        return self._at > start

    def _factors(self) -> bool:
        start = self._at
        while pair := self._tables.factor(self._following):
            line = self._lines[self._at][0]
            self._at += 1
            self._add(Chain(((line, pair[0]), (line, pair[1]))))
        return self._at > start

    def _list(self, columns: list[str]) -> bool:
        """Whether any row for a member follows the headings."""
        start = self._at
        while pairs := self._tables.listed(self._following, columns):
            line = self._lines[self._at][0]
            self._at += 1
            for name, cell in pairs:
                self._add(Chain(((line, name), (line, cell))))
        return self._at > start

    def _as_answers(self, row: Row, headings: Headings) -> None:
        self._unmarked.insert(0, Unmarked(row.line, ""))
        for name, cell in zip(headings.names, row.cells, strict=True):
            if cell and (row.role in PREFIXES or (not row.role and self._sides.name(unit_apart(name)[0]))):
                self._add(Chain(((row.line, name), (row.line, cell.text)), row.label))


def _is_under_another(above: str, line: str) -> bool:
    """Whether a line goes on from a column of the one above that is not its last."""
    indent = len(line) - len(line.lstrip())
    return indent > 2 and bool(re.match(r"  \S[^=]*=.*\S  +[^\s=]+ =", above[indent - 2 :]))


def _reason(error: HandcalcError) -> str:
    return f"{error.cause} {error.mend}".strip()
