"""Compiles a LaTeX document with the user's own TeX."""

import os
import re
import shutil
import subprocess
import tempfile
import unicodedata
from pathlib import Path

from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.render.latex.scripts import font_to_install

_SECONDS_ALLOWED = 600
_INSTALL = (
    "Install TeX Live, MacTeX or MiKTeX; on Debian or Ubuntu: "
    "apt install texlive-latex-base texlive-latex-recommended texlive-pictures. "
    "Or write HTML and print it from a browser."
)
_INSTALL_LUALATEX = (
    "The text has characters that pdflatex cannot set, so it needs lualatex with its font loader; "
    "on Debian or Ubuntu: apt install texlive-luatex. Or write HTML and print it from a browser."
)
_LOOK_AT_THE_SOURCE = "Write the LaTeX to a .tex file and compile that to see the whole log."


@record
class Typeset:
    pdf: bytes
    log: str


def compile_pdf(latex: str) -> bytes:
    return typeset(latex).pdf


def typeset(latex: str) -> Typeset:
    """One run is enough, since the templates make no reference that TeX has to look up."""
    engine = "lualatex" if latex.startswith("% !TeX program = lualatex") else "pdflatex"
    with tempfile.TemporaryDirectory(prefix="handcalc-") as name:
        source = Path(name) / "solution.tex"
        source.write_text(latex, encoding="utf-8")
        run = _run(engine, source)
        log = run.stdout.decode("utf-8", errors="replace")
        if run.returncode or not source.with_suffix(".pdf").exists():
            raise _failure(engine, log)
        return Typeset(source.with_suffix(".pdf").read_bytes(), log)


def _run(engine: str, source: Path) -> "subprocess.CompletedProcess[bytes]":
    program = shutil.which(engine)
    if program is None:
        mend = _INSTALL if engine == "pdflatex" else _INSTALL_LUALATEX
        raise HandcalcError(f"A PDF needs {engine}, which was not found.", mend)
    try:
        return subprocess.run(
            [program, "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", source.name],
            cwd=source.parent,
            env=os.environ | {"max_print_line": "1000"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=_SECONDS_ALLOWED,
        )
    except subprocess.TimeoutExpired:
        cause = f"{engine} had not finished after {_SECONDS_ALLOWED} seconds."
        raise HandcalcError(cause, _LOOK_AT_THE_SOURCE) from None
    except OSError as error:
        raise HandcalcError(f"{engine} could not be started: {error.strerror}.", _INSTALL) from None


def _failure(engine: str, log: str) -> HandcalcError:
    error = re.search(r"^! *(.+)", log, re.MULTILINE)
    said = error[1].strip() if error else log.strip().rpartition("\n")[2] or "it gave no reason."
    if lacking := re.search(r"No installed font has U\+([0-9A-F]+)", said):
        return _no_font(chr(int(lacking[1], 16)))
    if engine == "lualatex" and "luaotfload" in said:
        return HandcalcError("lualatex cannot load fonts, since luaotfload is missing.", _INSTALL_LUALATEX)
    mend = _INSTALL if "not found" in said else _LOOK_AT_THE_SOURCE
    return HandcalcError(f"{engine} stopped: {said}", mend)


def _no_font(character: str) -> HandcalcError:
    font, package = font_to_install(character)
    name = unicodedata.name(character, "unnamed")
    return HandcalcError(
        f"A PDF needs a font with {character} (U+{ord(character):04X}, {name}), and none was found.",
        f"Install {font}; on Debian or Ubuntu: apt install {package}. "
        "Or write HTML and print it from a browser.",
    )
