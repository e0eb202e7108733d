"""Products with a matrix over K(z), without a gcd for every term."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from .._common.types import Element, Polynomial, QuickPolynomial, SparseVector
from .pari import kept
from .polynomials import PolynomialConverter, eliminate
from .products import Products

# The highest degree at which PARI's gcd is trusted.
_SHORT = 64


class FractionProducts(Products):
    """Each sum is a sum of polynomial products over one common denominator."""

    def __init__(self, h: list[Element], width: int, stride: int) -> None:
        super().__init__(h, width, stride)
        self._field = h[0].parent()
        numerators, denominator = self._over_one_denominator(h)
        self._denominator = kept(denominator)
        self._numerators = Products([*map(kept, numerators)], width, stride)
        self._numerators._zero = kept(self._numerators._zero)

    def _polynomial(self, f: Polynomial) -> QuickPolynomial:
        """Return f in the form in which it is multiplied."""
        return f

    def _gcd(self, f: QuickPolynomial, g: QuickPolynomial) -> QuickPolynomial:
        return f.gcd(g)

    def _fraction(self, top: QuickPolynomial, bottom: QuickPolynomial) -> Element:
        return self._field(top / bottom)

    def _over_one_denominator(
        self, values: Iterable[Element]
    ) -> tuple[list[QuickPolynomial], QuickPolynomial]:
        pairs = [[*map(self._polynomial, (u.numerator(), u.denominator()))] for u in values]
        common = self._polynomial(self._field.one().numerator())
        for _, bottom in pairs:
            common *= bottom // self._gcd(bottom, common)
        return [top * (common // bottom) for top, bottom in pairs], common

    def _divided(
        self, sums: Iterable[QuickPolynomial], denominator: QuickPolynomial
    ) -> Iterator[Element]:
        denominator *= self._denominator
        return (self._fraction(u, denominator) if u else self._field.zero() for u in sums)

    def products(self, f: Sequence[Element], indices: Sequence[int]) -> Iterator[Element]:
        numerators, denominator = self._over_one_denominator(f)
        return self._divided(self._numerators.products(numerators, indices), denominator)

    def sparse_products(self, f: SparseVector, indices: Sequence[int]) -> list[Element]:
        numerators, denominator = self._over_one_denominator(f.values())
        sums = self._numerators.sparse_products(dict(zip(f, numerators)), indices)
        return list(self._divided(sums, denominator))


class PariFractionProducts(FractionProducts):
    """Over GF(q)(z) with q not prime, where PARI's polynomials are much faster than Sage's.

    In characteristic 2, PARI (2.15 to 2.17 at least) gets some remainders wrong from
    about degree 100 on, and then its gcd is wrong or never ends. Its quotients are
    sound. So nothing long goes to its %, its gcd, or its solvers, which take gcds.
    """

    def __init__(self, h: list[Element], width: int, stride: int) -> None:
        self._converter = PolynomialConverter(h[0].numerator().parent())
        super().__init__(h, width, stride)

    def _polynomial(self, f: Polynomial) -> QuickPolynomial:
        return self._converter.to_pari(f)

    def _gcd(self, f: QuickPolynomial, g: QuickPolynomial) -> QuickPolynomial:
        while g and max(f.poldegree(), g.poldegree()) > _SHORT:
            f, g = g, f - f // g * g
        return f.gcd(g) if g else f

    def _fraction(self, top: QuickPolynomial, bottom: QuickPolynomial) -> Element:
        divisor = self._gcd(top, bottom)
        return super()._fraction(*(self._converter.from_pari(f // divisor) for f in (top, bottom)))

    def solve(self, positions: Sequence[int], S: Sequence[Element]) -> list[Element]:
        h = self._numerators._h
        sums, denominator = self._over_one_denominator(S[: len(positions)])
        rows = [
            [*(h[i * self._stride + k] for k in positions), total] for i, total in enumerate(sums)
        ]
        determinant, rows = eliminate(rows, len(rows))
        bottom, zero = determinant * denominator, self._field.zero()
        return [self._fraction(top * self._denominator, bottom) if top else zero for (top,) in rows]
