"""Sage's own decoders, which run through the field, made to take every form of a word."""

from __future__ import annotations

from typing import Any

from sage.coding.information_set_decoder import LinearCodeInformationSetDecoder
from sage.coding.linear_code import LinearCodeNearestNeighborDecoder, LinearCodeSyndromeDecoder

from .._common.types import Vector, Word
from .._common.words import words_of


class _ReadsWords:
    def decode_to_code(self: Any, r: Word) -> Vector:
        words = words_of(self.code(), "decoder")
        return super().decode_to_code(words.vector(words.read_received(r)))  # type: ignore[misc]


class _InformationSet(_ReadsWords, LinearCodeInformationSetDecoder):
    pass


class _NearestNeighbor(_ReadsWords, LinearCodeNearestNeighborDecoder):
    pass


class _Syndrome(_ReadsWords, LinearCodeSyndromeDecoder):
    pass


# For each of Sage's classes, the subclass that is built in its place.
ADAPTED = {cls.__bases__[1]: cls for cls in (_InformationSet, _NearestNeighbor, _Syndrome)}

GENERIC_DECODERS = {cls.__name__[1:]: original for original, cls in ADAPTED.items()}
