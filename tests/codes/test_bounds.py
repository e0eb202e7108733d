from itertools import combinations, product
from math import gcd

import pytest

from sage_skewrs import SkewCyclicCode, SkewRSCode
from tests import zoo


def holds(roots, n, b, t1, delta, t2=1, ell=0):
    indices = {(b + i * t1 + j * t2) % n for i in range(delta - 1) for j in range(ell + 1)}
    return gcd(n, t1) == 1 and gcd(n, t2) < delta and indices <= set(roots)


def by_definition(roots, n, steps, rows):
    sizes = [(delta, ell) for delta in range(2, len(roots) + 2) for ell in rows]
    return next(
        delta + ell
        for delta, ell in sorted(sizes, key=sum, reverse=True)
        for b, t1, t2 in product(roots, steps, range(1, n) if ell else [1])
        if holds(roots, n, b, t1, delta, t2, ell)
    )


def check(C):
    roots, n = C.defining_set(), int(C.length())
    found = [C.bch_bound(False, True), C.bch_bound(True, True), C.hartmann_tzeng_bound(True)]
    for bound, parameters in found:
        assert holds(roots, n, **parameters)
        assert bound == parameters["delta"] + parameters.get("ell", 0)
    bounds = [C.bch_bound(), C.bch_bound(arithmetic=True), C.hartmann_tzeng_bound()]
    assert bounds == [bound for bound, _ in found]
    assert bounds == [
        by_definition(roots, n, [1], [0]),
        by_definition(roots, n, range(1, n), [0]),
        by_definition(roots, n, range(1, n), range(len(roots))),
    ]
    assert bounds[2] <= zoo.distance(C)
    return bounds


@pytest.mark.parametrize(("q", "m", "n"), [(64, 6, 6), (256, 8, 8), (32, 5, 10), (81, 4, 8)])
def test_every_defining_set_up_to_shifts(q, m, n):
    for size in range(m - 1):
        for rest in combinations(range(1, m), size):
            check(SkewCyclicCode.from_defining_set(zoo.frobenius(q), [0, *rest], length=n))


@pytest.mark.parametrize("name", ["ntl", "cyclotomic 11"])
def test_hartmann_tzeng_can_beat_bch(name):
    assert check(SkewCyclicCode.from_defining_set(zoo.ring(name), [9, 0, 3, 4])) == [3, 3, 4]


def test_the_edges():
    R = zoo.frobenius(16)
    for C, bound in [
        (SkewCyclicCode.from_defining_set(R, []), 1),
        (SkewCyclicCode.from_defining_set(R, range(4)), 5),
        (SkewCyclicCode.from_defining_set(R, range(4), length=8), 9),
        (SkewRSCode(zoo.frobenius(2**64), 33, offset=50), 33),
    ]:
        assert C.bch_bound() == C.hartmann_tzeng_bound() == C.minimum_distance() == bound


def test_codes_with_no_defining_set():
    with pytest.raises(ValueError, match="no defining set"):
        SkewCyclicCode(zoo.frobenius(4)([1, 1]), 4).bch_bound()
    with pytest.raises(ValueError, match="needs a finite field"):
        SkewCyclicCode(zoo.ring("cyclotomic")([-1, 1]), 12).hartmann_tzeng_bound()
