"""Shares slow work with the computer's other cores."""

import os
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import ExitStack, suppress
from typing import TypeVar

Item = TypeVar("Item")
Answer = TypeVar("Answer")

WORTH_SHARING = 1.5
"""Seconds of work still to do. A worker takes a part of a second to start."""
_TRIAL, _BATCH = 0.15, 0.08
"""Seconds of work that show how long the rest will take, and that a worker is handed at once."""
_MOST_WORKERS = 7


def spare_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores - 1, _MOST_WORKERS)


def mapped(work: Callable[[Item], Answer], items: Sequence[Item]) -> Iterator[Answer]:
    """As `map`. The work, the items and the answers must be able to be pickled.

    This process works from the first item and the workers from the last, until they meet. It does for itself whatever
    they cannot, so a computer that allows no new process is only slower.
    """
    began, done = time.perf_counter(), 0
    while done < len(items) and (done < 2 or time.perf_counter() < began + _TRIAL):
        yield work(items[done])
        done += 1
    each = (time.perf_counter() - began) / max(done, 1)
    workers = min(spare_cores(), int(each * (len(items) - done) / WORTH_SHARING))
    if not workers:
        yield from map(work, items[done:])
        return
    size = max(round(_BATCH / each), 1)
    batches = [items[start : start + size] for start in range(done, len(items), size)]
    handed: dict[int, Future[list[Answer]]] = {}
    with ExitStack() as stack:
        with suppress(OSError, ImportError, NotImplementedError, BrokenExecutor):
            stack.callback((pool := _pool(workers)).shutdown, cancel_futures=True)
            for index in reversed(range(len(batches))):
                handed[index] = pool.submit(_batch, work, batches[index])
        for index, batch in enumerate(batches):
            future = handed.pop(index, None)
            if future is None or future.cancel() or future.exception():
                yield from map(work, batch)
            else:
                yield from future.result()


def _pool(workers: int) -> Executor:
    """Spawned on every system, as Windows, macOS and the frozen program need."""
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    return ProcessPoolExecutor(workers, get_context("spawn"), _serve)


def _serve() -> None:
    """A worker leaves Ctrl+C to the command, and ends with it even if it is killed."""
    from multiprocessing import parent_process

    def end_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()


def _batch(work: Callable[[Item], Answer], items: Sequence[Item]) -> list[Answer]:
    return list(map(work, items))
