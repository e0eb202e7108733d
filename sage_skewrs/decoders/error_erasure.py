"""Decoding errors and erasures together."""

from __future__ import annotations

from sage.categories.cartesian_product import cartesian_product
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ

from .._common.input import read_integer
from .._common.types import Code, Integer
from ._erasures import ErasureDecoder
from .berlekamp_massey import BerlekampMasseyDecoder

__all__ = ["ErrorErasureDecoder"]


class ErrorErasureDecoder(ErasureDecoder, BerlekampMasseyDecoder):
    r"""
    The decoder ``"ErrorErasure"``: `\nu` errors beside `\epsilon` erasures.

    It succeeds whenever `2\nu + \epsilon < \delta`. It takes a pair of a word
    and its erasures, or the two as separate arguments. The erasures are a list
    of positions, or a vector over `\GF{2}` as Sage's ``ErrorErasureChannel``
    emits it. Anything may stand at an erased position, and a ``None`` is an
    erasure by itself.

    EXAMPLES::

        sage: from sage_skewrs import examples
        sage: C = examples.block_code()
        sage: channel = channels.ErrorErasureChannel(C.ambient_space(), 1, 2)
        sage: c = C.random_element()
        sage: C.decode_to_code(channel(c), "ErrorErasure") == c
        True
    """

    _name = "ErrorErasure"
    _decoder_type = BerlekampMasseyDecoder._decoder_type | {"error-erasure"}

    def __init__(self, code: Code) -> None:
        super().__init__(code)
        self._input_space = cartesian_product([code.ambient_space(), GF(2) ** code.length()])

    def decoding_radius(self, number_erasures: int = 0) -> Integer:
        """
        Return how many errors are corrected beside that many erasures.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: D = examples.block_code().decoder("ErrorErasure")
            sage: [D.decoding_radius(erasures) for erasures in range(5)]
            [2, 1, 1, 0, 0]
        """
        erasures = read_integer(number_erasures, "number_erasures", 0)
        if erasures >= self._distance():
            raise ValueError(self._too_many(erasures))
        return ZZ(self._radius(erasures))
