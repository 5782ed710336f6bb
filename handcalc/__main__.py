import atexit
import gc
import os
import sys
from contextlib import suppress


def run() -> None:
    # Searching SymPy's objects for cycles, and freeing them at exit, costs a fifth of a short run.
    gc.set_threshold(2_000_000)
    statuses: list[object] = []
    atexit.register(_leave, statuses)  # the first to be registered runs last
    from handcalc.cli import main

    try:
        main(prog_name="handcalc")
    except SystemExit as ending:
        statuses.append(ending.code)
        raise


def _leave(statuses: list[object]) -> None:
    """After a success, ends the process at once. Python itself reports any output that cannot be written."""
    gc.freeze()
    if statuses == [0]:
        with suppress(OSError, ValueError, AttributeError):
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(0)


if __name__ == "__main__":
    run()
