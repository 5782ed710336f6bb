"""Reads an answers file as far as its names and the text of its values."""

from handcalc.basics.records import record
from handcalc.reading.document.shapes import entries_of, fields_of, is_blank, keys, names_of, scalar_of
from handcalc.reading.document.sources import Source, tree_of
from handcalc.reading.document.spelling import choose
from handcalc.reading.document.tree import Node, Scalar, Table, table
from handcalc.reading.header import require_format

SIGN_WORDS = keys(
    ("clockwise", "anticlockwise"), cw="clockwise", ccw="anticlockwise", counterclockwise="anticlockwise"
)
_SETTINGS = ("format", "sign", "redundants", "answers")


@record
class Answers:
    sign: str | None
    entries: tuple[tuple[Scalar, Scalar], ...]
    """Without those that were left blank."""
    redundants: tuple[str, ...] = ()


def read_answers(source: Source) -> Answers:
    root = tree_of(source, "Answers")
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
    words = SIGN_WORDS | {word + tail: word for word in ("sagging", "hogging") for tail in ("", "-positive")}
    return Answers(choose(scalar_of(sign, "'sign'"), words, "a sign convention"), entries, redundants)
