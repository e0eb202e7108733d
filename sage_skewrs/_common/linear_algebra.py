"""Small helpers on lists of field elements and on Sage's matrices."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import mul

from sage.matrix.matrix_cyclo_dense import Matrix_cyclo_dense
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.finite_rings.finite_field_pari_ffelt import FiniteField_pari_ffelt

from .limits import require_entries
from .types import Element, Field, Matrix


def dot(us: Iterable[Element], vs: Iterable[Element], zero: Element) -> Element:
    """Return the sum of the products, as far as the shorter argument goes."""
    return sum(map(mul, us, vs), zero)


def frozen_matrix(ring: Field, rows: Sequence[Sequence[Element]], ncols: int) -> Matrix:
    """Return an immutable matrix, which has ``ncols`` columns even with no rows."""
    # Sage's matrices for small binary fields cannot hold PARI's elements.
    generic = isinstance(ring, FiniteField_pari_ffelt)
    space = MatrixSpace(ring, len(rows), ncols, implementation="generic" if generic else None)
    return frozen(space([u for row in rows for u in row]))


def rref(M: Matrix) -> Matrix:
    """Return the reduced row echelon form, immutable."""
    # The multimodular default for cyclotomic fields is far slower on our small matrices.
    if isinstance(M, Matrix_cyclo_dense) and M.nrows():
        return frozen(M.echelon_form(algorithm="classical"))
    return frozen(M.echelon_form())


def frozen(value: Matrix) -> Matrix:
    """Make a matrix or a vector immutable and return it."""
    value.set_immutable()
    return value


def rows_of(M: Matrix) -> list[list[Element]]:
    return [row.list() for row in M.rows()]


def kernel_matrix(M: Matrix) -> Matrix:
    """Return a basis of the right kernel, through :func:`rref` and its choice of method."""
    reduced, n = rref(M), M.ncols()
    pivots = reduced.pivots()
    require_entries(n - len(pivots), n)
    rows = []
    for free in (j for j in range(n) if j not in pivots):
        entries = {free: 1, **{j: -reduced[i, free] for i, j in enumerate(pivots)}}
        rows.append([entries.get(j, 0) for j in range(n)])
    return frozen_matrix(M.base_ring(), rows, n)


def row_basis(field: Field, rows: Sequence[Sequence[Element]], ncols: int) -> Matrix:
    """Return the reduced basis of the span of the rows."""
    reduced = rref(frozen_matrix(field, rows, ncols))
    return frozen_matrix(field, [row for row in rows_of(reduced) if any(row)], ncols)
