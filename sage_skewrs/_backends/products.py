"""Products with a fixed matrix, where most of the decoding time goes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from .._common.linear_algebra import dot
from .._common.types import Element, SparseVector


def pays(terms: int, sums: int) -> bool:
    """Say whether a product is large enough to repay conversions for a library."""
    return terms > 4 and sums > 4 and terms * sums > 64


class Products:
    """The sums over k < ``width`` of f_k h_(j stride + k), in any ring.

    With the stride ``width``, h holds the rows of any matrix. With the stride 1,
    the matrix is the Hankel matrix (h_(j+k)).
    """

    def __init__(self, h: list, width: int, stride: int) -> None:
        self._h, self._width, self._stride = h, width, stride
        self._zero: Any = h[0] * 0 if h else 0

    def products(self, f: Sequence[Element], indices: Sequence[int]) -> Iterator[Element]:
        h, length, stride, zero = self._h, len(f), self._stride, self._zero
        return (dot(f, h[j * stride : j * stride + length], zero) for j in indices)

    def sparse_products(self, f: SparseVector, indices: Sequence[int]) -> list[Element]:
        h, stride, zero = self._h, self._stride, self._zero
        return [dot(f.values(), [h[j * stride + k] for k in f], zero) for j in indices]

    def zeros(self, f: SparseVector, indices: Sequence[int]) -> list[int]:
        return [j for j, value in zip(indices, self.sparse_products(f, indices)) if not value]

    def solve(self, positions: Sequence[int], S: Sequence[Element]) -> list[Element] | None:
        """Invert :meth:`sparse_products` for the first sums, if the library has a quick way."""
        return None
