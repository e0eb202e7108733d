"""Keep Python's garbage collector on the main thread.

PARI's memory belongs to that thread. If the collector frees one of Sage's
finite or number fields from another, such as a thread of Dask or of a process
pool, Sage crashes soon after. Those threads may start before ``simulate`` is
called, so the guard goes in at import. On the main thread it does nothing.
"""

import gc
import operator
import threading
from typing import Any

_skipped = 0


def _skip(phase: str, info: dict) -> None:
    """Hide all objects from a collection, which cannot be called off."""
    global _skipped
    if threading.get_ident() == threading.main_thread().ident:
        return
    if phase == "start":
        _skipped += 1
        gc.freeze()
    else:
        gc.unfreeze()


class _Guard(threading.local):
    """Calls its thread's ``action``, and runs no Python of its own.

    Python code in a callback of the collector could swallow a Ctrl-C.
    """

    action: Any = staticmethod(_skip)
    __call__: Any = property(operator.attrgetter("action"))


def catch_up() -> None:
    """Collect what other threads have left, if that may be much."""
    global _skipped
    if _skipped > 1000:
        _skipped = 0
        gc.collect()


gc.callbacks.append(_guard := _Guard())
if threading.current_thread() is threading.main_thread():
    _guard.action = operator.is_  # Any built-in function of two arguments would do.
