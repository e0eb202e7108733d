"""The decoder by the Euclidean algorithm."""

from __future__ import annotations

from collections.abc import Sequence

from .._checks import CheckMatrix
from .._common.types import Element, SparseVector
from ._algebraic import AlgebraicDecoder
from ._locator import locate

__all__ = ["SugiyamaDecoder"]


class SugiyamaDecoder(AlgebraicDecoder):
    """
    The decoder ``"Sugiyama"``, after Gómez-Torrecillas, Lobillo and Navarro, arXiv 1607.07187.

    A key equation failure, which equal error values cause, is repaired, so
    every pattern of `t` errors is corrected.

    EXAMPLES::

        sage: from sage_skewrs import examples
        sage: examples.block_code().decoder("Sugiyama").error([0, 1, 0, 0, 1, 0])
        (0, 1, 0, 0, 1, 0)
    """

    _name = "Sugiyama"

    def _algorithm(self, H: CheckMatrix, S: list[Element], erased: Sequence[int]) -> SparseVector:
        twisted, t = H.twisted, len(S) // 2
        ring = twisted.quickest_ring(self._system.skew_ring)
        # Mirroring the syndromes puts the cofactor on the left, rho * S = omega
        # modulo x^(2t), so that Sage's right_quo_rem serves over every field.
        remainder = ring([twisted.power(-i)(S[i]) for i in reversed(range(2 * t))])
        previous = ring([0] * 2 * t + [1])
        cofactor, previous_cofactor = ring.one(), ring.zero()
        while remainder.degree() >= t:
            quotient, rest = previous.right_quo_rem(remainder)
            previous, remainder = remainder, rest
            previous_cofactor, cofactor = cofactor, previous_cofactor - quotient * cofactor
        rho = [u / cofactor.leading_coefficient() for u in cofactor.list()]
        return locate(H, rho, S, most=t)
