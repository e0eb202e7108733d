r"""
Skew cyclic codes

A skew cyclic code is a left ideal of `L[x;\sigma]/(x^n - 1)`.
"""

from __future__ import annotations

from sage.misc.cachefunc import cached_method

from .._types import SkewPolynomial, SkewRing
from ..fields._kinds import field_latex, field_name
from ..fields._twisted_field import TwistedField
from ._base import BaseCode

__all__: list[str] = []


class SkewCyclicCode(BaseCode):
    _family = "skew cyclic"

    def _set_up(
        self, ring: SkewRing, twisted: TwistedField, length: int, dimension: int, decoder: str
    ) -> None:
        self._ring, self._twisted = ring, twisted
        BaseCode.__init__(self, twisted.field, length, dimension, "Vector", decoder)

    def _parameters(self) -> list:
        return [self.length(), self.dimension()]

    def _repr_(self) -> str:
        return f"{self._parameters()} {self._family} code over {field_name(self.base_ring())}"

    def _latex_(self) -> str:
        return (
            rf"{self._parameters()} \text{{ {self._family} code over }} "
            f"{field_latex(self.base_ring())}"
        )

    def polynomial_ring(self) -> SkewRing:
        r"""
        Return the ring `L[x;\sigma]`.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: examples.block_code().polynomial_ring()
            Ore Polynomial Ring in x over Finite Field in a of size 2^12 twisted by a |--> a^(2^10)
        """
        return self._ring

    @cached_method
    def generator_polynomial(self) -> SkewPolynomial:
        """
        Return the monic generator `g`: the codewords are the products `m g`.

        EXAMPLES::

            sage: from sage_skewrs import SkewRSCode
            sage: F.<a> = GF(8)
            sage: R.<x> = F['x', F.frobenius_endomorphism()]
            sage: SkewRSCode(R, 2).generator_polynomial()
            x + a + 1
        """
        return self._make_generator()
