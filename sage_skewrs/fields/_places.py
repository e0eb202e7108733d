"""Reduction of an infinite field to a finite one on which sigma keeps its order."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from itertools import count, islice
from math import prod
from random import Random
from typing import TYPE_CHECKING, NamedTuple

from sage.misc.randstate import seed
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.sets.primes import Primes

from .._types import Element, Field, Polynomial
from ._finite import (
    FiniteTwistedField,
    embedding,
    finite_field,
    frobenius_powers,
    least_root,
    random_constant,
)
from ._linear_algebra import dot
from ._twisted_field import TwistedField

if TYPE_CHECKING:
    from ._rational import TwistedRationalField


class Place(NamedTuple):
    residue: FiniteTwistedField
    # It commutes with sigma, and raises ZeroDivisionError at a pole.
    reduce: Callable[[Element], Element]
    # A non-zero element that reduces to zero.
    vanishing: Element


def _if_inert(
    twisted: TwistedField, field: Field, reduce: Callable[[Element], Element], vanishing: Element
) -> Iterator[Place]:
    """Yield the place if sigma acts on its residue field with the full order."""
    try:
        values, images = ([*map(reduce, us)] for us in (twisted.generators, twisted.images))
    except ZeroDivisionError:
        return
    for sigma in frobenius_powers(field, values, images, twisted.order):
        yield Place(FiniteTwistedField(sigma), reduce, vanishing)


def number_field_places(twisted: TwistedField) -> Iterator[Place]:
    """Yield inert primes; by Chebotarev's theorem one prime in [L:Q], or more, has one."""
    field = twisted.field
    for p in islice(Primes(), 4, 50 * field.degree()):
        ring = GF(p)["y"]
        if field.polynomial().denominator() % p == 0:
            continue
        with seed(0):
            factors = ring(field.polynomial()).factor()
        if sum(f.degree() for f, _ in factors) != field.degree():
            continue
        for f, _ in factors:
            if f.degree() % twisted.order == 0:
                residue = GF(p ** f.degree(), "xi", modulus=f, impl="pari_ffelt")
                yield from _if_inert(twisted, residue, partial(_modulo, residue), field(p))


def _modulo(residue: Field, u: Element) -> Element:
    if u.denominator() % residue.characteristic() == 0:
        raise ZeroDivisionError
    return residue(u.__pari__("y").lift().subst("y", residue.gen()))


def function_field_places(twisted: TwistedRationalField) -> Iterator[Place]:
    """Yield inert places of GF(q)(z), from the zeros of functions that sigma fixes."""
    n, constants, rng = twisted.order, twisted.constants, Random(0)
    norms = (prod(twisted.conjugates(u, n), start=twisted.one) for u in twisted.candidates())
    w: Element = next(u for u in norms if u.numerator().degree() > 0)
    fixed = constants.order().nth_root(twisted.order_on_constants())
    # An error value vanishes at a place about once in the size of the residue field.
    degree = 1
    while fixed ** (n * degree) < 2**16:
        degree += 1
    seen = set()
    for attempt in range(200):
        function = twisted.one
        for _ in range(degree + attempt // 20):
            # This power is the norm down to the constants that sigma fixes.
            c = random_constant(constants, rng) ** ((constants.order() - 1) // (fixed - 1))
            function = function * w + c
        with seed(0):
            factors = function.numerator().factor()
        for P, _ in reversed(factors):
            stable = twisted.power(1)(twisted.field(P)).numerator() % P == 0
            if stable and P.degree() * constants.degree() % n == 0 and P not in seen:
                seen.add(P)
                yield from _if_inert(twisted, *_residue_map(P), twisted.field(P))


def _norm(P: Polynomial) -> Polynomial:
    """Return the product of the conjugates of P, over the prime field."""
    p, degree = P.base_ring().characteristic(), P.base_ring().degree()
    conjugates = (P.parent()([c ** (p**k) for c in P.list()]) for k in range(degree))
    return GF(p)["y"]([c.polynomial()[0] for c in prod(conjugates, start=P**0).list()])


def _residue_map(P: Polynomial) -> tuple[Field, Callable[[Element], Element]]:
    """Return GF(q)[z]/(P) as one of Sage's fast finite fields, and the map onto it."""
    constants = P.base_ring()
    if constants.degree() == 1:
        field = GF(constants.order() ** P.degree(), "xi", modulus=P)
        embed, root = (lambda c: field(c.lift())), field.gen()
    elif P.degree() > 20 and (modulus := _norm(P)).is_irreducible():
        # Finding a root of a long P takes minutes, so build the field around one.
        field = GF(constants.order() ** P.degree(), "xi", modulus=modulus)
        first, root = embedding(constants, field), field.gen()
        maps = (first * constants.frobenius_endomorphism(k) for k in count())
        embed = next(f for f in maps if not P.map_coefficients(f, field)(root))
    else:
        field = finite_field(constants.order() ** P.degree(), "xi")
        embed = embedding(constants, field)
        root = least_root(P.map_coefficients(embed, field))
    cached, powers = lru_cache(maxsize=1024)(embed), root.powers(P.degree())

    def evaluate(f: Polynomial) -> Element:
        return dot(map(cached, (f % P).list()), powers, field.zero())

    return field, lambda u: evaluate(u.numerator()) / evaluate(u.denominator())
