"""Inside brackets a decimal comma or a thousands separator splits one number into two."""

import re
from itertools import pairwise

import yaml

from handcalc.basics.errors import HandcalcError, Place
from handcalc.reading.document.tree import quoted

COMMA_MEND = (
    "Write decimals with a point (4.5) and thousands with no separator (12000). "
    "Between two values, put a space after the comma."
)
_WITH_COMMAS = re.compile(r"(?<![\w.,])\d+(?:,\d+)+(?:\.\d+)?|(?<=\dx)\d+,\d+")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?")


def with_points(text: str, decimal_commas: bool = False) -> str:
    """Each number whose commas have one reading, written without them. `1,250` has two, and is kept."""

    def plain(found: re.Match[str]) -> str:
        number, grouped = found[0], _THOUSANDS.fullmatch(found[0])
        if number.count(",") > 1 or "." in number:
            return number.replace(",", "") if grouped else number
        return number if grouped and not decimal_commas else number.replace(",", ".")

    return _WITH_COMMAS.sub(plain, text)


def uses_decimal_commas(text: str) -> bool:
    """Whether some comma can only be a decimal one, and no number has a point."""
    return not re.search(r"\d\.\d", text) and bool(re.search(r"\d\.\d", with_points(text)))


def check_list(node: yaml.SequenceNode, file: str | None) -> bool:
    """Whether the list is tight. `[4,5,6]` is, and is three values; `[4,5, 6]` is refused."""
    neighbours = list(pairwise(node.value))
    spaced = any(second.start_mark.index - first.end_mark.index > 1 for first, second in neighbours)
    tight = [pair for pair in neighbours if _might_be_one_number(*pair)]
    for first, second in tight:
        if spaced or re.match(r"0\d", second.value):
            raise _split_number(first, second, file)
    return bool(tight)


def ends_in_comma(node: yaml.SequenceNode) -> bool:
    """As `[4,]` does, which YAML reads as `[4]`."""
    if not (node.flow_style and node.value):
        return False
    last, end = node.value[-1].end_mark, node.end_mark
    return (end.buffer or "")[last.pointer : end.pointer].lstrip().startswith(",")


def check_table(node: yaml.MappingNode, file: str | None) -> None:
    """In `{udl: 1,5}` the 5 arrives as a key with no value."""
    for (_, value), (key, following) in pairwise(node.value):
        if following.value == "" and _might_be_one_number(value, key):
            raise _split_number(value, key, file)
        if following.value == "" and _is_plain(value) and value.value.count("(") > value.value.count(")"):
            cause = f"The round bracket in {quoted(value.value)} is not closed where its value ends."
            mend = "Write a pair on one line, with a unit after each number, as in [4 m, 6 m]."
            raise HandcalcError(cause, mend, Place(file, value.start_mark.line + 1))


def _is_plain(node: yaml.Node) -> bool:
    return isinstance(node, yaml.ScalarNode) and not node.style


def _might_be_one_number(first: yaml.Node, second: yaml.Node) -> bool:
    if not (_is_plain(first) and _is_plain(second)):
        return False
    if second.start_mark.index - first.end_mark.index != 1:
        return False
    both_have_points = re.search(r"\.\d+$", first.value) and re.match(r"\d+\.", second.value)
    return first.value[-1:].isdigit() and second.value[:1].isdigit() and not both_have_points


def _split_number(first: yaml.Node, second: yaml.Node, file: str | None) -> HandcalcError:
    written = quoted(f"{first.value},{second.value}")
    cause = f"The comma in {written} could be a decimal comma or a thousands separator, or part two values."
    return HandcalcError(cause, COMMA_MEND, Place(file, second.start_mark.line + 1))
