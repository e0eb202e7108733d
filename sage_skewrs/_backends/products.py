"""Products with the matrix (h_(i+j)), where most of the decoding time goes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from .._common.linear_algebra import dot
from .._common.types import Element, SparseVector

if TYPE_CHECKING:
    from ..fields import TwistedField


def pays(terms: int, sums: int) -> bool:
    """Say whether a product is large enough to repay conversions for a library."""
    return terms > 4 and sums > 4 and terms * sums > 64


class Hankel:
    """The sums over k of f_k h_(j+k); ``h`` is long enough for every j + k asked for."""

    def __init__(self, h: list[Element], twisted: TwistedField, zero: Element = None) -> None:
        self._h, self._twisted = h, twisted
        self._zero = twisted.zero if zero is None else zero

    def products(self, f: Sequence[Element], indices: Sequence[int]) -> Iterator[Element]:
        h, length, zero = self._h, len(f), self._zero
        return (dot(f, h[j : j + length], zero) for j in indices)

    def sparse_products(self, f: SparseVector, indices: Sequence[int]) -> list[Element]:
        h, zero = self._h, self._zero
        return [dot(f.values(), [h[j + k] for k in f], zero) for j in indices]

    def zeros(self, f: Sequence[Element], indices: Sequence[int]) -> list[int]:
        return [j for j, value in zip(indices, self.products(f, indices)) if not value]

    def solve(self, positions: Sequence[int], S: Sequence[Element]) -> list[Element]:
        """Invert :meth:`sparse_products` for the first nu sums, in O(nu^2) operations."""
        twisted = self._twisted
        X, S = [self._h[k] for k in positions], list(S[: len(positions)])
        equations = []
        while X:
            # The equations are sum_k e_k sigma^i(X_k) = S_i. Equation i + 1 less
            # sigma^i(c) times equation i has the same form, without the last unknown.
            inverse, images = ~X[-1], twisted.twist(X)
            c = images[-1] * inverse
            equations.append((X, S[0], inverse))
            X = [v - c * u for u, v in zip(X[:-1], images)]
            S = [v - w * u for u, v, w in zip(S, S[1:], twisted.conjugates(c, len(X)))]
        values: list[Element] = []
        for X, total, inverse in reversed(equations):
            values.append((total - dot(values, X, twisted.zero)) * inverse)
        return values
