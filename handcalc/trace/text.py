"""Words with formulas among them. A string is always plain text, never markup."""

import re
from collections.abc import Iterable, Sequence

from handcalc.trace.formula import Formula, Negative, Number, on_one_line
from handcalc.trace.symbols import named

Text = tuple[str | Formula, ...]
Words = str | Formula | Text


class Finding(str):
    """Words that give a result, such as "compression", or speak of results. A question leaves them out."""


def text(*words: Words) -> Text:
    runs = (run for word in words for run in (word if isinstance(word, tuple) else (word,)))
    return tuple(run for run in runs if run != "")


def sentence(template: str, **words: Words) -> Text:
    """`{name}` is the words given by that name, or else a symbol such as `{k_ij}`. Not for users' text."""
    runs = template.replace("}", "{").split("{")
    return text(*(words.get(run, named(*run.split("_", 1))) if n % 2 else run for n, run in enumerate(runs)))


def joined(separator: str, items: Iterable[Words]) -> Text:
    return text(*(word for item in items for word in (separator, item)))[1:]


def listed(items: Sequence[Words]) -> Text:
    """A, B and C."""
    return text(joined(", ", items[:-1]), " and ", items[-1]) if len(items) > 1 else text(*items)


def listed_names(names: Iterable[str]) -> str:
    return "".join(map(str, listed(list(names))))


def counted(count: int, noun: str) -> str:
    words = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
    return f"{words[count] if count < len(words) else count} {noun}{'' if count == 1 else 's'}"


def is_figure(run: str | Formula) -> bool:
    """Whether it is one number. A table that is added up as printed holds its numbers as text."""
    if isinstance(run, str):
        return bool(re.fullmatch(r"[−+]?[\d.]*\d%?", run))
    return isinstance(run.inner if isinstance(run, Negative) else run, Number)


def one_line(words: Words) -> Text:
    return tuple(run if isinstance(run, str) else on_one_line(run) for run in text(words))
