"""Products over large finite fields and number fields, handed whole to PARI, NTL or FLINT."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import repeat

from sage.libs.ntl import all as ntl
from sage.libs.pari import pari
from sage.rings.rational_field import QQ

from .._common.coordinates import from_integer, to_integer
from .._common.types import Element, NtlElement, NtlMatrix, Polynomial, SparseVector
from .pari import kept
from .products import Products, pays


class _Convolution(Products):
    """A Hankel matrix, whose sums are coefficients of one product of polynomials."""

    def _convolve(self, f: Sequence[Element], indices: Sequence[int]) -> Iterator[Element]:
        raise NotImplementedError

    def products(self, f: Sequence[Element], indices: Sequence[int]) -> Iterator[Element]:
        return (self._convolve if pays(len(f), len(indices)) else super().products)(f, indices)

    def sparse_products(self, f: SparseVector, indices: Sequence[int]) -> list[Element]:
        if not pays(len(f), len(indices)):
            return super().sparse_products(f, indices)
        return list(self._convolve([f.get(k, self._zero) for k in range(max(f) + 1)], indices))


class PariHankel(_Convolution):
    """Over PARI's finite fields."""

    def __init__(self, h: list[Element], width: int) -> None:
        super().__init__(h, width, 1)
        self._polynomial = kept(pari(h).Polrev())

    def _convolve(self, f: Sequence[Element], indices: Sequence[int]) -> Iterator[Element]:
        product = kept((pari(list(f)).Pol() * self._polynomial).Vecrev(len(f) + len(self._h)))
        field = self._zero.parent()
        return (field(product[j + len(f) - 1]) for j in indices)


class KroneckerHankel(_Convolution):
    """Over a number field: in FLINT's Q[X], with room between the elements."""

    def __init__(self, h: list[Element], width: int) -> None:
        super().__init__(h, width, 1)
        self._field = field = h[0].parent()
        self._ring, self._room = field.polynomial().parent(), 2 * field.degree()
        self._polynomial = self._pack(h)

    def _pack(self, values: Sequence[Element]) -> Polynomial:
        gap = [QQ.zero()] * (self._room // 2)
        return self._ring([c for u in values for c in u.list() + gap])

    def _convolve(self, f: Sequence[Element], indices: Sequence[int]) -> Iterator[Element]:
        room = self._room
        product = self._pack(f[::-1]) * self._polynomial.truncate((len(f) + max(indices)) * room)
        starts = ((j + len(f) - 1) * room for j in indices)
        return (self._field((product >> start).truncate(room)) for start in starts)

    # Packing the zeros between a few terms would cost more than it gains.
    sparse_products = Products.sparse_products


class BinaryProducts(Products):
    """Over NTL's GF(2^m): one product with an NTL matrix.

    Hexadecimal digits are the only quick way between Sage's elements and NTL's.
    """

    def __init__(self, h: list[Element], width: int, stride: int) -> None:
        super().__init__(h, width, stride)
        field = h[0].parent()
        self._context = ntl.GF2EContext(ntl.GF2X(field.modulus().list()))
        self._from_integer, self._to_integer = from_integer(field), to_integer(field)
        self._digits = int(field.degree() + 3) // 4
        self._ntl_h = [u for i in range(0, len(h), 128) for u in self._to_ntl(h[i : i + 128])]
        self._ntl_zero = ntl.GF2E(0, self._context)
        self._matrices: dict[Sequence[int], NtlMatrix] = {}

    def _to_ntl(self, values: Sequence[Element]) -> list[NtlElement]:
        # Parsing has a high fixed cost, so parse all the values as one and cut that up.
        text = f"%0{self._digits}x" * len(values) % tuple(map(self._to_integer, values[::-1]))
        rest, bits, result = ntl.GF2X("0x" + text[::-1]), 4 * self._digits, []
        element, context = ntl.GF2E, self._context
        for _ in values:
            upper = rest >> bits
            result.append(element(rest - (upper << bits), context))
            rest = upper
        return result

    def _from_ntl(self, values: Sequence[NtlElement]) -> Iterator[Element]:
        return map(self._from_integer, [int(u.rep().hex()[:1:-1], 16) for u in values])

    def _multiply(self, f: SparseVector, indices: Sequence[int]) -> list[NtlElement]:
        width = self._width
        if indices not in self._matrices:
            entries = [self._ntl_h[j * self._stride + k] for k in range(width) for j in indices]
            self._matrices[indices] = ntl.mat_GF2E(self._context, width, len(indices), entries)
        values = dict(zip(f, self._to_ntl(list(f.values()))))
        entries = [*map(values.get, range(width), repeat(self._ntl_zero))]
        row = ntl.mat_GF2E(self._context, 1, width, entries)
        return (row * self._matrices[indices]).list()

    def products(self, f: Sequence[Element], indices: Sequence[int]) -> Iterator[Element]:
        if not pays(len(f), len(indices)):
            return super().products(f, indices)
        return self._from_ntl(self._multiply(dict(enumerate(f)), indices))

    def sparse_products(self, f: SparseVector, indices: Sequence[int]) -> list[Element]:
        if not pays(len(f), len(indices)):
            return super().sparse_products(f, indices)
        return [*self._from_ntl(self._multiply(f, indices))]

    def zeros(self, f: SparseVector, indices: Sequence[int]) -> list[int]:
        if not pays(len(f), len(indices)):
            return super().zeros(f, indices)
        return [j for j, u in zip(indices, self._multiply(f, indices)) if u.IsZero()]
