"""The Berlekamp-Massey decoder."""

from __future__ import annotations

from collections.abc import Sequence

from sage.coding.decoder import DecodingError

from .._checks import CheckMatrix
from .._common.linear_algebra import dot
from .._common.types import Element, SparseVector
from ._algebraic import AlgebraicDecoder
from ._locator import locate

__all__ = ["BerlekampMasseyDecoder"]


def _shortest_recurrence(H: CheckMatrix, S: list[Element], erased: Sequence[int]) -> list[Element]:
    """Return sigma^(len(S) - deg rho)(rho) for the shortest rho with the erasures as roots.

    This is the classical iteration, but for one thing: the taps are twisted by
    sigma each time that they move on to the next syndrome.
    """
    twisted, epsilon = H.twisted, len(erased)
    taps = H.lclm(erased)[::-1]
    # The taps before the last change of length, and the step and discrepancy there.
    old_taps: list[Element] = []
    old_step, old_inverse = epsilon - 1, twisted.one
    for step in range(epsilon, len(S)):
        discrepancy = dot(taps, S[step::-1], twisted.zero)
        if discrepancy:
            length = len(taps) - 1
            new = taps + [twisted.zero] * (step + 1 + epsilon - 2 * length)
            factor, gap = discrepancy * old_inverse, step - old_step
            for k, u in enumerate(old_taps, gap):
                new[k] -= factor * u
            if len(new) > len(taps):
                old_taps, old_step, old_inverse = taps, step, ~discrepancy
            taps = new
        taps = [twisted.one, *twisted.twist(taps[1:])]
    if 2 * (len(taps) - 1) > len(S) + epsilon:
        raise DecodingError("the shortest recurrence of the syndromes is too long")
    return taps[::-1]


class BerlekampMasseyDecoder(AlgebraicDecoder):
    """
    The decoder ``"BerlekampMassey"``: `t` errors in `O(n^2)` field operations.

    EXAMPLES::

        sage: from sage_skewrs import examples
        sage: examples.block_code().decoder("BerlekampMassey").error([0, 1, 0, 0, 1, 0])
        (0, 1, 0, 0, 1, 0)
    """

    _name = "BerlekampMassey"

    def _most_positions(self, erasures: int) -> int:
        return self._radius(erasures) + erasures

    def _algorithm(self, H: CheckMatrix, S: list[Element], erased: Sequence[int]) -> SparseVector:
        rho = _shortest_recurrence(H, S, erased)
        return locate(H, rho, S, self._most_positions(len(erased)), len(S) - len(rho) + 1)
