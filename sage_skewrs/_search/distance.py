"""Distances and weights from linear algebra alone, so that the field's size does not matter."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from math import comb

from .._common.kinds import is_finite
from .._common.linear_algebra import rows_of, rref
from .._common.progress import progress
from .._common.types import Element, Matrix

Rows = list[list[Element]]


def _eliminate(rows: Rows, pivot_row: list[Element], j: int) -> Rows:
    """Clear coordinate j of each row with a multiple of ``pivot_row``."""
    inverse = ~pivot_row[j]
    return [
        [u - factor * v for u, v in zip(row, pivot_row)] if (factor := row[j] * inverse) else row
        for row in rows
    ]


def _has_dependent(columns: Rows, number: int) -> bool:
    """Say whether some ``number`` of the columns are dependent, given that no fewer are."""
    if number == 1:
        return not all(map(any, columns))
    firsts = columns[: len(columns) - number + 1]
    for i, column in enumerate(progress(firsts, "distance") if number > 2 else firsts):
        j = next(j for j, u in enumerate(column) if u)
        if _has_dependent(_eliminate(columns[i + 1 :], column, j), number - 1):
            return True
    return False


def _shortened_words(rows: Rows, start: int) -> Iterator[list[Element]]:
    """Yield the words that vanish on k - 1 independent positions; the lightest is one."""
    if len(rows) == 1:
        yield rows[0]
        return
    for j in range(start, len(rows[0])):
        i = next((i for i, row in enumerate(rows) if row[j]), None)
        if i is not None:
            yield from _shortened_words(_eliminate(rows[:i] + rows[i + 1 :], rows[i], j), j + 1)


def _lines(G: Matrix) -> int | None:
    """Return how many lines the row space has, if finitely many."""
    if not is_finite(G.base_ring()):
        return None
    q = int(G.base_ring().cardinality())
    return (q ** G.nrows() - 1) // (q - 1)


def _line_weights(G: Matrix) -> Iterator[int]:
    """Yield the weight of one word on each line of the row space."""
    rows = G.rows()
    for i, row in enumerate(rows):
        multiples = [[u * other for u in G.base_ring()] for other in rows[:i]]
        for terms in product(*multiples):
            yield sum(terms, row).hamming_weight()


def minimum_distance(G: Matrix, H: Matrix, known_bound: int = 1) -> int:
    """Return the distance, by whichever of three exhaustive searches is the shortest."""
    k, n = G.dimensions()
    if k == 0:
        return n + 1
    rows, columns = rows_of(G), rows_of(H.transpose())
    lines, shortenings = _lines(G), comb(n, k - 1)
    lightest = min(n - k + 1, *(sum(map(bool, row)) for row in rows))
    for d in range(known_bound, lightest):
        if lines is not None and lines <= min(shortenings, comb(n, d)):
            return min(progress(_line_weights(G), "distance", lines, "words"))
        if shortenings <= comb(n, d):
            return min(
                sum(map(bool, word))
                for word in progress(_shortened_words(rows, 0), "distance", shortenings, "words")
            )
        if _has_dependent(columns, d):
            return d
    return lightest


def weight_distribution(G: Matrix, H: Matrix, d: int, dual_d: int) -> Sequence[int]:
    """Return how many words have each weight; d and dual_d are the two distances."""
    (k, n), q = G.dimensions(), int(G.base_ring().cardinality())
    # Only sets of positions of these sizes can differ in how many words they hold.
    middle = range(d, n - dual_d + 1)
    if (_lines(G) or 0) <= sum(comb(n, i) for i in middle):
        counts = Counter(_line_weights(G))
        return [1] + [(q - 1) * counts[w] for w in range(1, n + 1)]

    def held(i: int) -> int:
        """Sum, over all sets of i positions, the number of words that vanish elsewhere."""
        if i not in middle:
            return comb(n, i) * q ** (0 if i < d else i - (n - k))
        ranks = (len(rref(H[:, list(s)]).pivots()) for s in combinations(range(n), i))
        return sum(q ** (i - rank) for rank in ranks)

    sums = [held(i) for i in range(n + 1)]
    return [
        sum((-1) ** (w - i) * comb(n - i, w - i) * sums[i] for i in range(w + 1))
        for w in range(n + 1)
    ]
