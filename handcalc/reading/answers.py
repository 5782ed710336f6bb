"""Reads what a student has as far as its text: an answers file's names and values, or lines of working."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace

from handcalc.basics.errors import NOWHERE, HandcalcError, Place
from handcalc.basics.records import record
from handcalc.reading import limits
from handcalc.reading.document.decoding import lines_of, read_text
from handcalc.reading.document.from_text import tree_from_text
from handcalc.reading.document.shapes import entries_of, fields_of, is_blank, keys, names_of, scalar_of
from handcalc.reading.document.sources import Source, tree_of
from handcalc.reading.document.spelling import choose
from handcalc.reading.document.tree import Node, Scalar, Table, table
from handcalc.reading.header import require_format

SIGN_WORDS = keys(
    ("clockwise", "anticlockwise"), cw="clockwise", ccw="anticlockwise", counterclockwise="anticlockwise"
)
_SIGNS = SIGN_WORDS | {word + end: word for word in ("sagging", "hogging") for end in ("", "-positive")}
_SETTINGS = ("format", "sign", "redundants", "answers")
_SIGN_LINE = re.compile(
    r"(?:signs?|(?:sign )?convention) ?[:=] ?([a-z -]+?)"
    r"(?: moments?)?(?: is| are)?(?: positive| ?\+(?:ve)?)?\.?"
)
_FORCE = r"[A-Z]_?[A-Z\d][\w-]*"
_REDUNDANTS_LINE = re.compile(rf"(?i:redundants?) ?[:=] ?\[? ?({_FORCE}(?:(?:, ?| and | ){_FORCE})*) ?\]?")
_COMMENT = re.compile(r"(?<!\S)#(?!DIV/0|N/A|[A-Z]+[!?]).*")  # but for a spreadsheet's error in a cell


@record
class Answers:
    sign: str | None
    entries: tuple[tuple[Scalar, Scalar], ...]
    """Those of an answers file, without any that were left blank. Typed working has none."""
    redundants: tuple[str, ...] = ()
    lines: tuple[str, ...] = ()
    """The student's page. A mapping has one line for each entry."""
    working: tuple[Scalar, ...] = ()
    """The lines of typed working, without its comments and settings."""
    place: Place = NOWHERE


def read_answers(source: Source | Answers) -> Answers:
    """A string is a path, unless it can only be text."""
    if isinstance(source, Answers):
        return source
    if (
        isinstance(source, str)
        and re.search(r"[\n\t=≈]|: |\s[-+]?[\d.]+$", source)
        and not os.path.exists(source)
    ):
        return answers_in(source)
    if isinstance(source, Mapping) or not isinstance(source, str | os.PathLike):
        answers = _from_tree(tree_of(source, "Answers"))
        return replace(answers, lines=tuple(f"{name.text}: {value.text}" for name, value in answers.entries))
    return answers_in(read_text(source), os.fsdecode(source))


def answers_in(text: str, file: str | None = None) -> Answers:
    lines = lines_of(text, file)
    bare = [_COMMENT.sub("", line).rstrip() for line in lines]
    if _is_answers_file([line for line in bare if line], file):
        return replace(_from_tree(tree_from_text(text, file)), lines=tuple(lines), place=Place(file))
    if sum(map(bool, bare)) > limits.WORKING_LINES:
        cause = f"There are more than {limits.WORKING_LINES} lines of working."
        raise HandcalcError(cause, "Check one problem at a time.", Place(file))
    sign, redundants, working = None, (), []
    for number, line in enumerate(bare, 1):
        words = " ".join(line.split())[: limits.WORKING_LINE_LENGTH]
        stated = _SIGN_LINE.fullmatch(words.lower())
        if stated and (word := re.sub("[ -]", "", stated[1]).replace("acw", "ccw")) in _SIGNS:
            sign = _SIGNS[word]
        elif released := _REDUNDANTS_LINE.fullmatch(words):
            redundants = tuple(re.findall(_FORCE, released[1]))
        elif line and not re.fullmatch(r"answers ?:|format ?: ?1|```\w*", words.lower()):
            working.append(Scalar(Place(file, number), line))
    return Answers(sign, (), redundants, tuple(lines), tuple(working), Place(file))


def _is_answers_file(lines: list[str], file: str | None) -> bool:
    """It has no equals sign, and says what it is by its `answers:` or by its suffix."""
    if any(re.search("[=≈]", line) for line in lines):
        return False
    lines = [line for line in lines if not line.startswith(("---", "```", "%", "..."))]
    if not lines or lines[0].lstrip().startswith("{"):
        return True
    says_so = any(re.match(r"\s*answers\s*:", line) for line in lines)
    has_suffix = (file or "").lower().endswith((".yaml", ".yml", ".json"))
    keyed = all(re.search(r"[:：]|^\s*(-\s|[]}])", line) for line in lines)
    return (says_so and has_suffix) or (keyed and (says_so or has_suffix))


def _from_tree(root: Node) -> Answers:
    example = "lines such as 'M_BA: 84.6' under 'answers:'"
    require_format(root)
    if isinstance(root, Table) and not any(
        isinstance(value, Table) or key.text.lower() == "answers" for key, value in root.entries
    ):
        # The answers stand by themselves, with or without a sign.
        settings: list[tuple[Node, Node]] = [
            pair for pair in root.entries if pair[0].text.lower() in _SETTINGS
        ]
        bare = table(root.place, [pair for pair in root.entries if pair not in settings])
        root = table(root.place, [*settings, (Scalar(root.place, "answers"), bare)])
    fields = {} if is_blank(root) else fields_of(root, keys(_SETTINGS), "an answers file", example)
    written = entries_of(fields.get("answers"), "'answers'", example)
    entries = tuple((name, scalar_of(value, name.text)) for name, value in written if not is_blank(value))
    if not entries:
        raise root.refusal("There is no answer to mark.", f"Write {example}.")
    sign = fields.get("sign")
    redundants = tuple(name.text for name in names_of(fields.get("redundants"), "a redundant"))
    if sign is None or is_blank(sign):
        return Answers(None, entries, redundants)
    return Answers(choose(scalar_of(sign, "'sign'"), _SIGNS, "a sign convention"), entries, redundants)
