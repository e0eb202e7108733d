"""Quick ways into and out of GF(q)[z].

When q is not prime, Sage converts each coefficient through a string, which
costs far more than the arithmetic. Remembering the constants avoids that.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from sage.libs.pari import pari

from .._types import Element, Polynomial

_REMEMBERED = 4096


class PolynomialConverter:
    def __init__(self, ring: Polynomial) -> None:
        self._ring = ring
        constants = ring.base_ring()
        self._constant = lru_cache(_REMEMBERED, typed=True)(lambda c: ring([constants(c)]))
        self._pari_constant = lru_cache(_REMEMBERED)(lambda c: c.__pari__())

    def _join(self, pieces: list[Polynomial]) -> Polynomial:
        shift = 1
        while len(pieces) > 1:
            pairs = zip(pieces[::2], [*pieces[1::2], self._ring.zero()])
            pieces, shift = [low + (high << shift) for low, high in pairs], 2 * shift
        return pieces[0] if pieces else self._ring.zero()

    def from_list(self, coefficients: Iterable[Element]) -> Polynomial:
        if self._ring.base_ring().degree() == 1:
            return self._ring(list(coefficients))
        return self._join([*map(self._constant, coefficients)])

    def from_pari(self, f: Element) -> Polynomial:
        return self._join([*map(self._constant, f.Pol().Vecrev())])

    def to_pari(self, f: Polynomial) -> Element:
        return pari([*map(self._pari_constant, f.list())]).Polrev()
