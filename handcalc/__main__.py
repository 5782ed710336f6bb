import atexit
import gc


def run() -> None:
    # Searching SymPy's objects for cycles, as it loads and again at exit, costs a fifth of a short run.
    gc.set_threshold(2_000_000)
    atexit.register(gc.freeze)
    from handcalc.cli import main

    main(prog_name="handcalc")


if __name__ == "__main__":
    run()
