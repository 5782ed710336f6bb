"""Feet and inches as drawings write them: `20'-6"`, `20 ft 6 in`, `6 1/2"`."""

import re
import unicodedata

FEET, INCHES = r"(?:(?:ft|feet|foot)\.?|'(?!'))", r"""(?:in(?:ch(?:es)?)?\b\.?|"|'')"""
_MARKS = str.maketrans(dict.fromkeys("′’‘´", "'") | dict.fromkeys("″”“", '"'))
_LENGTH = (
    rf"(?i)(?P<before>(?:^|[-+*×/(])\s*+)(?:(?P<feet>[\d.]+)\s*+(?P<unit>{FEET})(?P<gap>\s*+-?\s*+))?"
    r"(?:(?P<whole>\d+(?:\.\d+)?)(?:(?P<joint>\s++|-)(?=\d+/))?)??(?P<part>(?<![\d.])\d+/[1-9]\d*)?"
    rf"\s*+{INCHES}(?=\s*+(?:[-+*×/)]|$))"
)


def with_inches_added(text: str) -> str:
    """What could be a subtraction is left as it is, to be refused."""
    if text.replace(".", "").isdigit():
        return text
    text = re.sub('[¼½¾⅛⅜⅝⅞](?=\\s*(?:in|["″”]))', _spelled_out, text).translate(_MARKS)
    return re.sub(r"(?i)(?<=[\d\s])(ft|in)\.$", r"\1", re.sub(_LENGTH, _sum, text))


def _spelled_out(fraction: re.Match[str]) -> str:
    return " " + unicodedata.normalize("NFKC", fraction[0]).replace("⁄", "/")


def _sum(found: re.Match[str]) -> str:
    feet, gap, whole, part = found["feet"], found["gap"] or "", found["whole"], found["part"]
    if feet:
        is_dash = feet.isdigit() and (gap == "-" or found["unit"] == "'")
        adds = (whole or part) and ("-" not in gap or (is_dash and float(whole or 0) < 12))
    else:
        adds = whole and part and found["joint"] != "-"
    if not adds:
        return found[0]
    terms = [f"{feet}'"] * bool(feet) + [f'{inches}"' for inches in (whole, part) if inches]
    return f"{found['before']}({' + '.join(terms)})"
