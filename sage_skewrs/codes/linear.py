"""
Linear codes over any field

Sage's ``LinearCode`` needs a finite field, so codes that are made from ours,
by puncturing for instance, are of this class.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from sage.categories.fields import Fields
from sage.coding.linear_code import AbstractLinearCode
from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_method
from sage.rings.integer_ring import ZZ
from sage.structure.element import Matrix as SageMatrix

from .._common.input import read_positions
from .._common.kinds import is_finite, require_finite
from .._common.limits import require_entries
from .._common.linear_algebra import frozen_matrix, kernel_matrix, rows_of, rref
from .._common.types import Element, Field, Matrix
from ._invariants import CodeInvariants

__all__ = ["AnyFieldLinearCode"]


class AnyFieldLinearCode(CodeInvariants):
    """
    The row space of ``generator``, a matrix over an exact field.

    EXAMPLES::

        sage: from sage_skewrs import AnyFieldLinearCode
        sage: K.<z> = FunctionField(GF(2))
        sage: C = AnyFieldLinearCode(matrix([[1, z, z^2]])); C
        [3, 1] linear code over GF(2)(z)
        sage: C.decode_to_code([1, 0, z^2])
        (1, z, z^2)
    """

    def __init__(self, generator: Matrix) -> None:
        if not isinstance(generator, SageMatrix):
            raise TypeError(f"generator must be a matrix, not {generator!r}")
        field, n = generator.base_ring(), generator.ncols()
        if field not in Fields() or not field.is_exact():
            raise TypeError(f"generator must be over an exact field, not {field}; use change_ring")
        if n == 0:
            raise ValueError("a code needs a length of at least 1; keep at least one position")
        reduced = rref(frozen_matrix(field, rows_of(generator), n))
        self._matrix = frozen_matrix(field, [row for row in rows_of(reduced) if any(row)], n)
        super().__init__(field, n, self._matrix.nrows(), "Systematic", "SupportSearch")

    def __reduce__(self) -> tuple:
        # A pickled matrix drags its caches along, so store the entries alone.
        if self._class() is AnyFieldLinearCode:
            return _span, (self.base_ring(), rows_of(self._matrix), int(self.length()))
        return super().__reduce__()

    def _spanning_matrix(self) -> Matrix:
        return self._matrix

    def _lowest_word(self) -> list[Element]:
        word = rref(self._matrix[:, ::-1]).rows()[-1]
        return word.list()[word.support()[0] :][::-1]

    def _rows_of(self, other: Any, same_length: bool = False) -> list[list[Element]]:
        """Return a basis of ``other``, a code that is to be combined with this one."""
        if not isinstance(other, AbstractLinearCode):
            raise TypeError(f"the other code must be a linear code, not {other!r}")
        if other.base_ring() != self.base_ring():
            raise ValueError(
                f"the codes must be over one field, not {self.base_ring()} and {other.base_ring()}"
            )
        if same_length and other.length() != self.length():
            raise ValueError(
                f"the codes must have one length, not {self.length()} and {other.length()}"
            )
        return rows_of(other.generator_matrix())

    def _spanned_by(self, rows: Sequence[Sequence[Element]], length: int) -> AnyFieldLinearCode:
        return _span(self.base_ring(), rows, length)

    @cached_method
    def parity_check_matrix(self) -> Matrix:
        """
        Return a matrix whose right kernel is the code.

        EXAMPLES::

            sage: from sage_skewrs import AnyFieldLinearCode
            sage: AnyFieldLinearCode(matrix(QQ, [[1, 2]])).parity_check_matrix()
            [-2  1]
        """
        return kernel_matrix(self._matrix)

    def dual_code(self) -> AnyFieldLinearCode:
        """
        Return the code of the words orthogonal to this one.

        EXAMPLES::

            sage: from sage_skewrs import AnyFieldLinearCode
            sage: AnyFieldLinearCode(matrix(QQ, [[1, 2, 3]])).dual_code()
            [3, 2] linear code over Rational Field
        """
        return AnyFieldLinearCode(self.parity_check_matrix())

    def permuted_code(self, p: Any) -> AnyFieldLinearCode:
        """
        Return the code with its positions permuted by ``p``, which counts from 1.

        EXAMPLES::

            sage: from sage_skewrs import AnyFieldLinearCode
            sage: C = AnyFieldLinearCode(matrix(QQ, [[1, 2, 3]]))
            sage: C.permuted_code(Permutation([1, 3, 2])).gen()
            (1, 3, 2)
        """
        # Sage crashes when it permutes the columns of the zero code's own matrix.
        order = matrix([range(self.length())]).with_permuted_columns(p)[0]
        return self._spanned_by([[row[j] for j in order] for row in self.gens()], self.length())

    def is_permutation_automorphism(self, g: Any) -> bool:
        """
        Say whether the permutation ``g`` maps the code to itself.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: examples.block_code().is_permutation_automorphism(Permutation([2, 3, 4, 5, 6, 1]))
            False
        """
        return self.permuted_code(g) == self

    def __add__(self, other: AbstractLinearCode) -> AnyFieldLinearCode:
        rows = self._rows_of(self) + self._rows_of(other, same_length=True)
        return self._spanned_by(rows, self.length())

    def __and__(self, other: AbstractLinearCode) -> AnyFieldLinearCode:
        other = self._spanned_by(self._rows_of(other, same_length=True), self.length())
        return (self.dual_code() + other.dual_code()).dual_code()

    def sum(self, other: Any) -> Any:
        """
        Return ``self + other``, the smallest code that holds both; or add up some codewords.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: C = examples.block_code()
            sage: C.sum(C.dual_code())
            [6, 6] skew cyclic code over GF(4096)
        """
        return self + other if isinstance(other, AbstractLinearCode) else sum(other, self.zero())

    def intersection(self, other: AbstractLinearCode) -> AnyFieldLinearCode:
        """
        Return ``self & other``, the code of the words in both.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: C = examples.block_code()
            sage: C.intersection(C.dual_code())
            [6, 0] skew cyclic code over GF(4096)
        """
        return self & other

    def punctured(self, L: Iterable[int]) -> AnyFieldLinearCode:
        """
        Return the code with the positions ``L`` deleted.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: examples.convolutional_code().punctured([0, 2])
            [3, 1] linear code over GF(4)(z)
        """
        gone = read_positions(L, self.length(), "positions")
        rows = [[u for j, u in enumerate(row) if j not in gone] for row in self.gens()]
        return self._spanned_by(rows, self.length() - len(gone))

    def shortened(self, L: Iterable[int]) -> AnyFieldLinearCode:
        """
        Return the codewords that vanish at the positions ``L``, with those deleted.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: examples.block_code().shortened([0])
            [5, 1] linear code over GF(4096)
        """
        return self.dual_code().punctured(L).dual_code()

    def extended_code(self) -> AnyFieldLinearCode:
        """
        Return the code with one more entry, which makes each word sum to zero.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: sum(examples.convolutional_code().extended_code().gen())
            0
        """
        return self._spanned_by([[*row, -sum(row)] for row in self.gens()], self.length() + 1)

    def direct_sum(self, other: AbstractLinearCode) -> AnyFieldLinearCode:
        """
        Return the code of all `(u, v)` with `u` in this code and `v` in ``other``.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: C = examples.convolutional_code()
            sage: C.direct_sum(C)
            [10, 2] linear code over GF(4)(z)
        """
        lower = [[0] * self.length() + v for v in self._rows_of(other)]
        upper = [[*u, *[0] * other.length()] for u in self.gens()]
        return self._spanned_by(upper + lower, self.length() + other.length())

    def juxtapose(self, other: AbstractLinearCode) -> AnyFieldLinearCode:
        """
        Return the code whose generator matrix is the two side by side.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: C = examples.convolutional_code()
            sage: C.juxtapose(C)
            [10, 1] linear code over GF(4)(z)
        """
        rows = [[*u, *v] for u, v in zip(self.gens(), self._rows_of(other))]
        if other.dimension() != self.dimension():
            raise ValueError(f"the other code must have dimension {self.dimension()} too")
        return self._spanned_by(rows, self.length() + other.length())

    def u_u_plus_v_code(self, other: AbstractLinearCode) -> AnyFieldLinearCode:
        """
        Return the code of all `(u, u + v)` with `u` in this code and `v` in ``other``.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: C = examples.convolutional_code()
            sage: C.dual_code().u_u_plus_v_code(C)
            [10, 5] linear code over GF(4)(z)
        """
        lower = [[0] * self.length() + v for v in self._rows_of(other, same_length=True)]
        return self._spanned_by([[*u, *u] for u in self.gens()] + lower, 2 * self.length())

    def product_code(self, other: AbstractLinearCode) -> AnyFieldLinearCode:
        """
        Return the tensor product of the two codes.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: C = examples.block_code()
            sage: C.product_code(C)
            [36, 4] linear code over GF(4096)
        """
        require_entries(
            self.dimension() * len(self._rows_of(other)), self.length() * other.length()
        )
        rows = [[a * b for a in u for b in v] for v in self._rows_of(other) for u in self.gens()]
        return self._spanned_by(rows, self.length() * other.length())

    def construction_x(
        self, other: AbstractLinearCode, aux: AbstractLinearCode
    ) -> AnyFieldLinearCode:
        """
        Lengthen each coset of the subcode ``other`` by a word of ``aux`` (Construction X).

        EXAMPLES::

            sage: from sage_skewrs import SkewRSCode, examples
            sage: C = examples.block_code()
            sage: sub = SkewRSCode(C.polynomial_ring(), 6, C.normal_basis().alpha())
            sage: C.construction_x(sub, sub.punctured(range(5))).minimum_distance()
            6
        """
        rows, tails = self._rows_of(other, same_length=True), self._rows_of(aux)
        if not other.is_subcode(self) or len(rows) + len(tails) != self.dimension():
            raise ValueError("other must be a subcode, and aux must have its codimension as size")
        tails = [[0] * aux.length()] * len(rows) + tails
        rows += self._rows_of(self)
        independent = rref(frozen_matrix(self.base_ring(), rows, self.length()).T).pivots()
        rows = [rows[i] + tail for i, tail in zip(independent, tails)]
        return self._spanned_by(rows, self.length() + aux.length())

    def galois_closure(self, F0: Field) -> AnyFieldLinearCode:
        """
        Return the smallest code that holds this one and its conjugates over the field ``F0``.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: examples.block_code().galois_closure(GF(4))
            [6, 6] linear code over GF(4096)
        """
        field = self.base_ring()
        require_finite(field, "the Galois closure")
        degree = ZZ(field.cardinality()).exact_log(F0.cardinality()) if is_finite(F0) else 0
        if not degree or F0.cardinality() ** degree != field.cardinality():
            raise ValueError(f"F0 must be a subfield of {field}, not {F0}")
        powers = [F0.cardinality() ** i for i in range(degree)]
        rows = [[u**q for u in row] for row in self.gens() for q in powers]
        return self._spanned_by(rows, self.length())

    def change_ring(self, R: Field) -> AnyFieldLinearCode:
        """
        Return the code with the same generator matrix over the field ``R``.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: examples.cyclotomic_code().change_ring(CyclotomicField(21))
            [6, 2] linear code over Cyclotomic Field of order 21 and degree 12
        """
        return self if R is self.base_ring() else _span(R, self._rows_of(self), self.length())


def _span(field: Field, rows: Sequence[Sequence[Element]], length: int) -> AnyFieldLinearCode:
    """Return the code that the rows span. Pickles name this function."""
    return AnyFieldLinearCode(frozen_matrix(field, rows, length))
