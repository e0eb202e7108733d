"""The Peterson-Gorenstein-Zierler decoder."""

from __future__ import annotations

from collections.abc import Sequence
from types import SimpleNamespace

from .._checks import CheckMatrix
from .._common.types import Element, SparseVector, Word
from ._algebraic import AlgebraicDecoder
from ._algorithm_1 import algorithm_1
from .trace import PGZTrace

__all__ = ["PGZDecoder"]


class PGZDecoder(AlgebraicDecoder):
    r"""
    The decoder ``"PGZ"``, which corrects `t = \lfloor (\delta - 1)/2 \rfloor` errors.

    It is Algorithm 1 of arXiv 1703.00745.

    EXAMPLES::

        sage: from sage_skewrs import examples
        sage: C = examples.convolutional_code()
        sage: z = C.base_field().gen()
        sage: D = C.decoder("PGZ"); D
        PGZ decoder for [5, 1, 5] skew Reed-Solomon code over GF(4)(z)
        sage: D.error(C.encode([z]) + vector([0, 1/z, 0, z^2, 0]))
        (0, 1/z, 0, z^2, 0)
    """

    _name = "PGZ"

    def _algorithm(self, H: CheckMatrix, S: list[Element], erased: Sequence[int]) -> SparseVector:
        return algorithm_1(H, S, SimpleNamespace())

    def trace(self, r: Word, powers: bool | None = None) -> PGZTrace:
        """
        Return every step of decoding ``r``; see :class:`PGZTrace`.

        A word that cannot be decoded has a trace too. Elements of a small
        finite field are shown as powers of its generator, unless ``powers``
        is ``False``.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: trace = examples.block_code().decoder("PGZ").trace([0, 1, 0, 0, 1, 0])
            sage: trace.mu, trace.positions, trace.failure
            (1, [1, 4], None)
        """
        return PGZTrace(self, r, powers)
