"""Möbius automorphisms of a rational function field, by their order."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random

from sage.arith.misc import prime_divisors
from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from .._backends.factoring import random_constant
from .._common.input import read_integer
from .._common.kinds import field_name, finite_constants, rational_constants
from .._common.types import Element, Field, Matrix, Morphism
from ._rational import substitution
from ._twisted_field import MAX_ORDER

__all__ = ["mobius_automorphism"]

# For each order, (a, b, c, d) in z -> (a*z + b)/(c*z + d).
_OVER_Q = {1: (1, 0, 0, 1), 2: (-1, 0, 0, 1), 3: (0, -1, 1, 1), 4: (1, -1, 1, 1), 6: (2, -1, 1, 1)}


def mobius_automorphism(field: Field, order: int) -> Morphism:
    r"""
    Return a map `z \mapsto (az + b)/(cz + d)` of that ``order``, the same each time.

    Over `\GF{q}` the orders are the characteristic and the divisors of `q - 1`
    and of `q + 1`. Over `\QQ` they are 1, 2, 3, 4 and 6.

    INPUT:

    - ``field`` -- a rational function field over a finite field or `\QQ`
    - ``order`` -- the order, which is the length of the skew RS codes

    EXAMPLES::

        sage: from sage_skewrs import SkewRSCode, mobius_automorphism
        sage: K.<z> = FunctionField(GF(7))
        sage: SkewRSCode(K['x', mobius_automorphism(K, 8)], 5)
        [8, 4, 5] skew Reed-Solomon code over GF(7)(z)
        sage: mobius_automorphism(K, 5)
        Traceback (most recent call last):
        ...
        ValueError: GF(7)(z) has no Möbius automorphism of order 5; choose from 1, 2, 3, 4, 6, 7, 8
    """
    constants = finite_constants(field)
    if constants is None and rational_constants(field) is not QQ:
        raise TypeError(
            "field must be a rational function field over a finite field or QQ, such as "
            f"FunctionField(GF(4), 'z'), not {field!r}"
        )
    n = read_integer(order, "order")
    entries = _OVER_Q.get(n) if constants is None else _over_finite_field(constants, n)
    if entries is None:
        raise ValueError(
            f"{field_name(field)} has no Möbius automorphism of order {n}; "
            f"choose from {_orders(constants)}"
        )
    (a, b, c, d), z = map(field, entries), field.gen()
    return substitution(field, (a * z + b) / (c * z + d))


def _orders(constants: Field) -> str:
    if constants is None:
        return ", ".join(map(str, _OVER_Q))
    q, p = constants.cardinality(), constants.characteristic()
    if q >= MAX_ORDER:
        return f"{p} and the divisors of q - 1 and of q + 1, where q = {q}"
    return ", ".join(str(n) for n in range(1, q + 2) if n == p or q % n in (1, n - 1))


def _nonzero(constants: Field) -> Iterator[Element]:
    rng = Random(0)
    yield constants.gen() or constants.one()
    while True:
        yield random_constant(constants, rng) or constants.one()


def _has_order(M: Matrix, n: int) -> bool:
    """Say whether M has order n modulo the scalars."""
    return (M**n).is_scalar() and not any((M ** (n // p)).is_scalar() for p in prime_divisors(n))


def _over_finite_field(constants: Field, n: int) -> tuple | None:
    q = constants.cardinality()
    if n == constants.characteristic():
        return 1, 1, 0, 1
    if n > 0 and (q - 1) % n == 0:
        roots = (u ** ((q - 1) // n) for u in _nonzero(constants))
        return next(u for u in roots if all(u ** (n // p) != 1 for p in prime_divisors(n))), 0, 0, 1
    if n > 0 and (q + 1) % n == 0:
        ring = constants[f"{constants.variable_name()}_t"]  # Sage has no matrices over some fields.
        powers = (matrix(ring, [[0, b], [1, 1]]) ** ((q + 1) // n) for b in _nonzero(constants))
        M = next(M for M in powers if _has_order(M, n))
        # This conjugate of M is shorter to write.
        return 0, -M.det()[0] / M.trace()[0] ** 2, 1, 1
    return None
