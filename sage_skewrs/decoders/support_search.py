"""Decoding any short linear code, over any field."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from sage.coding.decoder import DecodingError

from .._common.linear_algebra import frozen_matrix, rows_of, rref
from .._common.types import Element, SparseVector
from ._frame import BaseDecoder

__all__ = ["SupportSearchDecoder"]


class SupportSearchDecoder(BaseDecoder):
    """
    The decoder ``"SupportSearch"``: solve a linear system for each set of `t` positions.

    It decodes up to half the true minimum distance, in exponential time. It
    is the default for codes that have no algebraic decoder.

    EXAMPLES::

        sage: from sage_skewrs import examples
        sage: C = examples.convolutional_code().punctured([0])
        sage: C.decoder("SupportSearch").error([0, 0, 1, 0])
        (0, 0, 1, 0)
    """

    _name = "SupportSearch"

    def _distance(self) -> int:
        return int(self._code.minimum_distance())

    def _find_error(self, entries: list[Element], erased: Sequence[int]) -> SparseVector:
        code = self._code
        S, H = code._syndrome(entries), rows_of(code.parity_check_matrix())
        others = [j for j in range(code.length()) if j not in erased]
        for guess in combinations(others, self._radius(len(erased))):
            # Fewer than d columns are independent, so a solution is unique.
            positions = [*erased, *guess]
            rows = [[*(row[j] for j in positions), s] for row, s in zip(H, S)]
            system = rref(frozen_matrix(code.base_ring(), rows, len(positions) + 1))
            if len(positions) not in system.pivots():
                return dict(zip(positions, system.column(len(positions))))
        raise DecodingError("no set of that many positions explains the syndrome")
