"""Reads a style file: the signs and notation of the reader's own book."""

import re
from typing import Any

from handcalc.basics import choices
from handcalc.reading.answers import SIGN_WORDS
from handcalc.reading.document.shapes import fields_of, flag_of, is_blank, keys, scalar_of
from handcalc.reading.document.sources import Source, tree_of
from handcalc.reading.document.spelling import choose
from handcalc.reading.document.tree import Node, quoted
from handcalc.reading.header import require_format

_WORDS = {
    "sign": SIGN_WORDS,
    "moment-side": keys(choices.MOMENT_SIDES),
    "chord-rotation": keys(choices.CHORD_LETTERS) | {"ψ": "psi", "φ": "phi"},
    "fixed-end-moment": keys(choices.FIXED_END_NAMES) | {"FEM_AB": "FEM", "M^F": "MF", "M^F_AB": "MF"},
    "equation": keys(choices.EQUATION_FORMS),
    "stiffness": keys(choices.STIFFNESSES),
}


def read_style(source: Source) -> dict[str, Any]:
    """Under the names that the options have in Python."""
    root = tree_of(source, "A style")
    require_format(root)
    known = keys(("format", *_WORDS, "decimals", "fractions"))
    fields = (
        {} if is_blank(root) else fields_of(root, known, "a style file", "lines such as 'sign: clockwise'")
    )
    return {key.replace("-", "_"): _setting(key, node) for key, node in fields.items() if key != "format"}


def _setting(key: str, node: Node) -> object:
    written = scalar_of(node, f"'{key}'")
    if key in _WORDS:
        return choose(written, _WORDS[key], f"a choice for '{key}'")
    if key == "fractions":
        return flag_of(node, "'fractions'")
    if not re.fullmatch("[0-9]{1,2}", written.text) or int(written.text) > choices.MOST_DECIMALS:
        raise node.refusal(
            f"There cannot be {quoted(written.text)} decimals.", f"Ask for 0 to {choices.MOST_DECIMALS}."
        )
    return int(written.text)
