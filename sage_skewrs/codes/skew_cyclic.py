r"""
Skew cyclic codes

A skew cyclic code is a left ideal of `L[x;\sigma]/(x^n - 1)`, where the order
of `\sigma` divides `n`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property
from typing import Any, ClassVar

from sage.misc.cachefunc import cached_method
from sage.rings.integer_ring import ZZ
from sage.structure.element import parent

from .._checks import CheckSystem
from .._common.input import read_integer, read_integers, read_length
from .._common.types import Element, Integer, Matrix, SkewPolynomial, SkewRing, Vector, Word
from ..decoders import ALGEBRAIC_DECODERS
from ..encoders.convolutional import ConvolutionalEncoder
from ..encoders.polynomial import PolynomialEncoder
from ..encoders.vector import VectorEncoder
from ..fields import (
    Extension,
    TwistedField,
    extension,
    twisted_field_of_polynomial,
    twisted_field_of_ring,
)
from ..fields.normal_basis import NormalBasis
from ..fields.skew_polynomials import multiples_matrix
from . import _defining_set
from .derived import DerivedCode
from .linear import AnyFieldLinearCode

__all__ = ["SkewCyclicCode"]


class SkewCyclicCode(AnyFieldLinearCode):
    r"""
    The code of the left multiples of a right divisor of `x^n - 1`.

    INPUT:

    - ``generator_pol`` -- a right divisor of `x^n - 1`, monic or not
    - ``length`` -- `n`, a multiple of the order of `\sigma` (default: that order)
    - ``alpha`` -- the normal element for :meth:`defining_set` (default: one is sought)

    EXAMPLES::

        sage: from sage_skewrs import SkewCyclicCode
        sage: F.<a> = GF(4)
        sage: R.<x> = F['x', F.frobenius_endomorphism()]
        sage: C = SkewCyclicCode(x^2 + a*x + a, 4); C
        [4, 2] skew cyclic code over GF(4)
        sage: C.minimum_distance()
        3
    """

    _family = "skew cyclic"
    _encoders: ClassVar[dict[str, Any]] = {
        "Vector": VectorEncoder,
        "Polynomial": PolynomialEncoder,
        "Convolutional": ConvolutionalEncoder,
    }
    _decoders = ALGEBRAIC_DECODERS

    # The basis that the user gave, if any; and else ways to the bases of the codes that made this.
    _basis: NormalBasis | None
    _relatives: tuple[Callable[[], NormalBasis], ...] = ()

    normal_basis = _defining_set.normal_basis
    defining_set = _defining_set.defining_set
    bch_bound = _defining_set.bch_bound
    hartmann_tzeng_bound = _defining_set.hartmann_tzeng_bound

    def __init__(
        self, generator_pol: SkewPolynomial, length: int | None = None, alpha: Element = None
    ) -> None:
        twisted, ring = twisted_field_of_polynomial(generator_pol), generator_pol.parent()
        n = twisted.order if length is None else read_length(length, twisted.order)
        if not generator_pol:
            raise ValueError(f"0 is no right divisor; the zero code has generator x^{n} - 1")
        self._generator = g = ring([~generator_pol.leading_coefficient()]) * generator_pol
        self._set_up_ideal(ring, twisted, n, max(n - g.degree(), 0), "SupportSearch")
        if self._division()[1]:
            raise ValueError(
                f"{generator_pol} is not a right divisor of x^{n} - 1: the remainder is "
                f"{self._division()[1]}; take their right_gcd, or give another length"
            )
        self._basis = None if alpha is None else _defining_set.make_basis(self, alpha)

    def _set_up_ideal(
        self, ring: SkewRing, twisted: TwistedField, length: int, dimension: int, decoder: str
    ) -> None:
        self._ring, self._twisted = ring, twisted
        self._set_up(twisted.field, length, dimension, "Vector", decoder, ring)

    @cached_method(key=lambda self, alpha: parent(alpha))
    def _extension_for(self, alpha: Element) -> Extension:
        return extension(self._twisted, int(self.length()), alpha)

    @cached_property
    def _checks(self) -> CheckSystem | None:
        return _defining_set.find_checks(self)

    def _check_system_(self, least: int) -> CheckSystem | None:
        # A progression of as many roots as the order of sigma leaves the zero code alone.
        return self._checks if least < self._twisted.order else None

    def _derived(self, shortened: list[int], punctured: list[int]) -> AnyFieldLinearCode:
        return DerivedCode(self, shortened, punctured)

    @staticmethod
    def from_defining_set(
        ring: SkewRing, indices: Iterable[int], alpha: Element = None, length: int | None = None
    ) -> SkewCyclicCode:
        r"""
        Return the code with the right roots `\sigma^j(\beta)`, for `j` in ``indices``.

        Over a finite field the ``length`` may be a multiple of the order `m` of
        `\sigma`. Then the indices are closed under adding `m`, and ``alpha``
        is as for :class:`SkewBCHCode`.

        EXAMPLES::

            sage: from sage_skewrs import SkewCyclicCode
            sage: F.<a> = GF(2^6)
            sage: C = SkewCyclicCode.from_defining_set(F['x', F.frobenius_endomorphism()], [0, 3])
            sage: C, C.defining_set()
            ([6, 4] skew cyclic code over GF(64), [0, 3])
        """
        twisted, indices = twisted_field_of_ring(ring), read_integers(indices, "indices")
        n = twisted.order if length is None else read_length(length, twisted.order)
        over = extension(twisted, n, alpha)
        basis = NormalBasis(over.theta, alpha)
        return SkewCyclicCode(
            _defining_set.closed_lclm(ring, over, basis, indices), n, basis.alpha()
        )

    def _alpha(self) -> Element:
        return None if self._basis is None else self._basis.alpha()

    def _arguments(self) -> tuple:
        alpha = self._alpha()
        if alpha is None and self._relatives:
            with suppress(ValueError):
                alpha = self.normal_basis().alpha()
        return self._generator, int(self.length()), alpha

    def _spanning_matrix(self) -> Matrix:
        return self.generator_matrix("Vector")

    def _lowest_word(self) -> list[Element]:
        return self.generator_polynomial().list()

    def _make_generator(self) -> SkewPolynomial:
        return self._generator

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

    @cached_method
    def _division(self) -> tuple[SkewPolynomial, SkewPolynomial]:
        modulus = self._ring([-1] + [0] * (self.length() - 1) + [1])
        return modulus.right_quo_rem(self.generator_polynomial())

    def check_polynomial(self) -> SkewPolynomial:
        """
        Return `h` with `h g = g h = x^n - 1`.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: C = examples.block_code()
            sage: C.check_polynomial() * C.generator_polynomial()
            x^6 + 1
        """
        return self._division()[0]

    def _dual_generator(self) -> SkewPolynomial:
        # The skew reciprocal of h (Boucher and Ulmer).
        h = self.check_polynomial().list()
        return self._ring([self._twisted.power(i)(u) for i, u in enumerate(reversed(h))])

    @cached_method
    def parity_check_matrix(self) -> Matrix:
        """
        Return a matrix whose right kernel is the code.

        EXAMPLES::

            sage: from sage_skewrs import SkewCyclicCode
            sage: F.<a> = GF(4)
            sage: R.<x> = F['x', F.frobenius_endomorphism()]
            sage: SkewCyclicCode(x + a, 4).parity_check_matrix()
            [1 a 1 a]
        """
        return multiples_matrix(self._dual_generator(), self.length())

    @cached_method
    def dual_code(self) -> SkewCyclicCode:
        """
        Return the dual code, which is skew cyclic too.

        EXAMPLES::

            sage: from sage_skewrs import SkewCyclicCode
            sage: F.<a> = GF(4)
            sage: R.<x> = F['x', F.frobenius_endomorphism()]
            sage: SkewCyclicCode(x + a, 4).dual_code()
            [4, 1] skew cyclic code over GF(4)
        """
        alpha = None if self._basis is None else self._basis.dual().alpha()
        dual = SkewCyclicCode(self._dual_generator(), self.length(), alpha)
        dual._relatives = (lambda: self.normal_basis().dual(),) * bool(self._relatives)
        return dual

    def skew_shift(self, word: Word, steps: int = 1) -> Vector:
        r"""
        Return `(\sigma(c_{n-1}), \sigma(c_0), \ldots, \sigma(c_{n-2}))`, ``steps`` times over.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: C = examples.cyclotomic_code()
            sage: C.skew_shift([1, 0, 0, 0, 0, C.base_field().gen()])
            (chi^3, 1, 0, 0, 0, 0)
        """
        steps = read_integer(steps, "steps") % int(self.length())
        entries = list(map(self._twisted.power(steps), self._words.read(word)))
        return self._words.vector(entries[-steps:] + entries[:-steps])

    def rank_weight(self, v: Word) -> Integer:
        r"""
        Return the dimension that the entries of ``v`` span over the fixed field of `\sigma`.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: C = examples.cyclotomic_code()
            sage: C.rank_weight([1, 2, 3, 4, 5, C.base_field().gen()])
            2
        """
        return ZZ(self._twisted.rank(self._words.read(v)))

    def _combine(self, other: Any, operation: str) -> SkewCyclicCode | None:
        """Apply a method to the two generators, if the codes are ideals of one ring."""
        if not (
            isinstance(other, SkewCyclicCode)
            and (other._twisted, other.length()) == (self._twisted, self.length())
        ):
            return None
        f, g = self.generator_polynomial(), self._ring(other.generator_polynomial().list())
        alpha = self._alpha() if self._basis == other._basis else None
        code = SkewCyclicCode(getattr(f, operation)(g), self.length(), alpha)
        code._relatives = self.normal_basis, other.normal_basis
        return code

    def __add__(self, other: Any) -> AnyFieldLinearCode:
        return self._combine(other, "right_gcd") or super().__add__(other)

    def __and__(self, other: Any) -> AnyFieldLinearCode:
        return self._combine(other, "left_lcm") or super().__and__(other)
