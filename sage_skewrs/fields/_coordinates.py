"""Elements of a finite field as integers, whose digits are their coordinates.

Sage 9.5 has only the old names of these conversions, which later versions deprecate.
"""

from __future__ import annotations

from collections.abc import Callable

from .._types import Element, Field


def coordinates(u: Element) -> list[Element]:
    return u.polynomial().padded_list(u.parent().degree())


def from_integer(field: Field) -> Callable[[int], Element]:
    if field.degree() == 1:
        return field
    return field.from_integer if hasattr(field, "from_integer") else field.fetch_int


def to_integer(field: Field) -> Callable[[Element], int]:
    kind, p = type(field.one()), int(field.characteristic())
    if field.degree() == 1:
        return int
    for name in ("to_integer", "integer_representation"):
        if hasattr(kind, name):
            return getattr(kind, name)
    return lambda u: sum(int(c) * p**i for i, c in enumerate(coordinates(u)))
