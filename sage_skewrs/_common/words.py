"""The words of a code, as encoders, decoders and channels read and write them."""

from __future__ import annotations

from collections.abc import Container, Sized

from sage.structure.element import Matrix

from .input import WORD_TYPES, has_erasures, is_pair, plain, read_word
from .types import Code, Element, SkewRing, SparseVector, Vector, VectorSpace, Word


class Words:
    """The vectors of a ``space``, for which polynomials of a ``ring`` may stand."""

    def __init__(self, space: VectorSpace, ring: SkewRing = None) -> None:
        self.space, self.ring = space, ring
        self.field, self.length = space.base_ring(), int(space.degree())

    def read(self, word: Word, blank: Container[int] = ()) -> list[Element]:
        """Return a new list of the entries; at ``blank`` positions, junk reads as 0."""
        return read_word(word, self.field, self.length, self.ring, blank=blank)

    def read_received(self, word: Word) -> list[Element]:
        """Read a word for a decoder that takes no erasures."""
        if has_erasures(word):
            sizes = [len(u) for u in word if isinstance(u, Sized)] if is_pair(word) else []
            if len(sizes) == 2 and all(sizes) and sum(sizes) == self.length:
                raise ValueError(f"the word is in two parts; give one list of length {self.length}")
            raise TypeError(
                "the word has erasures, and this decoder takes none; use the decoder "
                '"ErrorErasure", as in C.decode_to_code(y, "ErrorErasure")'
            )
        return self.read(word)

    def vector(self, entries: list[Element]) -> Vector:
        """Wrap a new list of field elements, without checking or copying it."""
        return self.space.element_class(self.space, entries, False, False)

    def dense(self, entries: SparseVector) -> Vector:
        zero = self.field.zero()
        return self.vector([entries.get(j, zero) for j in range(self.length)])


class RowWords(Words):
    """Words of ``depth`` rows, end to end. Polynomials of ``row_ring`` may stand for rows."""

    def __init__(
        self, space: VectorSpace, depth: int, row_ring: SkewRing = None, name: str = "word"
    ) -> None:
        super().__init__(space)
        self._depth, self._width = depth, self.length // depth
        self._row_ring, self._name = row_ring, name

    def rows(self, entries: list[Element]) -> list[list[Element]]:
        return [entries[i * self._width : (i + 1) * self._width] for i in range(self._depth)]

    def read(self, word: Word, blank: Container[int] = ()) -> list[Element]:
        rows = word.rows() if isinstance(word, Matrix) else plain(word)
        if not (
            isinstance(rows, (list, tuple))
            and rows
            and all(isinstance(row, WORD_TYPES) for row in rows)
        ):
            return read_word(word, self.field, self.length, self._row_ring, self._name)
        if len(rows) == 1 < self._depth:
            return read_word(rows[0], self.field, self.length, self._row_ring, self._name)
        if len(rows) != self._depth:
            raise ValueError(f"the {self._name} has {len(rows)} rows; it must have {self._depth}")
        return [
            u
            for i, row in enumerate(rows)
            for u in read_word(row, self.field, self._width, self._row_ring, f"row at index {i}")
        ]

    def read_received(self, word: Word) -> list[Element]:
        # Two rows would pass for a word with its erasures, which no decoder of these takes.
        return self.read(word)


def words_of(code: Code, user: str) -> Words:
    """Return the words of one of our codes, and refuse anything else in the name of ``user``."""
    if not isinstance(words := getattr(code, "_words", None), Words):
        raise TypeError(
            f"the {user} needs a code of this package, such as "
            f"AnyFieldLinearCode(generator), not {code!r}"
        )
    return words
