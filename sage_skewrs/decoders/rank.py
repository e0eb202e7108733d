"""Decoding in the rank metric."""

from __future__ import annotations

from collections.abc import Sequence

from sage.coding.decoder import DecodingError

from .._checks import CheckMatrix, check_system
from .._common.types import Code, SparseVector
from .berlekamp_massey import BerlekampMasseyDecoder

__all__ = ["RankDecoder"]


class RankDecoder(BerlekampMasseyDecoder):
    """
    The decoder ``"Rank"``: errors of rank at most `t` over the fixed field, of any weight.

    EXAMPLES::

        sage: from sage_skewrs import examples
        sage: C = examples.cyclotomic_code()
        sage: chi = C.base_field().gen()
        sage: C.decoder("Rank").error(C.gen() + vector([1, 2, 3, chi, chi + 1, 5*chi]))
        (1, 2, 3, chi, chi + 1, 5*chi)
    """

    _name = "Rank"
    _needs = "a skew RS code, or one that lies in such a code over its own field"
    _decoder_type = BerlekampMasseyDecoder._decoder_type | {"rank-metric"}

    @classmethod
    def _serves(cls, code: Code) -> bool:
        system = check_system(code)
        return system is not None and system.has_rank and len(system.matrix.blocks) == 1

    def _key(self) -> tuple:
        return *super()._key(), self._system.extension.base

    def _most_positions(self, erasures: int) -> int:
        return self._code.length()

    def _within_radius(self, H: CheckMatrix, error: SparseVector, erased: Sequence[int]) -> bool:
        return H.weight(error, self._radius() + 1) <= self._radius()

    def _verdict(self, step: DecodingError, erasures: int = 0) -> str:
        return f"the error has rank more than {self._radius()}: {step}"
