"""Products with the matrix (h_(i+j)) over K(z), without a gcd for every term."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from .._common.types import Element, Polynomial, SparseVector
from .pari import kept
from .polynomials import PolynomialConverter
from .products import Hankel

if TYPE_CHECKING:
    from ..fields import TwistedField

# The highest degree at which PARI's gcd is trusted.
_SHORT = 64


class FractionHankel(Hankel):
    """Each sum is a sum of polynomial products over one common denominator."""

    def __init__(self, h: list[Element], twisted: TwistedField) -> None:
        super().__init__(h, twisted)
        self._field = twisted.field
        numerators, denominator = self._over_one_denominator(h)
        zero = self._polynomial(twisted.zero.numerator())
        self._denominator = kept(denominator)
        self._numerators = Hankel([*map(kept, numerators)], twisted, kept(zero))

    def _polynomial(self, f: Polynomial) -> Element:
        """Return f in the form in which it is multiplied."""
        return f

    def _gcd(self, f: Element, g: Element) -> Element:
        return f.gcd(g)

    def _fraction(self, top: Element, bottom: Element) -> Element:
        return self._field(top / bottom)

    def _over_one_denominator(self, values: Iterable[Element]) -> tuple[list[Element], Element]:
        pairs = [[*map(self._polynomial, (u.numerator(), u.denominator()))] for u in values]
        common = self._polynomial(self._field.one().numerator())
        for _, bottom in pairs:
            common *= bottom // self._gcd(bottom, common)
        return [top * (common // bottom) for top, bottom in pairs], common

    def _divided(self, sums: Iterable[Element], denominator: Element) -> Iterator[Element]:
        denominator *= self._denominator
        return (self._fraction(u, denominator) if u else self._field.zero() for u in sums)

    def products(self, f: Sequence[Element], indices: Sequence[int]) -> Iterator[Element]:
        numerators, denominator = self._over_one_denominator(f)
        return self._divided(self._numerators.products(numerators, indices), denominator)

    def sparse_products(self, f: SparseVector, indices: Sequence[int]) -> list[Element]:
        numerators, denominator = self._over_one_denominator(f.values())
        sums = self._numerators.sparse_products(dict(zip(f, numerators)), indices)
        return list(self._divided(sums, denominator))


class PariFractionHankel(FractionHankel):
    """Over GF(q)(z) with q not prime, where PARI's polynomials are much faster than Sage's.

    In characteristic 2, PARI (2.15 to 2.17 at least) gets some remainders wrong from
    about degree 100 on, and then its gcd is wrong or never ends. Its quotients are
    sound. So nothing long goes to its %, its gcd, or its solvers, which take gcds.
    """

    def __init__(self, h: list[Element], twisted: TwistedField) -> None:
        self._converter = PolynomialConverter(twisted.zero.numerator().parent())
        super().__init__(h, twisted)

    def _polynomial(self, f: Polynomial) -> Element:
        return self._converter.to_pari(f)

    def _gcd(self, f: Element, g: Element) -> Element:
        while g and max(f.poldegree(), g.poldegree()) > _SHORT:
            f, g = g, f - f // g * g
        return f.gcd(g) if g else f

    def _fraction(self, top: Element, bottom: Element) -> Element:
        divisor = self._gcd(top, bottom)
        return super()._fraction(*(self._converter.from_pari(f // divisor) for f in (top, bottom)))

    def solve(self, positions: Sequence[int], S: Sequence[Element]) -> list[Element]:
        h = self._numerators._h
        sums, denominator = self._over_one_denominator(S[: len(positions)])
        rows = [[*(h[i + k] for k in positions), total] for i, total in enumerate(sums)]
        # Bareiss's elimination, whose divisions are exact. Its pivots are determinants
        # of conjugates of independent elements, so none is zero.
        previous = 1
        for i in range(len(rows)):
            pivot, *rest = rows[i]
            rows = [
                rest if j == i else [(pivot * u - first * v) // previous for u, v in zip(row, rest)]
                for j, (first, *row) in enumerate(rows)
            ]
            previous = pivot
        bottom, zero = previous * denominator, self._field.zero()
        return [self._fraction(top * self._denominator, bottom) if top else zero for (top,) in rows]
