"""Absolute number fields."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from itertools import accumulate
from random import Random

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from .._backends.library_products import KroneckerHankel
from .._backends.products import Products
from .._common.types import Element, Morphism
from ._places import number_field_places
from ._twisted_field import Place, TwistedField


class TwistedNumberField(TwistedField):
    """Q(theta), where the powers of sigma act as matrices on coordinates."""

    def _find_order(self) -> int:
        self._orbit = [self.field.gen()]
        while (image := self.sigma(self._orbit[-1])) != self._orbit[0]:
            self._orbit.append(image)
        return len(self._orbit)

    def _make_power(self, k: int) -> Callable[[Element], Element]:
        action = matrix(QQ, [u.list() for u in self._orbit[k].powers(self.field.degree())])
        return lambda u: self.field((u.vector() * action).list())

    def _make_morphism(self, k: int) -> Morphism:
        return self.field.hom([self._orbit[k]])

    def products(self, h: list[Element], width: int, stride: int) -> Products:
        return KroneckerHankel(h, width) if stride == 1 else super().products(h, width, stride)

    def fingerprint(self, u: Element) -> Hashable:
        return u

    def _find_places(self, size: int) -> Iterator[Place]:
        return number_field_places(self, size)

    def random_element(self, rng: Random, size: int = 1) -> Element:
        return self.field([rng.randint(-size, size) for _ in range(self.field.degree())])

    def _simple_elements(self) -> Iterator[Element]:
        yield self.field.gen()
        yield from accumulate(self.field.gen().powers(self.field.degree()))
