"""The problems that a site offers, and the first one's replies, which are found ahead of time."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from handcalc import api
from handcalc.basics.errors import HandcalcError
from handcalc.basics.examples import example_text, example_title, examples
from handcalc.reading.document.decoding import read_text
from handcalc.web.jobs import answer

_USUAL_OPENING = "overhang-beam"


def start_of(problems: Sequence[Path], hide_solutions: bool) -> dict[str, Any]:
    """What the transport's `start` gives."""
    menu = _listed(problems) or [
        {"name": name, "title": example_title(name), "text": example_text(name)} for name in examples()
    ]
    first = menu[0] if problems else next(each for each in menu if each["name"] == _USUAL_OPENING)
    as_the_page_asks = {"text": first["text"], "otherwise": "auto"}
    return {
        "examples": menu,
        "opening": {"name": first["name"], "text": first["text"]},
        "pdf": False,
        "hideSolutions": hide_solutions,
        "ready": {job: answer(job, as_the_page_asks) for job in ("sketch", "solve")},
    }


def _listed(problems: Sequence[Path]) -> list[dict[str, str]]:
    """Each is solved, so that the lecturer meets a refusal before the class does."""
    menu: dict[str, dict[str, str]] = {}
    for path in dict.fromkeys(problems):
        problem = api.load(path)
        try:
            api.solve(problem)
        except HandcalcError as refusal:
            if refusal.place.file:
                raise
            raise HandcalcError(f"{path}: {refusal.cause}", refusal.mend) from None
        name = path.stem
        while name in menu:
            name += "-2"
        menu[name] = {"name": name, "title": problem.title or name, "text": read_text(path)}
    return list(menu.values())
