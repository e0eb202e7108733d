"""Products with the matrix (h_(i+j)) over K(z), without a gcd for every term."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from cypari2.handle_error import PariError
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

    def _cancel(self, f: Element, g: Element) -> tuple[Element, Element]:
        """Divide both polynomials by a common divisor, as a rule the greatest."""
        divisor = f.gcd(g)
        return f // divisor, g // divisor

    def _fraction(self, top: Element, bottom: Element) -> Element:
        return self._field(top / bottom)

    def _over_one_denominator(self, values: Iterable[Element]) -> tuple[list[Element], Element]:
        pairs = [[*map(self._polynomial, (u.numerator(), u.denominator()))] for u in values]
        common = self._polynomial(self._field.one().numerator())
        for _, bottom in pairs:
            common *= self._cancel(bottom, common)[0]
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

    In characteristic 2, PARI (2.15 to 2.17 at least) gets some remainders of
    long polynomials wrong. So whatever rests on its gcd is multiplied back.
    """

    def __init__(self, h: list[Element], twisted: TwistedField) -> None:
        self._converter = PolynomialConverter(twisted.zero.numerator().parent())
        super().__init__(h, twisted)

    def _polynomial(self, f: Polynomial) -> Element:
        return self._converter.to_pari(f)

    def _cancel(self, f: Element, g: Element) -> tuple[Element, Element]:
        u, v = super()._cancel(f, g)
        return (u, v) if u and v and u * g == v * f and g == v * (g // v) else (f, g)

    def _fraction(self, top: Element, bottom: Element) -> Element:
        return super()._fraction(*map(self._converter.from_pari, self._cancel(top, bottom)))

    def solve(self, positions: Sequence[int], S: Sequence[Element]) -> list[Element]:
        nu = len(positions)
        matrix = pari.matrix(
            nu, nu, [self._numerators._h[i + k] for i in range(nu) for k in positions]
        )
        adjugate, determinant = _adjugate(matrix)
        if not determinant:
            return super().solve(positions, S)
        numerators, denominator = self._over_one_denominator(S[:nu])
        tops = adjugate * pari(numerators).Col() * self._denominator
        bottom = determinant * denominator
        return [self._fraction(top, bottom) if top else self._field.zero() for top in tops]


def _adjugate(matrix: Element) -> tuple[Element, Element]:
    """Return polynomials A and d with matrix * A = d; if PARI fails to find them, d is 0."""
    with suppress(PariError):
        determinant = matrix.matdet()
        adjugate = matrix**-1 * determinant
        entries = [determinant, *(u for column in adjugate for u in column)]
        if all(u.type() != "t_RFRAC" for u in entries) and matrix * adjugate == determinant:
            return adjugate, determinant
    return None, 0
