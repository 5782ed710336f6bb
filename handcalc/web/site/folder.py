"""Writes a site over an earlier one, and over nothing else."""

import os
import re
import shutil
from hashlib import sha256
from pathlib import Path

from handcalc.basics.errors import HandcalcError
from handcalc.basics.files import make_folder, unwritable, write_whole
from handcalc.web.site.archive import Files

MARK = '<meta name="handcalc-transport" content="pyodide">'
_STAMPED = re.compile("(app|pyodide|python)-[0-9a-f]{12}")


def stamped(stem: str, files: Files) -> str:
    """A folder's name that changes with its files, so that no cache can mix two builds."""
    digest = sha256()
    for name, content in sorted(files.items()):
        digest.update(name.encode() + sha256(content).digest())
    return f"{stem}-{digest.hexdigest()[:12]}"


def require_free(folder: Path) -> None:
    """Hidden files, such as a repository's, do not count."""
    try:
        names = [name for name in os.listdir(folder) if not name.startswith(".")]
        is_site = "index.html" in names and MARK.encode() in (folder / "index.html").read_bytes()
    except FileNotFoundError:
        return
    except (OSError, ValueError) as error:
        raise unwritable(folder, error) from None
    if not is_site and not all(map(_STAMPED.fullmatch, names)):
        raise HandcalcError(
            f"The folder {folder} holds other things than a site of handcalc's.",
            f"Name a new folder, such as {folder / 'workbench'}.",
        )


def write_site(folder: Path, files: Files) -> None:
    """The page changes only once all that it loads is in place."""
    for name in sorted(files, key=lambda name: ("/" not in name, name != "index.html")):
        make_folder((folder / name).parent)
        write_whole(folder / name, files[name])
    current = {name.split("/")[0] for name in files}
    for path in folder.iterdir():
        if _STAMPED.fullmatch(path.name) and path.name not in current:
            shutil.rmtree(path, ignore_errors=True)
