"""Finite fields, where every automorphism is a power of the Frobenius."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import repeat
from math import gcd
from random import Random

from sage.rings.integer_ring import ZZ

from .._types import Element, Field, Morphism, SkewRing
from ._twisted_field import TwistedField

# The largest field whose discrete logarithms are taken for display.
_MAX_LOGARITHM_ORDER = 2**20


def frobenius_exponent(field: Field, image: Element) -> int:
    """Return k such that u -> u^(p^k) sends the generator to ``image``."""
    u = field.gen()
    for k in range(field.degree()):
        if u == image:
            return k
        u **= field.characteristic()
    raise ValueError(
        f"sigma is no automorphism: {image} is no conjugate of {field.gen()}; "
        "use frobenius_endomorphism()"
    )


def element_from_integer(field: Field, number: int) -> Element:
    """Return the element whose coordinates are the digits of ``number``."""
    if field.degree() == 1:
        return field(number)
    # Sage 9.5 has only the old name, and later versions deprecate it.
    return (field.from_integer if hasattr(field, "from_integer") else field.fetch_int)(ZZ(number))


def random_constant(field: Field, rng: Random) -> Element:
    """Draw a uniform element of a finite field."""
    return element_from_integer(field, rng.randrange(int(field.order())))


def has_small_logarithms(field: Field) -> bool:
    return (
        field.degree() > 1
        and field.order() <= _MAX_LOGARITHM_ORDER
        and field.gen().multiplicative_order() == field.order() - 1
    )


def as_power(u: Element) -> Element:
    """Return u as a formal power of its field's generator."""
    field = u.parent()
    formal = ZZ[field.variable_name()]
    return formal.gen() ** u.log(field.gen()) if u else formal.zero()


class FiniteTwistedField(TwistedField):
    """GF(p^m) with sigma(u) = u^(p^exponent); raising to a power beats Sage's morphisms."""

    def _find_order(self) -> int:
        self.exponent = frobenius_exponent(self.field, self.sigma(self.field.gen()))
        self._q = self.field.characteristic() ** self.exponent
        degree = int(self.field.degree())
        return degree // gcd(degree, self.exponent)

    def _make_power(self, k: int) -> Callable[[Element], Element]:
        q = self.field.characteristic() ** (k * self.exponent % self.field.degree())
        return lambda u: u**q

    def _make_morphism(self, k: int) -> Morphism:
        return self.field.frobenius_endomorphism(k * self.exponent)

    @cached_property
    def ring(self) -> SkewRing:
        """L[x; sigma] with sigma as a Frobenius power, the form in which Sage knows its centre."""
        return self.field["x", self._make_morphism(1)]

    def quickest_ring(self, ring: SkewRing) -> SkewRing:
        return self.ring

    def twist(self, values: Iterable[Element]) -> list[Element]:
        return list(map(pow, values, repeat(self._q)))

    def random_element(self, rng: Random, size: int = 1) -> Element:
        return random_constant(self.field, rng)

    def _simple_elements(self) -> Iterator[Element]:
        return (self.field.gen() ** i for i in range(1, 12))

    def has_small_logarithms(self) -> bool:
        return has_small_logarithms(self.field)

    def in_powers(self, u: Element) -> tuple[Element, Element]:
        return as_power(u), 1
