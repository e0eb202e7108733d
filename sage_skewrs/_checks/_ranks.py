"""The sum-rank metric: the ranks of the blocks of a word over the fixed field, added up."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from .._common.limits import MAX_FRAME
from .._common.types import Element, SparseVector
from ..fields import TwistedField


@dataclass
class RankMetric:
    """A word is ``depth`` rows, end to end. Column j lies in ``block[j]``, and is scaled."""

    twisted: TwistedField
    block: list[int]
    scales: list[Element] | None = None
    depth: int = 1

    @cached_property
    def blocks(self) -> dict[int, list[int]]:
        """The columns of each block that has any."""
        positions: dict[int, list[int]] = {}
        for j, i in enumerate(self.block):
            positions.setdefault(i, []).append(j)
        return positions

    def merged(self) -> RankMetric:
        """Return the rank metric, which has one block."""
        return replace(self, block=[0] * len(self.block))

    def weight(self, word: SparseVector, enough: int = MAX_FRAME) -> int:
        """Return the weight, or ``enough`` if that is less."""
        n, zero, total = len(self.block), self.twisted.zero, 0
        columns: dict[int, list[int]] = {}
        for j in {k % n for k in word}:
            columns.setdefault(self.block[j], []).append(j)
        for js in columns.values():
            rows = [[word.get(r * n + j, zero) for j in js] for r in range(self.depth)]
            if self.scales is not None:
                rows = [[u * self.scales[j] for u, j in zip(row, js)] for row in rows]
            total += self.twisted.column_rank(rows, enough - total)
            if total >= enough:
                return enough
        return total
