"""Question sheets, worksheets and solutions, with a variant for each student if that is asked for."""

import os
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from handcalc.basics.errors import HandcalcError
from handcalc.tutor.handouts.key import KEY, KeyRow, key_file
from handcalc.tutor.handouts.publishing import publish
from handcalc.tutor.handouts.sheets import Settings, write_sheets
from handcalc.tutor.handouts.variants import Original, Version, choose_combination, draw_variants

Progress = Callable[[int, int], None]


def write_handouts(
    paths: Sequence[Path],
    folder: Path,
    settings: Settings,
    given: Mapping[str, str],
    variants: int | None = None,
    seed: int = 0,
    progress: Progress = lambda done, count: None,
    warn: Callable[[Iterable[str]], None] = lambda warnings: None,
    combination: str | None = None,
) -> list[Path]:
    """Nothing in the folder is touched until every file is ready, and then all of them change or none."""
    if folder.exists() and not folder.is_dir():
        raise HandcalcError(f"{folder} is a file, and a handout needs a folder.", "Choose another name.")
    originals = Original.all_of(paths, given)
    choose_combination(originals, combination)
    warn(f"{each.path}: {warning}" for each in originals for warning in each.problem.warnings)
    with tempfile.TemporaryDirectory(prefix="handcalc-") as name:
        draft = Path(name)
        if variants is None:
            write_sheets(settings, draft, "", [original.version({}) for original in originals])
        else:
            _require_different_names(paths)
            versions = draw_variants(originals, variants, seed, settings.method)
            rows: list[KeyRow] = []
            for done, own in enumerate(_on_all_cores(settings, draft, versions), 1):
                rows += own
                progress(done, variants)
            (draft / KEY).write_bytes(key_file(rows, settings.decimal_comma))
        return publish(draft, folder, paths)


def _require_different_names(paths: Sequence[Path]) -> None:
    taken = ["questions", "worksheet", "solutions"]
    for path in paths:
        if path.stem.casefold() in taken[3:] or (
            path.stem in taken and path.suffix not in (".yaml", ".yml", ".json")
        ):
            raise HandcalcError(
                f"A variant's folder cannot hold two files called {path.stem}.", "Rename one problem file."
            )
        taken.append(path.stem.casefold())


def _on_all_cores(settings: Settings, draft: Path, versions: list[list[Version]]) -> Iterator[list[KeyRow]]:
    labels = [f"{number:0{max(2, len(str(len(versions))))}}" for number in range(1, len(versions) + 1)]
    write = partial(write_sheets, settings, draft)
    # The first is made here, so that a fault stops the run at once and the workers start warm.
    yield write(labels[0], versions[0])
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if cores == 1 or len(versions) < 4:
        yield from map(write, labels[1:], versions[1:])
        return
    pool = ProcessPoolExecutor(min(cores, len(versions) - 1, 60))
    try:
        yield from pool.map(write, labels[1:], versions[1:])
    finally:
        pool.shutdown(cancel_futures=True)
