"""What an executor runs.

Sage and PARI are safe on the main thread only, and Dask runs its tasks on
others. Such a thread hands its batches to a child process of its own.
"""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import threading
import weakref
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import Any

from .._common.progress import no_bars
from ._collector import guard

_this_thread = threading.local()


# A worker keeps its subject, and so the tables, from one batch to the next.
_subject = lru_cache(maxsize=2)(pickle.loads)


def work(task: Callable, pickled: bytes, batch: Any) -> Any:
    if threading.current_thread() is threading.main_thread():
        with no_bars():
            return task(_subject(pickled), batch)
    guard()
    if getattr(_this_thread, "child", None) is None:
        _this_thread.child = _Child()
    try:
        answer = _this_thread.child.ask(task, pickled, batch)
    except (EOFError, OSError):
        _this_thread.child = None
        raise RuntimeError("the worker's Sage process died") from None
    if isinstance(answer, str):
        raise RuntimeError(answer)
    return answer


class _Child:
    def __init__(self) -> None:
        self._process: Any = subprocess.Popen(
            [sys.executable, "-c", f"from {__name__} import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
            # Out of the reach of Ctrl-C; it ends with its thread.
            start_new_session=True,
        )
        weakref.finalize(self, _stop, self._process)

    def ask(self, *request: Any) -> Any:
        pickle.dump(request, self._process.stdin)
        self._process.stdin.flush()
        return pickle.load(self._process.stdout)


def _stop(process: subprocess.Popen) -> None:
    with suppress(OSError), process:
        process.kill()


def serve() -> None:
    """Answer each request on the standard input with its result, or with the text of an error."""
    with os.fdopen(os.dup(1), "wb") as answers, suppress(EOFError):
        os.dup2(2, 1)  # Nothing that is printed may get among the answers.
        while True:
            request = pickle.load(sys.stdin.buffer)
            try:
                answer: Any = work(*request)
            except Exception as error:
                answer = f"{type(error).__name__}: {error}"
            pickle.dump(answer, answers)
            answers.flush()
