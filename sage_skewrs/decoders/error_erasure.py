"""Decoding errors and erasures together."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.categories.cartesian_product import cartesian_product
from sage.modules.free_module_element import FreeModuleElement
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ

from .._common.input import is_pair, missing, plain, read_integer, read_positions
from .._common.types import Code, Element, Integer, Vector, Word
from .berlekamp_massey import BerlekampMasseyDecoder

__all__ = ["ErrorErasureDecoder"]


def _erased_positions(erasures: Any, n: int) -> list[int]:
    # A list of n positions is never of use, so n zeros and ones are an erasure vector.
    if isinstance(erasures, (FreeModuleElement, list, tuple)):
        if len(erasures) == n and all(flag in (0, 1) for flag in erasures):
            return [j for j, flag in enumerate(erasures) if flag]
        if isinstance(erasures, FreeModuleElement):
            raise ValueError(
                f"an erasure vector must have length {n} and hold zeros and ones, not {erasures}; "
                "give positions as a list"
            )
    return read_positions(erasures, n, "erased positions")


def _paired(word: Word, erasures: Any) -> Any:
    return word if erasures is None else (word, erasures)


class ErrorErasureDecoder(BerlekampMasseyDecoder):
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

    def _read(self, word: Word) -> tuple[list[Element], Sequence[int]]:
        word, erasures = word if is_pair(word) else (word, ())
        erased = sorted({*_erased_positions(plain(erasures), self._code.length()), *missing(word)})
        return self._words.read(word, erased), erased

    def decode_to_code(self, r: Word, erasures: Any = None) -> Vector:
        """
        Return the codeword within the radius outside the erasures, or raise ``DecodingError``.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: D = examples.block_code().decoder("ErrorErasure")
            sage: D.decode_to_code([None, 0, 1, 0, 1, 0], [2])
            (0, 0, 0, 0, 0, 0)
        """
        return super().decode_to_code(_paired(r, erasures))

    def decode_to_message(self, r: Word, erasures: Any = None) -> Any:
        """
        Return the message of the codeword that :meth:`decode_to_code` finds.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: D = examples.cyclotomic_code().decoder("ErrorErasure")
            sage: D.decode_to_message([0, 0, 0, 0, 1, 0], [0, 1, 2, 3])
            (1, 0)
        """
        return super().decode_to_message(_paired(r, erasures))

    def error(self, r: Word, erasures: Any = None) -> Vector:
        """
        Return the word less its codeword; an erased entry that is no field element counts as 0.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: D = examples.cyclotomic_code().decoder("ErrorErasure")
            sage: D.error([5, 0, "?", 0, 1, 0], [0, 2])
            (5, 0, 0, 0, 1, 0)
        """
        return super().error(_paired(r, erasures))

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
