"""Puts a finished handout into its folder: every file, or none."""

import os
import shutil
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from uuid import uuid4

from handcalc.basics.errors import HandcalcError
from handcalc.basics.files import make_folder, unwritable
from handcalc.tutor.handouts.key import KEY


def publish(draft: Path, folder: Path, sources: Sequence[Path]) -> list[Path]:
    """`sources` are the files being read, which must not be replaced."""
    moves = {file: folder / file.relative_to(draft) for file in sorted(draft.rglob("*")) if file.is_file()}
    for target in moves.values():
        if (os.path.exists(target) and not os.path.isfile(target)) or os.path.isfile(target.parent):
            raise HandcalcError(
                f"{target} cannot be written, since something else has its name.", "Choose another folder."
            )
        if os.path.exists(target) and any(map(target.samefile, sources)):
            raise HandcalcError(f"{target} is one of the files being read.", "Choose another folder.")
    # The key is the likeliest to be locked, and when it goes first there is nothing to undo.
    in_order = sorted(moves, key=lambda file: file.name != KEY)
    replacements = [_Replacement(file, moves[file]) for file in in_order]
    with ExitStack() as undoing:
        try:
            for each in replacements:
                each.prepare(undoing)
            for each in replacements:
                each.commit(undoing)
        except OSError as error:
            refusal = unwritable(each.target, error)
            raise HandcalcError(f"{refusal.cause} No file was changed.", refusal.mend) from None
        undoing.pop_all()
    for each in replacements:
        _discard(each.old)
    return list(moves.values())


class _Replacement:
    """The new file and a copy of the old one are kept beside the target, each one renaming away."""

    def __init__(self, file: Path, target: Path) -> None:
        self.file, self.target, self._real = file, target, Path(os.path.realpath(target))
        self._new, self.old = (self._real.with_name(f".handcalc-{uuid4().hex}") for _ in range(2))

    def prepare(self, undoing: ExitStack) -> None:
        for folder in reversed(self.target.parents):
            if not folder.exists():
                make_folder(folder)
                undoing.callback(_discard, folder)
        undoing.callback(_discard, self._new)
        shutil.copyfile(self.file, self._new)
        if self._real.exists():
            shutil.copymode(self._real, self._new)

    def commit(self, undoing: ExitStack) -> None:
        existed = self._real.exists()
        try:
            if existed:
                shutil.copy2(self._real, self.old)
            os.replace(self._new, self._real)
        except OSError:
            _discard(self.old)
            raise
        undoing.callback(self._restore if existed else self._real.unlink)

    def _restore(self) -> None:
        try:
            os.replace(self.old, self._real)
        except OSError:
            cause = f"The handout could not be finished, and {self.target} could not be put back."
            raise HandcalcError(cause, f"Its old content is in {self.old}.") from None


def _discard(path: Path) -> None:
    with suppress(OSError):
        path.rmdir() if path.is_dir() else path.unlink()
