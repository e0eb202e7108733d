"""The Viterbi search for the lightest paths through the states of a shift register.

A cell holds one input symbol, the present one or a past one. A branch is a
content of all the cells, numbered in base q.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy

from .._common.coordinates import from_integer, to_integer
from .._common.types import Element, Field, Matrix

MAX_BRANCHES = 2**24

_UNREACHED = 2**30


def _outputs(field: Field, taps: Sequence[Element]) -> numpy.ndarray:
    """Return what cells with these taps add to one output, for each content."""
    sums, element = [field.zero()], from_integer(field)
    for tap in taps:
        products = [element(i) * tap for i in range(field.cardinality())]
        sums = [u + v for u in sums for v in products]
    return numpy.fromiter(map(to_integer(field), sums), numpy.int32)


def column_distances(G: Matrix, indices: Sequence[int]) -> Iterator[int]:
    """Yield d_0, d_1, ... until they reach the free distance; G is minimal basic."""
    field = G.base_ring().base_ring()
    q, k = int(field.cardinality()), G.nrows()
    # The cells that a step pushes out come first, and so the rest is the next state.
    kept = [(i, age) for i, index in enumerate(indices) for age in range(index)]
    cells = [*enumerate(indices), *kept]

    weights, half = numpy.zeros(q ** len(cells), numpy.int32), len(cells) // 2
    for column in G.columns():
        taps = [column[i][age] for i, age in cells]
        left, right = _outputs(field, taps[:half]), _outputs(field, [-u for u in taps[half:]])
        weights += numpy.not_equal.outer(left, right).ravel()

    sources = numpy.zeros(1, numpy.int32)
    for i, age in cells:
        place = q ** kept[::-1].index((i, age - 1)) if age else 0
        sources = numpy.add.outer(sources, place * numpy.arange(q, dtype=numpy.int32)).ravel()

    # A path starts in the zero state, with an input that is not zero.
    paths = numpy.where(sources == 0, weights, _UNREACHED)
    paths[0] = _UNREACHED
    while True:
        lightest = paths.reshape(q**k, -1).min(axis=0)
        yield int(lightest.min())
        if lightest[0] == lightest.min():
            return
        paths = lightest[sources] + weights
