"""Find the normal element behind the generator of a skew Reed-Solomon code."""

from __future__ import annotations

from .._common.linear_algebra import frozen_matrix, kernel_matrix
from .._common.types import Element
from ._conjugates import Conjugates
from ._twisted_field import TwistedField


def find_alpha(twisted: TwistedField, g: list[Element]) -> Element:
    """Return a normal alpha whose first deg(g) beta-roots are the roots of g, or None."""
    d, n = len(g) - 1, twisted.order
    if not 0 < d < n:
        return None
    # For such a g, the conjugates of its coefficient vector are independent and
    # have only (h_(d-1), ..., h_(2d-1)) in their kernel.
    rows = [g]
    while len(rows) < d:
        rows.append(twisted.twist(rows[-1]))
    kernel = kernel_matrix(frozen_matrix(twisted.field, rows, d + 1))
    if kernel.nrows() != 1 or not kernel[0, 0]:
        return None
    beta = twisted.power(1 - d)(kernel[0, 1] / kernel[0, 0])

    if twisted.norm(beta, n) != 1:
        return None
    basis = Conjugates.of(twisted, twisted.hilbert_90(beta))
    return basis.h[0] if basis.is_normal() and not any(basis.hankel.products(g, range(d))) else None
