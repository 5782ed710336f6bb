"""The Python that a site carries: handcalc, and what its jobs use of the installed libraries."""

from fnmatch import fnmatchcase
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from handcalc.basics.files import shipped
from handcalc.web.site.archive import Files


class Library(NamedTuple):
    distribution: str
    package: str
    taken: tuple[str, ...] = ("*.py",)
    left_out: tuple[str, ...] = ()


_UNUSED_SYMPY = (
    *("benchmarks", "categories", "codegen", "crypto", "diffgeom", "holonomic", "liealgebras"),
    *("parsing/autolev", "parsing/latex", "stats", "testing", "utilities/_compilation", "vector"),
    # Of physics, `simplify` imports the units.
    *("physics/biomechanics", "physics/continuum_mechanics", "physics/control", "physics/hep"),
    *("physics/mechanics", "physics/optics", "physics/quantum", "physics/vector"),
)
LIBRARIES = (
    Library("sympy", "sympy", left_out=tuple(f"{folder}/*" for folder in _UNUSED_SYMPY)),
    Library("mpmath", "mpmath"),
    Library("Jinja2", "jinja2"),
    Library("MarkupSafe", "markupsafe"),
    Library("PyYAML", "yaml"),
    Library("platformdirs", "platformdirs"),
    Library("rich", "rich", taken=("__init__.py", "_extension.py", "cells.py", "_cell*.py", "_unicode*.py")),
)
_HANDCALC = Library("handcalc", "handcalc", left_out=("cli/*",))


def _files_in(folder: Path, prefix: str) -> Files:
    paths = (path for path in folder.rglob("*") if path.is_file() and not path.name.startswith("."))
    return {prefix + path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def python_files() -> Files:
    files = _files_in(shipped("examples"), "examples/")
    for format in ("html", "latex", "text"):
        files |= _files_in(shipped("templates") / format, f"templates/{format}/")
    for library in (_HANDCALC, *LIBRARIES):
        files |= _modules(library)
    return files


def _modules(library: Library) -> Files:
    spec = find_spec(library.package)
    assert spec and spec.origin
    folder = Path(spec.origin).parent
    left_out = (*library.left_out, "tests/*", "*/tests/*", "*/benchmarks/*", "conftest.py")
    names = (path.relative_to(folder).as_posix() for path in folder.rglob("*.py"))
    return {
        f"{library.package}/{name}": (folder / name).read_bytes()
        for name in names
        if _matches(name, library.taken) and not _matches(name, left_out)
    }


def _matches(name: str, patterns: tuple[str, ...]) -> bool:
    return any(fnmatchcase(name, pattern) for pattern in patterns)
