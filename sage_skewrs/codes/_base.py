"""Sage's ``AbstractLinearCode``, mended to hold over every field."""

from __future__ import annotations

from typing import Any

from sage.categories.modules import Modules
from sage.coding.abstract_code import AbstractCode
from sage.coding.linear_code import AbstractLinearCode
from sage.modules.free_module import VectorSpace
from sage.rings.integer_ring import ZZ
from sage.structure.parent import Parent

from .._types import Element, Field, SkewRing, Vector, Word
from .._value import Value
from ..fields._input import read_word
from ..fields._kinds import is_finite


class BaseCode(Value, AbstractLinearCode):
    """A linear code over any field; subclasses give its two matrices."""

    # The ring whose polynomials may stand for words, if the code has one.
    _ring: SkewRing = None

    def __init__(self, field: Field, length: int, dimension: int, encoder: str, decoder: str):
        # AbstractLinearCode.__init__ is passed over: it declares every code
        # finite, and it overwrites encoders and decoders of the whole class.
        AbstractCode.__init__(self, ZZ(length), encoder, decoder)
        self._dimension = ZZ(dimension)
        self._space = VectorSpace(field, length)
        self._registered_encoders = self._registered("_encoders")
        self._registered_decoders = self._registered("_decoders")
        category = Modules(field).FiniteDimensional()
        finite = is_finite(field) or dimension == 0
        Parent.__init__(
            self,
            base=field,
            facade=self._space,
            category=category.Finite() if finite else category.Infinite(),
        )

    def _registered(self, table: str) -> dict[str, type]:
        """Collect a new table of encoders or decoders from the class and its bases."""
        classes = reversed(type(self).__mro__)
        return {name: tool for c in classes for name, tool in vars(c).get(table, {}).items()}

    def _read(self, word: Word, blank: Any = ()) -> list[Element]:
        return read_word(word, self.base_ring(), int(self._length), self._ring, blank=blank)

    def _vector(self, entries: list[Element]) -> Vector:
        """Wrap a new list of field elements, without checking or copying it."""
        return self._space.element_class(self._space, entries, False, False)

    def _syndrome(self, entries: list[Element]) -> list[Element]:
        return (self.parity_check_matrix() * self._vector(entries)).list()

    def __contains__(self, word: Word) -> bool:
        try:
            entries = self._read(word)
        except (TypeError, ValueError):
            return False
        return not any(self._syndrome(entries))

    def syndrome(self, r: Word) -> Vector:
        """
        Return the product of the parity-check matrix and the word ``r``.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: examples.cyclotomic_code().syndrome([1, 0, 0, 0, 0, 0])[:3]
            (chi, chi^3, chi^2)
        """
        syndrome = self._syndrome(self._read(r))
        return VectorSpace(self.base_ring(), len(syndrome))(syndrome)
