"""Run tasks in worker processes, in order, so that one that crashes or hangs costs that task alone.

The pools of the standard library cannot do this: a dead worker breaks or stalls them, and a hung one cannot be ended.
"""

import multiprocessing
import os
import signal
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from importlib import import_module
from multiprocessing.connection import Connection, wait
from typing import Any

from prefeas.locales import message_language, say, speaking

DEFAULT_TIMEOUT = 300.0  # seconds for one file; the slow engine needs a tenth of it
_MAX_AHEAD = 256  # finished tasks held back while an earlier one is still running

Task = tuple[Any, ...]


@dataclass(frozen=True)
class Failure:
    """Stands in for the result of a task that gave none."""

    message: str


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_task(function: str, task: Task, language: str) -> Any:
    """Call `module:function`. It goes by name so that only the process that does the work imports it."""
    module, _, name = function.partition(":")
    with speaking(language):
        try:
            return getattr(import_module(module), name)(*task)
        except Exception as error:  # a fault of ours on one file must not stop the others
            return Failure(say("recalc.internal_error", cause=f"{type(error).__name__}: {error}"[:200]))


def run_in_order(
    function: str, tasks: Sequence[Task], jobs: int | None, timeout: float = DEFAULT_TIMEOUT
) -> Iterator[Any]:
    """Each task's result or Failure, from so many workers, or from this process if `jobs` is None."""
    if jobs is None:
        yield from (run_task(function, task, message_language()) for task in tasks)
        return
    scratch = tempfile.TemporaryDirectory(
        prefix="prefeas-", ignore_cleanup_errors=True
    )  # a killed worker cannot tidy up
    workers = [_Worker(function, scratch.name) for _ in range(min(max(jobs, 1), len(tasks)))]
    finished: dict[int, Any] = {}
    next_task = next_result = 0
    try:
        while next_result < len(tasks):
            for worker in workers:
                if worker.task is None and next_task < min(len(tasks), next_result + _MAX_AHEAD):
                    worker.start(next_task, tasks[next_task], timeout)
                    next_task += 1
            busy = [worker for worker in workers if worker.task is not None]
            patience = 0 if next_result in finished else min(worker.deadline for worker in busy) - time.monotonic()
            wait([worker.pipe for worker in busy], max(patience, 0))
            arrived = dict(filter(None, (worker.collect(timeout) for worker in busy)))
            finished |= arrived
            if not arrived and next_result in finished:  # idle workers are fed first
                yield finished.pop(next_result)
                next_result += 1
    finally:
        for worker in workers:
            worker.stop()
        scratch.cleanup()


class _Worker:
    pipe: Connection

    def __init__(self, function: str, scratch: str) -> None:
        self._settings = (function, message_language(), scratch)
        self._process: Any = None
        self.task: int | None = None
        self.deadline = 0.0

    def start(self, number: int, task: Task, timeout: float) -> None:
        if self._process is None or not self._process.is_alive():
            context = multiprocessing.get_context("spawn")  # the same on every system
            self.pipe, theirs = context.Pipe()
            self._process = context.Process(target=_serve, args=(*self._settings, theirs), daemon=True)
            with _interrupts_ignored():
                self._process.start()
            theirs.close()
        self.task, self.deadline = number, time.monotonic() + timeout
        with suppress(OSError):  # a worker that has just died is noticed in collect()
            self.pipe.send(task)

    def collect(self, timeout: float) -> tuple[int, Any] | None:
        assert self.task is not None
        try:
            if self.pipe.poll():
                result = self.pipe.recv()
            elif time.monotonic() < self.deadline:
                return None
            else:
                self.stop()
                result = Failure(say("recalc.timed_out", seconds=f"{timeout:g}"))
        except (EOFError, OSError):
            self.stop()
            result = Failure(say("recalc.crashed"))
        number, self.task = self.task, None
        return number, result

    def stop(self) -> None:
        """Workers write no files, so they can be ended at any moment."""
        if self._process is not None and self._process.pid is not None:
            self._process.kill()
            self._process.join()
            self.pipe.close()
        self._process = None


@contextmanager
def _interrupts_ignored() -> Iterator[None]:
    """A process started here inherits this, so Ctrl-C cannot make it print a traceback while it loads."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _serve(function: str, language: str, scratch: str, pipe: Connection) -> None:
    tempfile.tempdir = scratch
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # one worker, one core
    with suppress(EOFError, OSError):
        while True:
            pipe.send(run_task(function, pipe.recv(), language))
