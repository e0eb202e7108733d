"""Elements of a finite field as integers, whose digits are their coordinates over GF(p).

The field may be a tower: a quotient of a polynomial ring, or ``F.over(K)``. Sage 9.5 has
only the old names of these conversions, which later versions deprecate.
"""

from __future__ import annotations

from collections.abc import Callable

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer_ring import ZZ

from .kinds import absolute_degree, is_tower
from .types import Element, Field


def coordinates(u: Element) -> list[Element]:
    field = u.parent()
    if is_tower(field):
        below = u.vector() if hasattr(u, "vector") else u.list()
        return [c for v in below for c in coordinates(field.base_ring()(v))]
    return u.polynomial().padded_list(field.degree()) if isinstance(field, FiniteField) else [u]


def prime_basis(field: Field) -> list[Element]:
    """Return the basis to which :func:`coordinates` refers."""
    if not is_tower(field):
        return field.gen().powers(absolute_degree(field))
    below = prime_basis(field.base_ring())
    powers = field.gen().powers(absolute_degree(field) // len(below))
    return [u * field(v) for u in powers for v in below]


def from_integer(field: Field) -> Callable[[int], Element]:
    if is_tower(field):
        basis, p = prime_basis(field), field.characteristic()
        return lambda i: sum((c * u for c, u in zip(ZZ(i).digits(p), basis)), field.zero())
    if absolute_degree(field) == 1:
        return field
    return field.from_integer if hasattr(field, "from_integer") else field.fetch_int


def to_integer(field: Field) -> Callable[[Element], int]:
    kind, p = type(field.one()), int(field.characteristic())
    if not is_tower(field):
        if absolute_degree(field) == 1:
            return int
        for name in ("to_integer", "integer_representation"):
            if hasattr(kind, name):
                return getattr(kind, name)
    return lambda u: sum(int(c) * p**i for i, c in enumerate(coordinates(u)))


def integer_reader(field: Field) -> str:
    """Return the call with which a user of this Sage reads an integer as an element of F."""
    if is_tower(field):
        return "F.list()[i]"
    return "F.from_integer(i)" if hasattr(field, "from_integer") else "F.fetch_int(i)"
