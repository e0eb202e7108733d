"""The frame of the decoders that take erasures."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.modules.free_module_element import FreeModuleElement

from .._common.input import is_pair, missing, plain, read_positions
from .._common.types import Element, Vector, Word
from ._frame import BaseDecoder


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


class ErasureDecoder(BaseDecoder):
    """It reads a word with its erasures, in any of their forms."""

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
