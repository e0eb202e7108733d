"""The search for light words that suits a generator matrix."""

from __future__ import annotations

from .._common.linear_algebra import rows_of
from .._common.types import Code, Matrix
from ._any_field import AnyFieldBounds
from ._bounds import Bounds, Shift
from ._small_fields import SmallFieldBounds
from .symbols import is_small, symbols

__all__ = ["Bounds", "bounds", "bounds_of"]


def bounds(G: Matrix, lower: int = 1, shift: Shift | None = None) -> Bounds:
    """Return a search in the span of G, whose distance is at least ``lower``."""
    if is_small(G.base_ring()) and G.nrows():
        tables = symbols(G.base_ring())
        return SmallFieldBounds(tables, tables.array(rows_of(G)), lower, bool(shift), shift)
    return AnyFieldBounds(G, lower)


def bounds_of(code: Code) -> Bounds:
    """Return the search that a code keeps, with all that it has found so far."""
    return code._bounds_()
