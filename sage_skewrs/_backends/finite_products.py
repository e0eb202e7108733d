"""Products with the matrix (h_(i+j)) over large finite fields, handed whole to PARI or NTL."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any as TwistedField

from sage.libs.ntl import all as ntl
from sage.libs.pari import pari

from .._common.coordinates import from_integer, to_integer
from .._common.types import Element, SparseVector
from .pari import kept
from .products import Hankel, pays


class PariHankel(Hankel):
    """Over PARI's finite fields: the sums are coefficients of one polynomial product."""

    def __init__(self, h: list[Element], twisted: TwistedField) -> None:
        super().__init__(h, twisted)
        self._polynomial = kept(pari(h).Polrev())

    def products(self, f: Sequence[Element], indices: Sequence[int]) -> Iterator[Element]:
        if not pays(len(f), len(indices)):
            return super().products(f, indices)
        product = kept((pari(list(f)).Pol() * self._polynomial).Vecrev(len(f) + len(self._h)))
        return (self._twisted.field(product[j + len(f) - 1]) for j in indices)

    def sparse_products(self, f: SparseVector, indices: Sequence[int]) -> list[Element]:
        if not pays(len(f), len(indices)):
            return super().sparse_products(f, indices)
        return list(self.products([f.get(k, self._zero) for k in range(max(f) + 1)], indices))


class BinaryHankel(Hankel):
    """Over NTL's GF(2^m): one product with an NTL matrix.

    Hexadecimal digits are the only quick way between Sage's elements and NTL's.
    """

    def __init__(self, h: list[Element], twisted: TwistedField) -> None:
        super().__init__(h, twisted)
        field = twisted.field
        self._context = ntl.GF2EContext(ntl.GF2X(field.modulus().list()))
        self._from_integer, self._to_integer = from_integer(field), to_integer(field)
        self._digits = int(field.degree() + 3) // 4
        self._ntl_h = self._to_ntl(h)
        self._matrices: dict[Sequence[int], Element] = {}

    def _to_ntl(self, values: Sequence[Element]) -> list[Element]:
        # Parsing has a high fixed cost, so parse all the values as one and cut that up.
        text = f"%0{self._digits}x" * len(values) % tuple(map(self._to_integer, values[::-1]))
        rest, bits, result = ntl.GF2X("0x" + text[::-1]), 4 * self._digits, []
        for _ in values:
            upper = rest >> bits
            result.append(ntl.GF2E(rest - (upper << bits), self._context))
            rest = upper
        return result

    def _from_ntl(self, value: Element) -> Element:
        return self._from_integer(int(value.rep().hex()[:1:-1], 16))

    def _multiply(self, f: SparseVector, indices: Sequence[int]) -> list[Element]:
        size = self._twisted.order + 1
        if indices not in self._matrices:
            entries = [self._ntl_h[j + k] for k in range(size) for j in indices]
            self._matrices[indices] = ntl.mat_GF2E(self._context, size, len(indices), entries)
        row = ntl.mat_GF2E(self._context, 1, size)
        for k, value in zip(f, self._to_ntl(list(f.values()))):
            row[0, k] = value
        return (row * self._matrices[indices]).list()

    def products(self, f: Sequence[Element], indices: Sequence[int]) -> Iterator[Element]:
        if not pays(len(f), len(indices)):
            return super().products(f, indices)
        return map(self._from_ntl, self._multiply(dict(enumerate(f)), indices))

    def sparse_products(self, f: SparseVector, indices: Sequence[int]) -> list[Element]:
        if not pays(len(f), len(indices)):
            return super().sparse_products(f, indices)
        return [*map(self._from_ntl, self._multiply(f, indices))]

    def zeros(self, f: Sequence[Element], indices: Sequence[int]) -> list[int]:
        if not pays(len(f), len(indices)):
            return super().zeros(f, indices)
        return [
            j for j, u in zip(indices, self._multiply(dict(enumerate(f)), indices)) if u.IsZero()
        ]
