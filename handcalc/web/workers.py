"""Runs each job in another process, so that a slow one can be stopped and holds nothing up."""

import multiprocessing
import signal
import threading
from dataclasses import dataclass
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Any

TIME_LIMIT = 20.0
_MOST_BUSY = 4
_SPARE = 2
_SLOWER = {"download": 4}
"""TeX takes longer than the working."""


def _serve(connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    from handcalc.web.jobs import answer, warm_up

    warm_up()
    try:
        connection.send("ready")
        while True:
            connection.send(answer(*connection.recv()))
    except (EOFError, OSError):
        return


@dataclass(eq=False)
class _Worker:
    process: BaseProcess
    connection: Any
    ready: bool = False

    def stop(self) -> None:
        self.process.kill()
        self.process.join()


class Workers:
    def __init__(self, time_limit: float = TIME_LIMIT) -> None:
        self.time_limit, self._lock = time_limit, threading.Lock()
        self._idle, self._busy = [self._started() for _ in range(_SPARE)], list[_Worker]()

    def _started(self) -> _Worker:
        context = multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe()
        process = context.Process(target=_serve, args=(theirs,), daemon=True)
        process.start()
        theirs.close()
        return _Worker(process, ours)

    def _taken(self) -> _Worker:
        with self._lock:
            if len(self._busy) >= _MOST_BUSY:
                self._busy.pop(0).process.kill()  # typing has long since overtaken the oldest
            self._busy.append(self._idle.pop() if self._idle else self._started())
            return self._busy[-1]

    def run(self, job: str, asked: dict[str, Any]) -> dict[str, Any]:
        worker, limit, reply = self._taken(), self.time_limit * _SLOWER.get(job, 1), None
        cause = f"This problem was stopped after {limit:g} seconds."
        try:
            worker.ready = worker.ready or bool(worker.connection.recv())
            worker.connection.send((job, asked))
            reply = worker.connection.recv() if worker.connection.poll(limit) else None
        except (EOFError, OSError):
            cause = "This problem was stopped, to make room for newer ones."
        with self._lock:
            if kept := worker in self._busy:
                self._busy.remove(worker)
            if reply is not None and kept:
                self._idle.append(worker)
            else:
                worker.stop()
                self._idle[:0] = [self._started() for _ in range(_SPARE - len(self._idle))]
        return reply or {
            "error": {"cause": cause, "mend": "Give some symbols values, or solve it with handcalc solve."}
        }

    def close(self) -> None:
        with self._lock:
            for worker in (*self._idle, *self._busy):
                worker.stop()
