"""All skew cyclic codes of a length, over a finite field."""

from __future__ import annotations

from collections.abc import Iterator

from .._common.input import read_integer, read_length
from .._common.limits import MAX_LISTED_LENGTH
from .._common.types import SkewRing
from .._search.divisors import RightDivisors
from ..fields import twisted_field_of_ring
from .skew_cyclic import SkewCyclicCode

__all__ = ["skew_cyclic_codes"]


def skew_cyclic_codes(
    ring: SkewRing, length: int, dimension: int | None = None
) -> Iterator[SkewCyclicCode]:
    """
    Iterate over the skew cyclic codes of ``length``, each once.

    The field must be finite. With a ``dimension``, only those codes appear.

    EXAMPLES::

        sage: from sage_skewrs import skew_cyclic_codes
        sage: F.<a> = GF(4)
        sage: R.<x> = F['x', F.frobenius_endomorphism()]
        sage: sorted(C.minimum_distance() for C in skew_cyclic_codes(R, 4, dimension=2))
        [2, 3, 3, 3, 3, 3, 3]
    """
    twisted = twisted_field_of_ring(ring)
    n = read_length(length, twisted.order, MAX_LISTED_LENGTH)
    divisors = RightDivisors(twisted, n)
    if dimension is None:
        generators = divisors.up_to(n)
    else:
        k = read_integer(dimension, "dimension", 0)
        if k > n:
            raise ValueError(f"dimension must be at most the length {n}, not {k}")
        # x^n - 1 is central, so cofactors are right divisors too: seek the lower degree.
        degree = min(k, n - k)
        found = (f for f in divisors.up_to(degree) if f.degree() == degree)
        generators = (
            found if degree == n - k else (divisors.modulus.right_quo_rem(f)[0] for f in found)
        )
    return (SkewCyclicCode(ring(g.list()), n) for g in generators)
