"""Products with the matrix (h_(i+j)) over K(z), without a gcd for every term."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from sage.libs.pari import pari

from .._types import Element, Polynomial, SparseVector
from ._hankel import Hankel
from ._pari import kept
from ._polynomials import PolynomialConverter

if TYPE_CHECKING:
    from ._twisted_field import TwistedField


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

    def _fraction(self, top: Element, bottom: Element) -> Element:
        return self._field(top / bottom)

    def _over_one_denominator(self, values: Iterable[Element]) -> tuple[list[Element], Element]:
        pairs = [[*map(self._polynomial, (u.numerator(), u.denominator()))] for u in values]
        common = self._polynomial(self._field.one().numerator())
        for _, bottom in pairs:
            common *= bottom // bottom.gcd(common)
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
    """Over GF(q)(z) with q not prime, where PARI's polynomials are much faster than Sage's."""

    def __init__(self, h: list[Element], twisted: TwistedField) -> None:
        self._converter = PolynomialConverter(twisted.zero.numerator().parent())
        super().__init__(h, twisted)

    def _polynomial(self, f: Polynomial) -> Element:
        return self._converter.to_pari(f)

    def _fraction(self, top: Element, bottom: Element) -> Element:
        divisor = top.gcd(bottom)
        return super()._fraction(*(self._converter.from_pari(f // divisor) for f in (top, bottom)))

    def solve(self, positions: Sequence[int], S: Sequence[Element]) -> list[Element]:
        nu = len(positions)
        matrix = pari.matrix(
            nu, nu, [self._numerators._h[i + k] for i in range(nu) for k in positions]
        )
        numerators, denominator = self._over_one_denominator(S[:nu])
        # By Cramer's rule, the solution times the determinant is polynomial.
        determinant = matrix.matdet()
        tops = matrix.matsolve(pari(numerators).Col()) * (determinant * self._denominator)
        bottom = determinant * denominator
        return [self._fraction(top, bottom) if top else self._field.zero() for top in tops]
