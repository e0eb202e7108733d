"""Reduction of an infinite field to a finite one on which sigma keeps its order."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import count, islice
from math import gcd
from random import Random

from sage.arith.misc import prime_divisors, primes
from sage.groups.generic import discrete_log
from sage.misc.randstate import seed
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ

from .._backends.factoring import random_constant
from .._backends.pari import modulo, pari_field
from .._common.linear_algebra import dot
from .._common.types import Element, Field
from ._finite import FiniteTwistedField, embedding, frobenius_powers
from ._twisted_field import Place, TwistedField

# So many coefficients of a long polynomial are evaluated at a time.
_RUN = 64


def _commutes(twisted: TwistedField, place: Place) -> bool:
    """Say whether a ring map carries sigma to the automorphism of the residue field."""
    try:
        values, images = ([*map(place.reduce, us)] for us in (twisted.generators, twisted.images))
    except ZeroDivisionError:
        return False
    return place.residue.twist(values) == images


def number_field_places(twisted: TwistedField, least: int) -> Iterator[Place]:
    """Yield inert primes; by Chebotarev's theorem one prime in [L:Q], or more, has one."""
    field, theta = twisted.field, twisted.field.gen()
    monic, powers = field.polynomial().monic(), theta.powers(field.degree() + 1)
    for p in islice(primes(11 if least == 1 else 11 * least, Infinity), 50 * field.degree()):
        # Otherwise the elements with p-integral coordinates are no ring, or sigma leaves it.
        if monic.denominator() * twisted.sigma(theta).polynomial().denominator() % p == 0:
            continue
        with seed(0):
            factors = GF(p)["y"](monic.list()).factor()
        for f in (f for f, _ in factors if f.degree() % twisted.order == 0):
            residue = pari_field(f)
            reduce = partial(modulo, residue)
            # The map is linear, so this proves it a ring map.
            if [*map(reduce, powers)] == residue.gen().powers(len(powers)):
                images = [reduce(twisted.sigma(theta))]
                for sigma in frobenius_powers(residue, [residue.gen()], images, twisted.order):
                    yield Place(FiniteTwistedField(sigma), reduce)


def function_field_places(
    twisted: TwistedField, constants: Field, order: int, least: int
) -> Iterator[Place]:
    """Yield inert places of GF(q)(z), of rising degree; sigma has that order on the constants.

    A place is a point xi of an extension field, at which a power of the Frobenius
    acts as the Moebius map does. Finding it needs no factoring.
    """
    n, p, rng = twisted.order, constants.characteristic(), Random(0)
    z, gen = twisted.field.gen(), constants.gen()
    moved = twisted.sigma(twisted.field(gen))
    top, bottom = twisted.sigma(z).numerator(), twisted.sigma(z).denominator()
    for degree in count(1):
        size = p ** (n * degree * constants.degree() // order)
        # An error value vanishes at a place about once in the size of the residue field.
        if size < max(2**16, least**n) or gcd(degree, order) > 1:
            continue
        modulus = "minimal_weight" if p == 2 else "adleman-lenstra"
        field = GF(size, "xi", modulus=modulus, check_irreducible=False)
        embed = lru_cache(4096)(embedding(constants, field))
        images = [embed(moved.numerator()[0] / moved.denominator()[0])]
        residue = FiniteTwistedField(next(frobenius_powers(field, [embed(gen)], images, n)))
        M = [*map(embed, (top[1], top[0], bottom[1], bottom[0]))]
        for x, y in (_eigenvector(residue, M, rng) for _ in range(2)):
            if y:
                evaluate = partial(_evaluate, embed, (x / y).powers(_RUN + 1))
                place = Place(residue, partial(_at_point, evaluate), evaluate)
                if _commutes(twisted, place):
                    yield place


def _evaluate(embed: Callable, powers: list[Element], coefficients: Sequence[Element]) -> Element:
    value = zero = powers[0] * 0
    for start in reversed(range(0, len(coefficients), _RUN)):
        run = map(embed, coefficients[start : start + _RUN])
        value = value * powers[_RUN] + dot(run, powers, zero)
    return value


def _at_point(evaluate: Callable, u: Element) -> Element:
    return evaluate(u.numerator().list()) / evaluate(u.denominator().list())


def _eigenvector(residue: TwistedField, M: list[Element], rng: Random) -> list[Element]:
    """Return a random v with sigma(v) a multiple of M v, by Hilbert's Theorem 90."""
    a, b, c, d = M

    def orbit(v: list[Element], scale: Element) -> Iterator[list[Element]]:
        for _ in range(residue.order):
            x, y = residue.twist(v)
            yield (v := [(d * x - b * y) * scale, (a * y - c * x) * scale])

    # The power n of v -> M^(-1) sigma(v) is a scalar; a scale makes it the identity.
    *_, (scalar, _) = orbit([residue.one, residue.zero], residue.one)
    start = [random_constant(residue.field, rng) for _ in range(2)]
    return [sum(us) for us in zip(*orbit(start, _with_norm(residue, ~scalar, rng)))]


def _with_norm(residue: TwistedField, target: Element, rng: Random) -> Element:
    """Return an element with that norm to the fixed field."""
    n, size = ZZ(residue.order), residue.field.order()
    units = size.nth_root(n) - 1
    # Logarithms are easy in the part of the units whose order has the primes of n alone.
    # In the rest, an element has an n-th root, whose norm it is.
    rest = units.prime_to_m_part(n)
    shared = [r for r in prime_divisors(n) if units % r == 0]
    while True:
        u = random_constant(residue.field, rng) or residue.one
        norm = u ** ((size - 1) // units)
        if all(norm ** (units // r) != 1 for r in shared):
            j = discrete_log(target**rest, norm**rest, units // rest) if shared else 0
            return u**j * (target / norm**j) ** n.inverse_mod(rest)
