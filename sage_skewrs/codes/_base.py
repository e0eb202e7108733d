"""Sage's ``AbstractLinearCode``, mended to hold over every field."""

from __future__ import annotations

from collections.abc import Container
from numbers import Integral
from typing import Any

from sage.categories.modules import Modules
from sage.coding.abstract_code import AbstractCode
from sage.coding.linear_code import AbstractLinearCode
from sage.coding.linear_code_no_metric import AbstractLinearCodeNoMetric
from sage.misc.cachefunc import cached_method
from sage.modules.free_module import VectorSpace
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.structure.parent import Parent

from .._common.input import has_erasures, plain, read_word
from .._common.kinds import field_latex, field_name, is_finite
from .._common.linear_algebra import frozen
from .._common.types import Element, Field, Integer, Matrix, SkewRing, Vector, Word
from .._common.value import Value
from ._registry import Registry

# Sage's category of modules offers these, but they work on none of Sage's codes.
_UNSUPPORTED = {"addition_table", "quotient", "tensor_square"}


class BaseCode(Value, Registry, AbstractLinearCode):
    """A linear code over any field: its words, its size, and equality as subspaces."""

    _family = "linear"

    # The ring whose polynomials may stand for words, if the code has one.
    _ring: SkewRing = None

    def __init__(self, field: Field, length: int, dimension: int, encoder: str, decoder: str):
        # AbstractLinearCode.__init__ is passed over: it declares every code
        # finite, and it overwrites encoders and decoders of the whole class.
        AbstractCode.__init__(self, ZZ(length), encoder, decoder)
        self._dimension = ZZ(dimension)
        self._space = VectorSpace(field, length)
        self.Element = self._space.Element
        # Not WithBasis, whose methods need elements indexed by the basis and fail on codes.
        category = Modules(field).FiniteDimensional()
        category = category.Finite() if is_finite(field) or not dimension else category.Infinite()
        Parent.__init__(self, base=field, facade=self._space, category=category)
        self._collect_tools()

    def _spanning_matrix(self) -> Matrix:
        """Return a matrix whose rows are a basis."""
        raise NotImplementedError

    def _read(self, word: Word, blank: Container[int] = ()) -> list[Element]:
        return read_word(word, self.base_ring(), int(self._length), self._ring, blank=blank)

    def _read_received(self, word: Word) -> list[Element]:
        """Read a word for a decoder that takes no erasures."""
        if has_erasures(word):
            raise TypeError(
                "the word has erasures, and this decoder takes none; use the decoder "
                '"ErrorErasure", as in C.decode_to_code(y, "ErrorErasure")'
            )
        return self._read(word)

    def _vector(self, entries: list[Element]) -> Vector:
        """Wrap a new list of field elements, without checking or copying it."""
        return self._space.element_class(self._space, entries, False, False)

    def _syndrome(self, entries: list[Element]) -> list[Element]:
        return (self.parity_check_matrix() * self._vector(entries)).list()

    def _parameters(self) -> list:
        return [self.length(), self.dimension()]

    def _repr_(self) -> str:
        return f"{self._parameters()} {self._family} code over {field_name(self.base_ring())}"

    def _latex_(self) -> str:
        return (
            rf"{self._parameters()} \text{{ {self._family} code over }} "
            f"{field_latex(self.base_ring())}"
        )

    def _lowest_word(self) -> list[Element]:
        """Return the codeword that ends first, scaled to end in 1, up to that 1."""
        raise NotImplementedError

    def __eq__(self, other: Any) -> bool:
        return self is other or (
            isinstance(other, AbstractLinearCodeNoMetric)
            and (self.length(), self.dimension()) == (other.length(), other.dimension())
            and self.base_ring() == other.base_ring()
            and all(row in self for row in other.gens())
        )

    def __hash__(self) -> int:
        # Sage gives some equal fractions different hashes, so infinite fields do without.
        word = self._lowest_word() if is_finite(self.base_ring()) and self._dimension else ()
        return hash((self.base_ring(), self._length, self._dimension, *word))

    def __contains__(self, word: Word) -> bool:
        try:
            entries = self._read(word)
        except (TypeError, ValueError):
            return False
        return not any(self._syndrome(entries))

    def __call__(self, m: Word) -> Vector:
        if isinstance(m := plain(m), (list, tuple)) and len(m) == self._length:
            m = self._vector(self._read(m))
        return self.zero() if isinstance(m, Integral) and m == 0 else super().__call__(m)

    def __dir__(self) -> list[str]:
        return [name for name in super().__dir__() if name not in _UNSUPPORTED]

    def _an_element_(self) -> Vector:
        return self.gen() if self._dimension else self.zero()

    def cardinality(self) -> Integer:
        """
        Return the number of codewords.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: examples.block_code().cardinality(), examples.cyclotomic_code().cardinality()
            (16777216, +Infinity)
        """
        if not self._dimension:
            return ZZ.one()
        return self.base_ring().cardinality() ** self._dimension if self.is_finite() else Infinity

    @cached_method
    def gens(self) -> tuple[Vector, ...]:
        """
        Return the rows of the generator matrix.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: C = examples.block_code()
            sage: matrix(C.gens()) == C.generator_matrix()
            True
        """
        return tuple(frozen(self._vector(row.list())) for row in self.generator_matrix().rows())

    def gen(self, i: int = 0) -> Vector:
        """
        Return row ``i`` of the generator matrix.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: examples.block_code().gen(1).support()
            [1, 2, 3, 4, 5]
        """
        return self.gens()[i]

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
