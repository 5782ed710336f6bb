"""The example problems that ship with the package."""

import re
from pathlib import Path

from handcalc.basics.choices import chosen
from handcalc.basics.files import shipped


def examples() -> dict[str, Path]:
    return {path.stem: path for path in sorted(shipped("examples").glob("*.yaml"))}


def example_text(name: str) -> str:
    found = examples()
    return found[chosen(name.removesuffix(".yaml"), found, "example")].read_text(encoding="utf-8")


def example_title(name: str) -> str:
    title = re.search(r"^title: *(.*)", example_text(name), re.MULTILINE)
    return title[1].strip("\"'") if title else ""
