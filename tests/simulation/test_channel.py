from collections import Counter
from itertools import product
from math import prod, sqrt

import pytest
from sage.all import GF, channels, vector

from sage_skewrs import RankErrorChannel, SkewBCHCode, SkewRSCode
from tests import zoo


@pytest.mark.parametrize("name", zoo.RINGS)
def test_the_rank_and_the_weight_are_exact(name):
    C = zoo.code(name, 2)
    c, n = C.gen(), C.length()
    for rank, weight in [(0, None), (0, 0), (1, None), (1, 2), (2, None), (2, 2), (2, n)]:
        e = RankErrorChannel(C, rank, weight)(c) - c
        assert C.rank_weight(e) == rank
        assert weight in (None, e.hamming_weight())
        if weight == 2:
            assert zoo.rank_over_fixed_field(zoo.ring(name), [u for u in e if u]) == rank


@pytest.mark.parametrize("name", zoo.MAIN)
def test_it_exercises_the_branch_and_the_rank_decoder(name):
    C = zoo.code(name, 5)
    c = C.random_element()
    assert C.decoder().trace(RankErrorChannel(C, 1, 2)(c)).H_rho is not None
    assert C.decode_to_code(RankErrorChannel(C, 2, C.length())(c), "Rank") == c
    assert C.rank_weight(RankErrorChannel(C, C.length())(c) - c) == C.length()


@pytest.mark.parametrize(("q", "power", "rank", "weight"), [(16, 2, 1, None), (8, 1, 2, 3)])
def test_all_errors_are_equally_likely(q, power, rank, weight):
    R = zoo.frobenius(q, power)
    C = SkewRSCode(R, 2)
    possible = {
        e
        for e in product(C.base_field(), repeat=C.length())
        if zoo.rank_over_fixed_field(R, e) == rank and weight in (None, vector(e).hamming_weight())
    }
    channel = RankErrorChannel(C, rank, weight)
    seen = Counter(tuple(channel(C.zero())) for _ in range(30 * len(possible)))
    assert set(seen) == possible
    chi_squared = sum((number - 30) ** 2 / 30 for number in seen.values())
    assert chi_squared < len(possible) + 4 * sqrt(2 * len(possible))


@pytest.mark.parametrize(("q", "n", "nu"), [(2, 5, 2), (2, 7, 3), (3, 5, 2)])
def test_the_probability_of_the_branch(q, n, nu):
    C, trials = SkewRSCode(zoo.frobenius(q**n), 2 * nu + 1), 3000
    channel = channels.StaticErrorRateChannel(C.ambient_space(), nu)
    traces = (C.decoder().trace(channel(C.random_element())) for _ in range(trials))
    exact = 1 - prod((q**n - q**i) / (q**n - 1) for i in range(nu))
    assert abs(sum(T.H_rho is not None for T in traces) - trials * exact) < 3.5 * sqrt(
        trials * exact
    )


def test_bad_input():
    C = SkewBCHCode(zoo.frobenius(8), 6, 3)
    for error, message, arguments in [
        (TypeError, "skew cyclic code", (GF(8, "a") ** 3, 1)),
        (ValueError, "at most 3, the order", (C, 4)),
        (ValueError, "at least 0", (C, -1)),
        (TypeError, "rank must be an integer", (C, 1.5)),
        (ValueError, "from 2 to 6", (C, 2, 1)),
        (ValueError, "from 2 to 6", (C, 2, 7)),
        (ValueError, "from 0 to 0", (C, 0, 1)),
    ]:
        with pytest.raises(error, match=message):
            RankErrorChannel(*arguments)
