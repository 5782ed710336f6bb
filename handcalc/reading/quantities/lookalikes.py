"""Refuses text that is valid arithmetic, but that people write to mean something else."""

import re

from handcalc.basics.errors import HandcalcError
from handcalc.reading.quantities.feet_and_inches import FEET, INCHES

# The pattern, the cause and the mend, which may quote the pattern's groups.
_LOOKALIKES = (
    (
        rf"([\d.]+)\s*{FEET}\s*-?\s*([\d./]+)\s*{INCHES}",
        "it is not clear whether the feet and inches add",
        r"Write \1 ft + \2 in to add, or \1 ft + (-\2 in) to subtract.",
    ),
    (
        r"([\d.]+)'-([\d.]+)'(?!')",
        "the second number could be inches, or feet to subtract",
        r"""Write \1'-\2", or \1 ft - \2 ft.""",
    ),
    (
        r"""^(\d+)-(\d{1,2}/\d{1,2})\s*(?:[^\W\d]+|['"]+)?$""",
        "the dash could be a minus sign, or join a whole number to its fraction",
        r"Write a decimal, or (\1 + \2).",
    ),
    (
        r"(?<![\w.^·⋅∙•])(\d+)[·⋅∙•](?!10\^)(\d+)(?![\d.·⋅∙•])",
        "the raised dot could be a decimal point or a times sign",
        r"Write \1.\2 or \1*\2.",
    ),
    (
        r"[\d.]\s*[×xX*·⋅(]\s*10(-\d+)(?![\d.])",
        "a power of ten may have lost its superscript",
        r"Write 10^\1. For a subtraction, put spaces round the minus sign.",
    ),
    (
        r"[\d.]\s*[×xX(]\s*10([2-9]|1[0-5])(?![\w.^])",
        "a power of ten may have lost its superscript",
        r"Write 10^\1. For a plain product, use * with no brackets.",
    ),
)


def refuse_lookalikes(text: str) -> None:
    """`text` has its dashes and superscripts made plain, and still has its raised dots."""
    for pattern, cause, mend in _LOOKALIKES:
        if found := re.search(pattern, text, re.IGNORECASE):
            raise HandcalcError(cause, found.expand(mend))
