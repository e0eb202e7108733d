"""Keeping PARI's values."""

from copy import copy

from .._types import Element


def kept(value: Element) -> Element:
    """Return a copy on the heap, for a table that outlives the call.

    A new value lives on PARI's stack. If the garbage collector frees it from
    there in the middle of another call to PARI, Sage 9.5 raises a SystemError.
    """
    return copy(value)
