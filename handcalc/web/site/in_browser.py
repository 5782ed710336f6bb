"""What the page's worker calls. It runs under Pyodide, with the archive unpacked in `ROOT`."""

import ast
import gc
import json
import marshal
import sys
from collections.abc import Iterator
from importlib import invalidate_caches
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from types import CodeType

ROOT = Path("/app")
_SAME_LINE = b"\xef\x00"
"""In a code object's table of lines: the next 16 bytes are on the same line as the last."""


def start() -> None:
    gc.disable()  # searching SymPy's objects for cycles would slow the imports for nothing
    import handcalc.web.jobs  # noqa: F401

    gc.freeze()
    gc.set_threshold(200_000)
    gc.enable()


def warm_up() -> None:
    from handcalc.web import jobs

    jobs.warm_up()


def reply_to(job: str, asked: str) -> str:
    """JSON in and out. To `open` a file is to be given the list of its bytes."""
    from handcalc.web.jobs import answer
    from handcalc.web.opening import opened

    data = json.loads(asked)
    return json.dumps(opened(bytes(data)) if job == "open" else answer(job, data))


def compile_archive(target: str, level: int) -> Iterator[None]:
    """Writes the archive again as bytecode, which only this Python can make, and which starts much sooner.

    It pauses after each module, so that a job need not wait for the rest.
    """
    from zipfile import ZipFile

    for path in sorted(ROOT.rglob("*.py")):
        path.with_suffix(".pyc").write_bytes(_bytecode(path.relative_to(ROOT).as_posix(), path.read_bytes()))
        path.unlink()
        invalidate_caches()
        yield
    start()
    warm_up()  # this compiles the templates, and shows which of Python's own modules are used
    imported = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    files = {
        path.relative_to(ROOT).as_posix(): path.read_bytes() for path in ROOT.rglob("*") if path.is_file()
    }
    with ZipFile(next(entry for entry in sys.path if entry.endswith(".zip"))) as library:
        used = {name for name in library.namelist() if f"{library.filename}/{name}" in imported}
        # A package is found in one place, so it is taken whole.
        packages = {name.split("/")[0] for name in used}
        for name in library.namelist():
            if name.split("/")[0] in packages and name.endswith(".py"):
                source = library.read(name)
                files |= {f"{name}c": _bytecode(name, source)} if name in used else {name: source}
                yield
    from handcalc.web.site.archive import packed

    Path(target).write_bytes(packed(files, level))


def _bytecode(name: str, source: bytes) -> bytes:
    """The libraries lose their docstrings and line numbers, which would double the download."""
    is_whole = name.startswith(("handcalc/", "pyodide/", "_pyodide/"))
    program = _without_signatures(source) if name.startswith("handcalc/") else source
    code = compile(program, name, "exec", dont_inherit=True, optimize=0 if is_whole else 2)
    return MAGIC_NUMBER + bytes(12) + marshal.dumps(code if is_whole else _on_one_line(code))


def _without_signatures(source: bytes) -> ast.Module:
    """Python 3.14 compiles each function's annotations as a second function, which nothing here calls."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef):
            node.returns = None
        elif isinstance(node, ast.arg):
            node.annotation = None
    return tree


def _on_one_line(code: CodeType) -> CodeType:
    inner = tuple(_on_one_line(each) if isinstance(each, CodeType) else each for each in code.co_consts)
    return code.replace(co_consts=inner, co_linetable=_SAME_LINE * (len(code.co_code) // 16 + 1))
