"""Keep other threads from collecting the main thread's garbage.

PARI's memory belongs to the main thread. If the collector frees one of Sage's
finite or number fields from another, such as a thread of Dask or of a process
pool, Sage crashes soon after. Those threads outlive a run, so the guard stays.

When another thread starts a collection, all objects are hidden from it, and the
main thread is asked to reveal them at its next step. Until it takes that step it
makes no objects, so other threads may collect freely whatever is newer.
"""

import ctypes
import gc
import operator
import threading
from typing import Any

# After so many hidings the main thread collects: each hides about one young generation.
_BACKLOG = 100

_freezes = iter(gc.freeze, 0)


class _Request:
    """Its truth value is asked for on the main thread, as one of Python's pending calls."""

    waiting, backlog = False, 0

    def send(self) -> None:
        api, pointer = ctypes.pythonapi, ctypes.c_void_p
        # A function of Python's own passes a Ctrl-C on, which one made by ctypes would swallow.
        function = ctypes.cast(api.PyObject_IsTrue, pointer)
        self.waiting = True
        if api.Py_AddPendingCall(function, pointer(id(self))):
            self.waiting = False

    def __bool__(self) -> bool:
        _guard.action = operator.is_  # Any built-in function of two arguments would do.
        self.waiting = False
        gc.unfreeze()
        self.backlog += 1
        if self.backlog >= _BACKLOG:
            self.backlog = 0
            gc.collect()
        return False


def _hide(phase: str, info: dict) -> object:
    if phase != "start" or threading.get_ident() == threading.main_thread().ident:
        return None
    if fresh := not _request.waiting:
        _request.send()
    # After a call, Python may let the main thread in. Taking one item of an iterator is
    # no call, so nothing comes between this freeze and the collection.
    return (fresh or not _request.waiting) and None in _freezes


class _Guard(threading.local):
    """Calls its thread's ``action``, and runs no Python of its own.

    Python code in a callback of the collector could swallow a Ctrl-C.
    """

    action: Any = staticmethod(_hide)
    __call__: Any = property(operator.attrgetter("action"))


_request, _guard = _Request(), _Guard()


def guard() -> None:
    """Put the guard in, or move it behind the callbacks that were added since."""
    if threading.current_thread() is threading.main_thread():
        _guard.action = operator.is_
    gc.callbacks[:] = [*(c for c in gc.callbacks if c is not _guard), _guard]
