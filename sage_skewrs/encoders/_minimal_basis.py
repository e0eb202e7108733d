"""Minimal basic generator matrices over GF(q)[z], and their inverses."""

from __future__ import annotations

from collections.abc import Callable

from sage.arith.functions import lcm
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._backends.polynomials import PolynomialConverter
from .._common.kinds import absolute_degree
from .._common.linear_algebra import frozen_matrix, rows_of, rref
from .._common.types import Matrix, Polynomial
from .._common.types import PolynomialRing as Ring
from ..fields import standard_form


def row_degree(row: list[Polynomial]) -> int:
    return max(int(f.degree()) for f in row)


def _on_quick_ring(function: Callable[[Matrix], Matrix], M: Matrix) -> Matrix:
    """Apply the function over Sage's generic polynomials, which beat NTL's unless q is prime."""
    ring = M.base_ring()
    if absolute_degree(ring.base_ring()) == 1:
        return function(M)
    constants, there, back = standard_form(ring.base_ring())
    quick = PolynomialRing(constants, "z", implementation="generic")
    converter = PolynomialConverter(ring)
    result = function(M.apply_map(lambda f: quick([*map(there, f.list())]), quick))
    return result.apply_map(lambda f: converter.from_list(map(back, f.list())), ring)


def minimal_basis(H: Matrix, ring: Ring) -> Matrix:
    """Return the Popov basis of the polynomial words with H c = 0, lowest degree first."""
    n, checks = H.ncols(), []
    for row in rows_of(H):
        common = lcm([u.denominator() for u in row])
        checks.append([u.numerator() * (common // u.denominator()) for u in row])
    if not checks:
        return frozen_matrix(ring, [[int(i == j) for j in range(n)] for i in range(n)], n)
    kernel = _on_quick_ring(
        lambda M: M.transpose().minimal_kernel_basis(normal_form=True),
        frozen_matrix(ring, checks, n),
    )
    return frozen_matrix(ring, sorted(rows_of(kernel), key=row_degree), n)


def right_inverse(G: Matrix) -> Matrix:
    """Return a polynomial matrix R with G R = 1, which exists because G is basic."""
    return _on_quick_ring(_right_inverse, G) if G.nrows() else G.transpose()


def _right_inverse(G: Matrix) -> Matrix:
    ring, n = G.base_ring(), G.ncols()
    # The columns of G span all of GF(q)[z]^k, so reducing them leaves constants.
    reduced, steps = G.transpose().weak_popov_form(transformation=True)
    rows = [i for i in range(n) if reduced[i]]
    k = len(rows)
    beside = [[*(f[0] for f in reduced[i]), *(int(i == j) for j in rows)] for i in rows]
    inverse = [row[k:] for row in rows_of(rref(frozen_matrix(ring.base_ring(), beside, 2 * k)))]
    return (frozen_matrix(ring, inverse, k) * steps[rows, :]).transpose()
