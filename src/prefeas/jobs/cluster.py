"""Run tasks on a Dask cluster. Each carries its file's bytes, so the workers need no shared disk."""

from collections import deque
from collections.abc import Generator, Iterable, Iterator
from typing import Any

from prefeas.errors import PrefeasError
from prefeas.jobs.tasks import Failure, Task, run_task
from prefeas.locales import message_language, say

_CONNECT_SECONDS = 10
_WORKER_SECONDS = 60


def run_on_cluster(
    function: str, tasks: Iterable[Task | Failure], address: str, timeout: float
) -> Generator[Any, None, None]:
    """Each task's result or Failure, in order. A Failure among the tasks is passed through."""
    try:
        import distributed
    except ImportError as error:
        raise PrefeasError(say("recalc.no_dask")) from error
    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise PrefeasError(say("recalc.no_scheduler", address=address, cause=str(error)[:120])) from error

    def submit(task: Task | Failure) -> Any:
        return (
            task
            if isinstance(task, Failure)
            else client.submit(run_task, function, _Parcel(task), message_language(), pure=False)
        )

    def result(task: Task | Failure, future: Any, may_retry: bool = True) -> Any:
        try:
            return future if isinstance(future, Failure) else future.result(timeout)
        except TimeoutError:
            future.cancel()
            return Failure(say("recalc.timed_out", seconds=f"{timeout:g}"))
        except dask.KilledWorker:  # perhaps by another task that ran beside this one
            return result(task, submit(task), may_retry=False) if may_retry else Failure(say("recalc.crashed"))
        except Exception as error:  # the cluster itself, or a worker without prefeas
            raise PrefeasError(say("recalc.cluster_failed", address=address, cause=repr(error)[:160])) from error

    with client:
        try:
            client.wait_for_workers(1, timeout=min(timeout, _WORKER_SECONDS))
        except TimeoutError as error:
            raise PrefeasError(say("recalc.no_workers", address=address)) from error
        window = 4 * max(sum(client.nthreads().values()), 1)
        running: deque[tuple[Task | Failure, Any]] = deque()
        for task in tasks:
            running.append((task, submit(task)))
            if len(running) >= window:
                yield result(*running.popleft())
        while running:
            yield result(*running.popleft())


class _Parcel:
    """Keeps Dask from reading a tuple of arguments as a task or a key of its own."""

    def __init__(self, task: Task) -> None:
        self._task = task

    def __iter__(self) -> Iterator[Any]:
        return iter(self._task)
