"""Pyodide: a folder that is copied into the site, or an address that the site points to."""

import io
import re
import shutil
import subprocess
import tarfile
import tempfile
from contextlib import suppress
from pathlib import Path
from zipfile import ZipFile

from handcalc.basics.errors import HandcalcError
from handcalc.basics.files import shipped
from handcalc.web.site.archive import Files

VERSION = "314.0.8"
"""package.json pins the same one for the tests."""
CDN = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
PARTS = {
    "loader": "pyodide.mjs",
    "module": "pyodide.asm.mjs",
    "wasm": "pyodide.asm.wasm",
    "library": "python_stdlib.zip",
    "lock": "pyodide-lock.json",
}
USUAL_BYTES = 12_260_000
"""Of the last three parts, for the progress bar."""
_UNUSED = (
    *("_pyrepl/", "http/", "multiprocessing/", "sqlite3/", "unittest/", "wsgiref/", "xml/", "xmlrpc/"),
    *(
        "doctest.",
        "ftplib.",
        "imaplib.",
        "mailbox.",
        "optparse.",
        "pdb.",
        "pickletools.",
        "pydoc.",
        "smtplib.",
    ),
)
_MEND = f"Give an http or https address, or the folder that 'npm install pyodide@{VERSION}' makes."


def base_url(where: str) -> str | None:
    """None for a folder."""
    if "://" not in where:
        return None
    if not re.fullmatch(r"https?://[^\s/?#@]+(/[^\s?#]*)?", where) or where.endswith((".js", ".mjs")):
        raise HandcalcError(f"{where} is not the address of a folder.", _MEND)
    return where.rstrip("/") + "/"


def runtime_files(folder: Path) -> Files:
    files = {}
    for name in PARTS.values():
        try:
            files[name] = (folder / name).read_bytes()
        except (OSError, ValueError):
            raise HandcalcError(f"{folder} is not Pyodide {VERSION}: it has no {name}.", _MEND) from None
    return files


def compiled(archive: bytes, folder: Path) -> bytes | None:
    """The archive as bytecode, if Node.js is here to run Pyodide. Otherwise each browser compiles it."""
    if node := shutil.which("node"):
        script = shipped("templates") / "site" / "compile.mjs"
        with tempfile.TemporaryDirectory() as scratch, suppress(OSError, subprocess.SubprocessError):
            path = Path(scratch) / "archive"
            path.write_bytes(archive)
            subprocess.run(
                [node, script, folder.resolve(), path], check=True, capture_output=True, timeout=600
            )
            return path.read_bytes()
    return None


def without_compiled(library: bytes, archive: bytes) -> bytes:
    """The standard library, less the modules that the archive now has, and some large ones of no use here."""
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        taken = {name.removesuffix("c") for name in tar.getnames()}
    rest = io.BytesIO()
    with ZipFile(io.BytesIO(library)) as whole, ZipFile(rest, "w") as smaller:
        for entry in whole.infolist():
            if entry.filename not in taken and not entry.filename.startswith(_UNUSED):
                smaller.writestr(entry, whole.read(entry))
    return rest.getvalue()
