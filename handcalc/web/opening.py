"""The text of a file that the page was given."""

from typing import Any

from handcalc.basics.errors import NOWHERE, HandcalcError
from handcalc.reading.document.decoding import decode


def opened(content: bytes) -> dict[str, Any]:
    try:
        return {"text": decode(content, NOWHERE)}
    except HandcalcError as refusal:
        return {"error": {"cause": refusal.cause, "mend": refusal.mend}}
