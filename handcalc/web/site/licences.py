"""The notices of everything that a site carries or loads, from the copies installed here."""

import re
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib.metadata import distribution
from pathlib import Path

from handcalc.web.site.bundle import LIBRARIES

_OPENING = """This site was written by handcalc, whose own work includes the font "handcalc maths".
It also uses the following. Its Python modules may have been compiled, and unused ones left out."""
_PYODIDE = """Pyodide is by the Pyodide contributors and Mozilla, and its source is unchanged.
Its licence is the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
Its source is at https://github.com/pyodide/pyodide, and names the libraries that are compiled into it.
It is built with Emscripten and musl, under the MIT licence:
https://github.com/emscripten-core/emscripten/blob/main/LICENSE"""
_CPYTHON = """Pyodide holds CPython and its standard library, copyright Python Software Foundation.
Its licence, and those of the software within it: https://docs.python.org/3/license.html"""


def licences(runtime: Path | None) -> str:
    return "\n\n\n".join(
        [_OPENING, *(f"{name}\n{'=' * len(name)}\n\n{text}" for name, text in _notices(runtime))]
    )


def _notices(runtime: Path | None) -> Iterator[tuple[str, str]]:
    own = [runtime / "LICENSE"] if runtime else []
    yield "Pyodide", _with_first(_PYODIDE, [*own, Path("/usr/share/common-licenses/MPL-2.0")])
    homes = (sysconfig.get_path("stdlib"), sys.base_prefix)
    yield "CPython", _with_first(_CPYTHON, (Path(home) / "LICENSE.txt" for home in homes))
    for library in LIBRARIES:
        installed = distribution(library.distribution)
        listed = (file for file in installed.files or () if file.parts[0].endswith("-info"))
        texts = [file.read_text("utf-8") for file in listed if re.match("LICEN[CS]E|COPYING", file.name)]
        page = f"https://pypi.org/project/{library.distribution}/{installed.version}/"
        yield f"{library.distribution} {installed.version}", "\n\n".join([page, *texts])


def _with_first(notice: str, paths: Iterable[Path]) -> str:
    found = next((path for path in paths if path.is_file()), None)
    return f"{notice}\n\n{found.read_text('utf-8', 'replace')}" if found else notice
