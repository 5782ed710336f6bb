"""What a problem's downloads are called."""

import re
from unicodedata import category

from handcalc.model import Problem
from handcalc.trace.text import counted

_LONGEST = 60


def file_stem(title: str, problem: Problem) -> str:
    """From its title, or else from its shape. It has only letters, digits and dashes, in any script."""
    for words in (title, _shape(problem)):
        kept = "".join(each if category(each)[0] in "LMN" else " " for each in re.sub("['’]", "", words))
        if stem := "-".join(kept.lower().split())[:_LONGEST].rstrip("-"):
            return stem
    return "problem"


def _shape(problem: Problem) -> str:
    members = problem.members
    if not members or problem.is_grid:
        return "grid" * problem.is_grid
    if not problem.is_plain:
        return "cable" if problem.hanging_cable else "arch"
    if problem.is_truss:
        return f"{counted(len(members), 'bar').removesuffix('s')} truss"
    if not problem.is_beam:
        return f"{counted(len(members), 'member').removesuffix('s')} frame"
    spans = len(problem.supports) - 1
    return f"{counted(spans, 'span').removesuffix('s')} beam" if spans > 1 else "beam"
