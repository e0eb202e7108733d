"""The right divisors of x^n - 1 over a finite field.

Sage factors x^n - 1 in the centre of the ring, and gcds split each factor
further. Sage's ``factor`` and ``right_irreducible_divisors`` cannot do that
last step for us: in characteristic 2 they may never return.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from random import Random

from sage.rings.integer_ring import ZZ

from .._backends.factoring import irreducible_factors, random_constant
from .._common.kinds import require_finite
from .._common.types import Polynomial, SkewPolynomial
from ..fields import FiniteTwistedField, TwistedField


class RightDivisors:
    def __init__(self, twisted: TwistedField, n: int) -> None:
        require_finite(twisted.field, "factoring skew polynomials")
        if not isinstance(twisted, FiniteTwistedField):
            raise TypeError(f"Sage factors over fields made by GF() only, not {twisted.field}")
        self._ring = twisted.ring
        self._order = twisted.order
        self.modulus = self._ring.gen() ** n - 1
        z = self._ring.center().gen()
        s = ZZ(n // twisted.order).prime_to_m_part(twisted.field.characteristic())
        self._norms = irreducible_factors(z**s - 1)
        self._first: dict[Polynomial, SkewPolynomial] = {z - 1: self._ring.gen() - 1}

    def up_to(self, most: int) -> Iterator[SkewPolynomial]:
        """Yield each monic right divisor of degree at most ``most``, a factor at a time."""
        seen = set()

        def multiples(f: SkewPolynomial) -> Iterator[SkewPolynomial]:
            seen.add(tuple(f.list()))
            yield f
            cofactor = self.modulus.right_quo_rem(f)[0]
            for N in (N for N in self._norms if f.degree() + N.degree() <= most):
                for factor in self._irreducible(cofactor, N):
                    if tuple((g := factor * f).list()) not in seen:
                        yield from multiples(g)

        return multiples(self._ring.one())

    def _one_irreducible(self, N: Polynomial) -> SkewPolynomial:
        """Split N by random gcds; that takes about as many tries as N has divisors, or fewer."""
        ring, rng = self._ring, Random(0)
        D = ring(N)
        while D.degree() > N.degree():
            guess = ring([random_constant(ring.base_ring(), rng) for _ in range(D.degree())])
            if (divisor := D.right_gcd(guess)).degree():
                D = divisor
        return D

    def _irreducible(self, f: SkewPolynomial, N: Polynomial) -> Iterator[SkewPolynomial]:
        """Yield the monic irreducible right divisors of f that have the reduced norm N."""
        ring = self._ring
        P = f.right_gcd(ring(N))
        if P.degree() <= N.degree():
            yield from [P] if P.degree() else []
            return
        if N not in self._first:
            self._first[N] = self._one_irreducible(N)
        D, Q = self._first[N], ring(N).right_quo_rem(P)[0]

        def annihilator(v: SkewPolynomial) -> SkewPolynomial:
            return v.left_lcm(D).right_quo_rem(v)[0].right_monic()

        # They annihilate the lines of Q (R/RD), a vector space over the centre modulo N.
        basis: list[SkewPolynomial] = []
        span = ring.one()
        for j, u in product(range(N.degree()), ring.base_ring().gen().powers(self._order)):
            v = (Q * ring([0] * j + [u])).right_quo_rem(D)[1]
            if v and (larger := span.left_lcm(annihilator(v))) != span:
                for scalars in product(N.base_ring(), repeat=N.degree() * len(basis)):
                    terms = (
                        ring(N.parent()(list(scalars[i :: len(basis)]))) * w
                        for i, w in enumerate(basis)
                    )
                    yield annihilator(sum(terms, v).right_quo_rem(D)[1])
                basis.append(v)
                span = larger
