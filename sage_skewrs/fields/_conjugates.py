"""Computing with the conjugates h_j = sigma^j(alpha) of a normal element.

A skew polynomial f has the beta-root sigma^j(beta) exactly when
sum_k f_k h_(j+k) = 0, so nearly everything here is a product with slices of
one list. Polynomials are lists of coefficients, lowest degree first.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from .._types import Element, Matrix, SparseVector
from ._linear_algebra import dot, frozen_matrix
from ._twisted_field import TwistedField


class Conjugates:
    """The tables of one normal element; nothing is checked here."""

    def __init__(self, twisted: TwistedField, conjugates: list[Element]) -> None:
        self.twisted = twisted
        self.n = twisted.order
        # Twice over, so that a slice can wrap round.
        self.h = conjugates * 2

    @classmethod
    def of(cls, twisted: TwistedField, alpha: Element) -> Conjugates:
        return cls(twisted, twisted.conjugates(alpha, twisted.order))

    def is_normal(self) -> bool:
        h = self.h[: self.n]
        # The trace costs least, and it rules out most small elements that fail.
        return bool(sum(h)) and self.twisted.rank(h) == self.n

    def shifted(self, r: int) -> Conjugates:
        """Return the tables of sigma^r(alpha)."""
        r %= self.n
        return Conjugates(self.twisted, self.h[r : r + self.n])

    def products(self, f: Sequence[Element], indices: Iterable[int]) -> Iterator[Element]:
        """Yield sum_k f_k h_(j+k) for each index j; f has at most n + 1 terms."""
        h, length, zero = self.h, len(f), self.twisted.zero
        return (dot(f, h[j : j + length], zero) for j in indices)

    def sparse_products(self, f: SparseVector, indices: Iterable[int]) -> list[Element]:
        """Do as :meth:`products` does, for an f with few terms."""
        h, zero = self.h, self.twisted.zero
        return [dot(f.values(), [h[j + k] for k in f], zero) for j in indices]

    def roots(self, f: Sequence[Element]) -> list[int]:
        """Return the indices j such that sigma^j(beta) is a right root of f."""
        return [j for j, value in enumerate(self.products(f, range(self.n))) if not value]

    def lclm(self, indices: Iterable[int]) -> list[Element]:
        """Return the monic lclm of x - sigma^j(beta) over distinct indices j."""
        twisted = self.twisted
        f = [twisted.one]
        for j in indices:
            (value,) = self.products(f, [j])
            c = twisted.power(1)(value) / value
            # f becomes (x - c) * f.
            f = [u - c * v for u, v in zip([twisted.zero, *twisted.twist(f[:-1])], f)]
            f.append(twisted.one)
        return f

    @cached_property
    def dual(self) -> Conjugates:
        """The trace-dual basis h*: the matrix (h*_(i+j)) is the inverse of (h_(i+j))."""
        # The lclm of all roots but the first is a multiple of (h*_0, ..., h*_(n-1)).
        f = self.lclm(range(1, self.n))
        (scale,) = self.products(f, [0])
        return Conjugates.of(self.twisted, f[0] / scale)

    def hankel_matrix(self, rows: Iterable[int]) -> Matrix:
        """Return the given rows of the matrix (h_(i+j))."""
        return frozen_matrix(self.twisted.field, [self.h[i : i + self.n] for i in rows], self.n)

    @cached_property
    def norm_matrix(self) -> Matrix:
        """N, with N_i(sigma^j(beta)) = h_(i+j) / h_j."""
        inverses = [~u for u in self.h[: self.n]]
        rows = [[u * v for u, v in zip(self.h[i:], inverses)] for i in range(self.n)]
        return frozen_matrix(self.twisted.field, rows, self.n)

    def solve(self, positions: Sequence[int], S: Sequence[Element]) -> list[Element]:
        """Return the e_k with sum_k e_k h_(i+k) = S_i for i < nu, in O(nu^2) operations.

        Here k runs over the nu positions (Proposition 4.1 of the paper).
        """
        twisted = self.twisted
        X, S = [self.h[k] for k in positions], list(S[: len(positions)])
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
