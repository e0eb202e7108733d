"""Handing batches to an executor, and hearing how each ended."""

from __future__ import annotations

import pickle
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import CancelledError, Executor, Future
from contextlib import suppress
from itertools import islice
from multiprocessing import current_process
from queue import Empty, SimpleQueue
from typing import Any

from sage.misc.prandom import getrandbits

from .._common.input import read_integer
from .._common.progress import Progress
from ._child import work
from ._collector import guard


def read_executor(executor: Any) -> Executor | None:
    if not (executor is None or isinstance(executor, Executor)):
        raise TypeError(
            "executor must be a concurrent.futures.Executor, such as ProcessPoolExecutor() or "
            f"Dask's client.get_executor(), not {executor!r}"
        )
    return executor


def read_seed(seed: Any) -> int:
    return int(getrandbits(32)) if seed is None else read_integer(seed, "seed")


def describe(failure: BaseException) -> str:
    return f"{type(failure).__name__}: {failure}"


def share(
    task: Callable,
    subject: Any,
    batches: Iterator,
    executor: Executor,
    window: Callable[[], int],
    bar: Progress,
) -> Generator[tuple[Any, Any], None, None]:
    """Yield each batch as it ends, with ``task(subject, batch)`` or its worker's exception.

    At most ``window()`` batches wait at one time. Other threads handle the batches and
    the answers, so those must hold none of Sage's objects.
    """
    try:
        pickled = pickle.dumps(subject)
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise TypeError(
            f"the work cannot be sent to a worker ({error}); define the classes of "
            "your own channels and decoders in a module, or leave executor out"
        ) from None
    guard()
    pending: dict[Future, Any] = {}
    # Unlike wait(), a callback also hears of a future that somebody else cancels.
    ended: SimpleQueue = SimpleQueue()
    try:
        while True:
            for batch in islice(batches, max(window() - len(pending), 0)):
                try:
                    future = executor.submit(work, task, pickled, batch)
                except RuntimeError as error:
                    # A broken or closed executor loses its batches. But a new process that
                    # runs a script with no main guard must not report on a run of its own.
                    if getattr(current_process(), "_inheriting", False):
                        raise
                    future = Future()
                    future.set_exception(error)
                pending[future] = batch
                future.add_done_callback(ended.put)
            if not pending:
                return
            bar.update(0)
            # The timeout lets Ctrl-C through, whichever thread the signal reaches.
            with suppress(Empty):
                future = ended.get(timeout=0.2)
                failure = CancelledError("cancelled") if future.cancelled() else future.exception()
                if isinstance(failure, KeyboardInterrupt):
                    raise KeyboardInterrupt
                yield pending.pop(future), future.result() if failure is None else failure
    finally:
        for future in pending:
            future.cancel()
