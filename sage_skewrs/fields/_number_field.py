"""Absolute number fields."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from random import Random

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from .._backends.products import Hankel, pays
from .._common.types import Element, Morphism
from ._places import number_field_places
from ._twisted_field import Place, TwistedField


class _KroneckerHankel(Hankel):
    """All the sums from one product in FLINT's Q[X], with room between the elements."""

    def __init__(self, h: list[Element], twisted: TwistedField) -> None:
        super().__init__(h, twisted)
        self._ring, self._stride = twisted.field.polynomial().parent(), 2 * twisted.field.degree()
        self._polynomial = self._pack(h)

    def _pack(self, values: Sequence[Element]) -> Element:
        gap = [QQ.zero()] * (self._stride // 2)
        return self._ring([c for u in values for c in u.list() + gap])

    def products(self, f: Sequence[Element], indices: Sequence[int]) -> Iterator[Element]:
        if not pays(len(f), len(indices)):
            return super().products(f, indices)
        stride, field = self._stride, self._twisted.field
        product = self._pack(f[::-1]) * self._polynomial.truncate((len(f) + max(indices)) * stride)
        starts = ((j + len(f) - 1) * stride for j in indices)
        return (field((product >> start).truncate(stride)) for start in starts)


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

    def hankel(self, h: list[Element]) -> Hankel:
        return _KroneckerHankel(h, self)

    def _find_places(self) -> Iterator[Place]:
        return number_field_places(self)

    def random_element(self, rng: Random, size: int = 1) -> Element:
        return self.field([rng.randint(-size, size) for _ in range(self.field.degree())])

    def _simple_elements(self) -> Iterator[Element]:
        yield self.field.gen()
        yield from accumulate(self.field.gen().powers(self.field.degree()))
