"""Finds the folders that ship with the package, and writes a file whole or not at all."""

import os
import shutil
from pathlib import Path
from typing import Literal
from uuid import uuid4

from handcalc.basics.errors import HandcalcError


def shipped(folder: Literal["templates", "examples"]) -> Path:
    """A wheel holds the folder inside the package, and a checkout beside it."""
    package = Path(__file__).parent.parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


def write_whole(path: Path, content: bytes) -> None:
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(content)  # a pipe or a device, which cannot be replaced
        else:
            _replace(path.resolve(), content)
    except (OSError, ValueError) as error:
        raise unwritable(path, error) from None


def unwritable(path: Path, error: Exception) -> HandcalcError:
    reason = getattr(error, "strerror", None) or str(error)
    if not os.path.isdir(path.parent):
        mend = f"Make the folder {path.parent} first."
    elif os.path.isfile(path) and isinstance(error, PermissionError):
        mend = "If another program has it open, close it there. Or choose another name."
    else:
        mend = "Choose another name."
    return HandcalcError(f"{path} cannot be written: {reason.lower()}.", mend)


def _replace(target: Path, content: bytes) -> None:
    draft = target.with_name(f".handcalc-{uuid4().hex}")
    try:
        draft.write_bytes(content)
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        raise HandcalcError(
            f"The folder {folder} cannot be made: {reason.lower()}.", "Choose another."
        ) from None
