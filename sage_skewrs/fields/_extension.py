"""The field M over which codes longer than the order of sigma have their roots.

For a length n = s m, where sigma has order m, M has degree s over L. Its
automorphism theta has order n, extends sigma, and has the same fixed field.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, lru_cache

from sage.categories.homset import End
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.structure.element import parent

from .._types import Element, Field, Matrix, Morphism, SkewRing
from ._coordinates import coordinates
from ._finite import embedding, finite_field, frobenius_powers, least_root
from ._kinds import field_name, require_finite
from ._linear_algebra import dot
from ._twisted_field import MAX_ORDER, TwistedField


class Extension:
    """The case s = 1, over any field: M is L."""

    def __init__(self, twisted: TwistedField) -> None:
        self.base, self.field, self.theta = twisted, twisted.field, twisted.sigma

    @cached_property
    def embedding(self) -> Morphism:
        return End(self.field).identity()

    def ring(self, small_ring: SkewRing) -> SkewRing:
        """Return M[x; theta], given L[x; sigma]."""
        return small_ring

    def lift(self, values: list[Element]) -> list[Element]:
        return values

    def descend(self, values: Iterable[Element]) -> list[Element] | None:
        """Return the values as elements of L, if they all lie there."""
        return list(values)


class FiniteExtension(Extension):
    def __init__(self, twisted: TwistedField, length: int, field: Field) -> None:
        self.base, self.field = twisted, field
        self.embedding, self._basis = _embed(twisted.field, field)
        self._lift = lru_cache(4096)(self.embedding)
        values, images = self.lift(twisted.generators), self.lift(twisted.images)
        self.theta = next(frobenius_powers(field, values, images, length))

    def ring(self, small_ring: SkewRing) -> SkewRing:
        return self.field[small_ring.variable_name(), self.theta]

    def lift(self, values: list[Element]) -> list[Element]:
        return [*map(self._lift, values)]

    @cached_property
    def _projection(self) -> Matrix:
        """A matrix over the prime field that undoes the embedding on its image."""
        rows = matrix(self.field.prime_subfield(), [*map(coordinates, self.lift(self._basis))])
        return rows.solve_right(matrix.identity(rows.base_ring(), rows.nrows()))

    def descend(self, values: Iterable[Element]) -> list[Element] | None:
        result = []
        for u in values:
            below = vector(coordinates(u)) * self._projection
            result.append(dot(self._basis, map(int, below), self.base.zero))
            if self._lift(result[-1]) != u:
                return None
        return result


def _embed(small: Field, large: Field) -> tuple[Morphism, list[Element]]:
    """Return the same embedding in every run, and a basis of ``small`` over its prime field."""
    if isinstance(small, FiniteField):
        return embedding(small, large), small.gen().powers(small.degree())
    # A quotient of a polynomial ring over a smaller field.
    below, basis = _embed(small.base_ring(), large)
    root = least_root(small.modulus().map_coefficients(below, large))
    powers = small.gen().powers(small.degree())
    return small.hom([root], base_map=below, check=False), [u * v for u in powers for v in basis]


def extension(twisted: TwistedField, length: int, alpha: Element = None) -> Extension:
    """Return M for this length: the field of ``alpha`` if that fits, and else Sage's default."""
    if length == twisted.order:
        return Extension(twisted)
    small = twisted.field
    require_finite(small, "a defining set at a length above the order of sigma")
    if length > MAX_ORDER:
        raise ValueError(f"length must be at most {MAX_ORDER} for roots to be found, not {length}")
    size, field = small.cardinality() ** (length // twisted.order), parent(alpha)
    if not (isinstance(field, FiniteField) and field.order() == size):
        field = finite_field(size, "c" if small.variable_name() == "b" else "b")
        if alpha is not None and not field.has_coerce_map_from(parent(alpha)):
            raise TypeError(
                f"at length {length}, alpha must lie in the extension field {field_name(field)}, "
                f"not in {parent(alpha)}; leave alpha out to have one chosen"
            )
    return FiniteExtension(twisted, length, field)
