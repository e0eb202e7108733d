"""The search of a set of codes for a large distance, and its result."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import BrokenExecutor, Executor
from contextlib import closing
from random import Random
from typing import Any, NamedTuple

from sage.misc.latex import latex
from sage.rings.integer_ring import ZZ
from sage.structure.sage_object import SageObject

from .._common.input import read_integer
from .._common.progress import Progress
from .._common.types import Code
from .._common.value import Value, written_class
from .._search.sieve import records
from .._workers import describe, read_executor, read_seed, share

__all__ = ["SearchResult"]

# After so many failed batches in a row, the executor counts as lost.
_PATIENCE = 20


class SearchResult(Value, SageObject):
    """
    What :meth:`SkewCyclicCodes.search` returns. Its last line rebuilds the best code.

    - ``best``, ``distance`` -- the best code and its exact distance, or ``None``
    - ``tried`` -- the number of codes that were tried
    - ``exhaustive`` -- whether that is all of them, so that none is better
    - ``seed`` -- the seed that repeats the search
    - ``interrupted`` -- whether the search was cut short
    - ``failures`` -- for each error that a worker met, the number of codes lost

    EXAMPLES::

        sage: from sage_skewrs import SkewCyclicCodes
        sage: F.<a> = GF(4); R.<x> = F['x', F.frobenius_endomorphism()]
        sage: SkewCyclicCodes(R, 14, 7).search(seed=1)
        Distance 6 is the best of all 249 codes, seed 1:
        SkewCyclicCode(x^7 + ..., 14)
    """

    def __init__(
        self,
        best: Code,
        distance: int | None,
        tried: int,
        exhaustive: bool,
        seed: int,
        interrupted: bool,
        failures: dict[str, int],
    ) -> None:
        self.best, self.distance = best, None if distance is None else ZZ(distance)
        self.tried, self.exhaustive, self.seed = ZZ(tried), exhaustive, seed
        self.interrupted, self.failures = interrupted, failures

    def _arguments(self) -> tuple:
        found = self.best, self.distance, self.tried, self.exhaustive
        return *found, self.seed, self.interrupted, self.failures

    def _failure_note(self) -> str:
        lost, causes = sum(self.failures.values()), "; ".join(self.failures)
        return f"Workers failed, and {lost} codes were not tried: {causes}"

    def _summary(self) -> str:
        if self.best is None:
            return "There is no such code." if self.exhaustive else "No code was tried."
        among = f"{'all ' * self.exhaustive}{self.tried} code{'s' * (self.tried != 1)}"
        return f"Distance {self.distance} is the best of {among}, seed {self.seed}:"

    def _repr_(self) -> str:
        lines = ["The search was interrupted."] * self.interrupted
        lines += [self._failure_note()] * bool(self.failures) + [self._summary()]
        if (code := self.best) is not None:
            g = code.generator_polynomial()
            # A constant would be read back as one of the field's.
            arguments = f"{g if g.degree() else f'{g.variable_name()}^0'}, {code.length()}"
            constant = "" if code.constant() == 1 else f", {code.constant()}"
            lines.append(f"{written_class(code).__name__}({arguments}{constant})")
        return "\n".join(lines)

    def _latex_(self) -> str:
        generator = "" if self.best is None else latex(self.best.generator_polynomial())
        return rf"\text{{{self._summary()} }} {generator}"


class _Batch(NamedTuple):
    """Some places in the order that the seed gives, and the distance to beat."""

    seed: int
    start: int
    size: int
    floor: int
    goal: int


def _shuffle(number: int, seed: int) -> Callable[[int], int]:
    """Return a random permutation of range(number) that needs no memory."""
    bits, rng = max(number.bit_length(), 2), Random(seed)
    keys, mask = [(rng.getrandbits(bits) | 1, rng.getrandbits(bits)) for _ in range(4)], 2**bits - 1

    def permuted(i: int) -> int:
        while True:  # Each step permutes range(2^bits), so the walk comes back below the number.
            for factor, term in keys:
                i = (i * factor + term) & mask
                i ^= i >> bits // 2
            if i < number:
                return i

    return permuted


def _records(codes: Any, batch: _Batch) -> Iterator[tuple[int, int]]:
    """Yield the place and the distance of each code that beats those before it."""
    divisors, n = codes._divisors, codes._length
    order = _shuffle(divisors.count(), batch.seed)
    generators = [divisors[order(batch.start + i)] for i in range(batch.size)]
    zero = generators[0].degree() == n
    for i, d in [(0, n + 1)] if zero else records(divisors.twisted, generators, n, batch.floor):
        yield batch.start + i, d
        if d >= batch.goal:
            return


def _all_records(codes: Any, batch: _Batch) -> list[tuple[int, int]]:
    return list(_records(codes, batch))


def _in_order(codes: Any, batches: Iterator[_Batch], executor: Executor | None) -> Generator:
    """Yield each batch in turn, with its records or its worker's exception."""
    if executor is None:
        yield from ((batch, _records(codes, batch)) for batch in batches)
        return
    # Batches that wait have an old distance to beat, so only a few more than the workers do.
    start, most = 0, 3 * getattr(executor, "_max_workers", 32)
    ended: dict[int, tuple] = {}
    count = 0
    with closing(
        share(_all_records, codes, batches, executor, lambda: min(2 + count, most))
    ) as reports:
        for report in reports:
            ended[report[0].start], count = report, count + 1
            while start in ended:
                yield (report := ended.pop(start))
                start += report[0].size


def _search(codes: Any, distance: Any, trials: Any, seed: Any, executor: Any) -> SearchResult:
    n, executor = codes._length, read_executor(executor)
    goal = n + 2 if distance is None else read_integer(distance, "distance", 1)
    trials = None if trials is None else read_integer(trials, "trials", 1)
    seed, number = read_seed(seed), int(codes.cardinality())
    total, size = min(number, trials or number), max(min(256, 2**20 // n**2), 1)
    place, best, tried, partly, unlucky, interrupted = None, 0, 0, 0, 0, False
    failures: Counter = Counter()
    batches = (_Batch(seed, i, min(size, total - i), best, goal) for i in range(0, total, size))
    try:
        with (
            closing(_in_order(codes, batches, executor)) as reports,
            Progress("searching", total, "codes") as bar,
        ):
            for batch, report in reports:
                if isinstance(report, BaseException):
                    failures[describe(report)] += batch.size
                    if isinstance(report, BrokenExecutor) or (unlucky := unlucky + 1) == _PATIENCE:
                        break
                    continue
                for i, d in report:
                    if d > best:
                        place, best, partly = i, d, i + 1 - batch.start
                if best >= goal:
                    break
                tried, partly, unlucky = tried + batch.size, 0, 0
                bar.update(batch.size, f"best distance {best}")
    except KeyboardInterrupt:
        interrupted = True

    code, tried = (
        None if place is None else codes.unrank(_shuffle(number, seed)(place)),
        tried + partly,
    )
    result = SearchResult(
        code, best or None, tried, tried == number, seed, interrupted, dict(failures)
    )
    if failures:
        warnings.warn(result._failure_note(), RuntimeWarning, stacklevel=3)
    return result
