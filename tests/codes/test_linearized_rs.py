import warnings
from collections import Counter
from itertools import product
from math import sqrt

import pytest
from sage.all import GF, FunctionField, codes, dumps, loads, matrix, prod, vector

from sage_skewrs import (
    LinearizedRSCode,
    RankErrorChannel,
    SkewRSCode,
    SumRankErrorChannel,
    mobius_automorphism,
    right_evaluation,
    simulate,
)
from tests import generated, zoo


def norm(R, u, order):
    return prod(zoo.orbit(R, u, order))


def operator_rows(R, blocks, k):
    rows, a = [[b for _, bs in blocks for b in bs]], [a for a, bs in blocks for _ in bs]
    while len(rows) < k:
        rows.append([R.twisting_morphism()(u) * v for u, v in zip(rows[-1], a)])
    return rows


def sum_rank(C, e):
    R = C.polynomial_ring()
    return sum(zoo.rank_over_fixed_field(R, [e[j] for j in js]) for _, js in C.blocks(True))


def longest(R, order, most):
    L = R.base_ring()
    finite = L.characteristic() and hasattr(L, "cardinality") and L.is_finite()
    return min(most, (L.cardinality().nth_root(order) - 1) * order) if finite else most


def check_decoding(C, rng):
    R, n, k = C.polynomial_ring(), C.length(), C.dimension()
    m = vector([zoo.element(C.base_field(), rng) for _ in range(k)])
    c, t = C.encode(m), (n - k) // 2
    for rank in (None, 1):
        y = c + zoo.error(C, rng, t, rank and min(rank, t))
        for name in [*zoo.HAMMING, "SumRank"]:
            assert C.decode_to_code(y, name) == c
    assert C.unencode(c) == m and C.unencode(c, "Polynomial") == R(list(m))
    assert C.decode_to_code([None] * (n - k) + c.list()[n - k :], "ErrorErasure") == c
    assert not C.parity_check_matrix() * c
    assert C.syndrome(y) == C.parity_check_matrix() * y
    return c, y


@pytest.mark.parametrize("name", zoo.RINGS)
def test_every_field(name, rng):
    R, order = zoo.ring(name), zoo.RINGS[name][0]
    n = longest(R, order, 4 if name == "three variables" else order + 2)
    C = LinearizedRSCode(R, n, max(n - 4, 1))
    assert [len(bs) for _, bs in C.blocks()] == [min(order, n - j) for j in range(0, n, order)]
    assert [*map(list, C.gens())] == operator_rows(R, C.blocks(), C.dimension())
    assert LinearizedRSCode(R, n, C.dimension(), C.blocks()) == C == loads(dumps(C))
    c, _ = check_decoding(C, rng)
    e = vector([zoo.element(C.base_field(), rng)] * order + [0] * (n - order))
    assert C.sum_rank_weight(e) == 1
    assert C.minimum_distance() < 3 or C.decode_to_code(c + e, "SumRank") == c


@pytest.mark.parametrize(("kind", "number"), generated.CASES)
def test_generated_fields_and_evaluation_points(kind, number, rng):
    R = generated.ring(kind, rng)
    L, points = R.base_ring(), []
    for _ in range(12):
        u = zoo.element(L, rng)
        p = (
            R.twisting_morphism()(u) / u * rng.choice(points)
            if rng.random() < len(points) / 3
            else u
        )
        rows = [
            [right_evaluation(R.gen() ** i, v) for v in [*points, p]]
            for i in range(len(points) + 1)
        ]
        if zoo.generic_matrix(L, rows).rank() <= len(points):
            with pytest.raises(ValueError, match=r"P-dependent|largest length"):
                LinearizedRSCode.from_evaluation_points(R, [*points, p], 1)
        elif len(points := [*points, p]) == (
            4 if kind in ("number field", "function field") else 7
        ):
            break
    C = LinearizedRSCode.from_evaluation_points(R, points, (len(points) + 1) // 2)
    c, _ = check_decoding(C, rng)
    assert c.list() == [right_evaluation(C.unencode(c, "Polynomial"), p) for p in points]


SMALL = [(9, 1, 4, 2), (27, 1, 5, 3), (16, 2, 5, 3), (16, 1, 4, 2), (16, 2, 4, 1), (9, 1, 3, 1)]


@pytest.mark.parametrize(("q", "power", "n", "k"), SMALL)
def test_both_metrics_against_brute_force(q, power, n, k, rng):
    C = LinearizedRSCode(zoo.frobenius(q, power), n, k)
    F, t, H = C.base_field(), (n - k) // 2, C.generator_matrix().right_kernel_matrix()
    words = [
        sum(u * g for u, g in zip((*m, 1), C.gens()))
        for i in range(k)
        for m in product(F, repeat=i)
    ]
    assert min(c.hamming_weight() for c in words) == min(sum_rank(C, c) for c in words) == n - k + 1
    assert all(C.sum_rank_weight(c) == sum_rank(C, c) for c in words[:50])
    fixed = [u for u in F if u ** (F.characteristic() ** power) == u]
    leaders = {}
    for (_, js), u in product(C.blocks(True), F):
        for factors in product(fixed, repeat=len(js)):
            e = vector(F, n, {j: u * v for j, v in zip(js, factors)}, sparse=False)
            leaders[tuple(H * e)] = e
    assert t == 1
    for head in rng.sample(list(product(F, repeat=n - k)), min(400, q ** (n - k))):
        y = vector(F, [*head, *[1] * k])
        e = leaders.get(tuple(H * y))
        assert zoo.outcome(C.decoder("SumRank").error, y) == e
        hamming = e if e is not None and e.hamming_weight() <= t else None
        assert [zoo.outcome(C.decoder(name).error, y) for name in zoo.HAMMING] == [hamming] * 4


@pytest.mark.parametrize(("q", "power", "n"), [(2**8, 1, 6), (3**6, 2, 3), (2**20, 1, 11)])
def test_sages_gabidulin_code(q, power, n):
    R = zoo.frobenius(q, power)
    F, k = R.base_ring(), n // 2
    points = [F.gen() ** (i + 3) for i in range(n)]
    C, m = LinearizedRSCode(R, n, k, [(1, points)]), (F**k).random_element()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FutureWarning)
        sage = codes.GabidulinCode(F, n, k, F.subfield(power), R.twisting_morphism(), points)
        assert C.encode(m) == sage.encode(m) == C.encode(R(list(m)))
    y = RankErrorChannel(C, (n - k) // 2)(C.encode(m))
    assert C.decode_to_message(y, "Rank") == C.decode_to_message(y, "SumRank") == m
    assert C.encode(m, "Systematic")[:k] == m


@pytest.mark.parametrize("name", zoo.MAIN)
def test_a_skew_rs_code_is_a_member(name):
    C = zoo.code(name, 4, 1)
    points = C.dual_code().parity_check_matrix()[0]
    member = LinearizedRSCode(C.polynomial_ring(), C.length(), C.dimension(), [(1, points)])
    assert member == C and C == member and hash(member) == hash(C)  # noqa: SIM300
    assert member != SkewRSCode(C.polynomial_ring(), 4)


@pytest.mark.parametrize("scaled", [False, True])
def test_derived_codes_stay_in_the_family(scaled, rng):
    R = zoo.frobenius(3**6, 2)
    points = R.base_ring().gen().powers(14)
    for _ in range(12):
        C = (
            LinearizedRSCode.from_evaluation_points(R, points, 7)
            if scaled
            else LinearizedRSCode(R, 14, 7)
        )
        space = C.generator_matrix().row_space()
        while C.length() > 4:
            gone, n = rng.sample(range(C.length()), rng.randrange(5)), C.length()
            kept, G = [j for j in range(n) if j not in gone], space.basis_matrix()
            step = rng.choice(["punctured", "shortened", "dual_code", "hermitian_dual_code"])
            if step == "shortened":
                G = G[:, gone].left_kernel().basis_matrix() * G if gone else G
            elif step == "hermitian_dual_code":
                G = matrix(G.base_ring(), G.nrows(), n, [u**27 for u in G.list()])
            dual = step.endswith("code")
            C = getattr(C, step)(*[] if dual else [gone])
            space = G.right_kernel() if dual else G[:, kept].row_space()
            assert isinstance(C, LinearizedRSCode) and loads(dumps(C)) == C
            assert C.generator_matrix().row_space() == space
            c = C.random_element()
            y = SumRankErrorChannel(C, (C.length() - C.dimension()) // 2)(c)
            assert C.encode(C.decode_to_message(y, "SumRank")) == c


def test_traces(rng):
    C = LinearizedRSCode(zoo.frobenius(256, 4), 30, 22)
    a, branches = C.base_field().gen(), set()
    for values in ([1, a, a, 1], [a, a, 1, 0]):
        e = vector(C.base_field(), values + [0] * 26)
        T = C.decoder("PGZ").trace(C.gen() + e)
        assert (T.error, T.positions, T.mu) == (e, e.support(), sum_rank(C, e))
        assert "positions = {0, 1, 2" in str(T)
        branches.add(T.H_rho is None)
    assert branches == {True, False}


def test_a_long_convolutional_code(rng):
    K = FunctionField(GF(3), "z")
    C = LinearizedRSCode(K["x", mobius_automorphism(K, 2)], 11, 3)
    check_decoding(C, rng)
    E = C.encoder("Convolutional")
    received = [[1, 1, 1, 1, *block[4:]] for block in E.encode_stream([[1, 2, 0]] * 5)]
    assert E.decode_stream(received) == [vector(GF(3), [1, 2, 0])] * 5


@pytest.mark.parametrize(("q", "power", "n"), [(256, 4, 30), (2**16, 4, 60), (5**3, 1, 12)])
def test_the_longest_code(q, power, n):
    R = zoo.frobenius(q, power)
    C = LinearizedRSCode(R, n, n // 2)
    order = len(C.blocks()[0][1])
    assert len({norm(R, a, order) for a, _ in C.blocks()}) == n // order
    t = (n - n // 2) // 2
    result = simulate(C, [SumRankErrorChannel(C, w) for w in (t, t + 1)], 10, "SumRank")
    assert [row.corrected for row in result.rows] == [10, 0]
    assert f"sum-rank {t} " in str(result) and "Rank" not in C.decoders_available()
    with pytest.raises(ValueError, match=f"largest length that works is {n},"):
        LinearizedRSCode(R, n + 1, 1)


def test_all_errors_of_a_sum_rank_are_equally_likely():
    C = LinearizedRSCode(zoo.frobenius(9), 3, 1)
    possible = {e for e in product(C.base_field(), repeat=3) if sum_rank(C, e) == 2}
    channel = SumRankErrorChannel(C, 2)
    seen = Counter(tuple(channel(C.zero())) for _ in range(20 * len(possible)))
    assert set(seen) == possible
    assert sum((n - 20) ** 2 / 20 for n in seen.values()) < len(seen) + 4 * sqrt(2 * len(seen))
    with pytest.raises(ValueError, match="at most 3"):
        SumRankErrorChannel(C, 4)


def test_refusals():
    R = zoo.frobenius(27)
    a = R.base_ring().gen()
    for error, message, arguments in [
        (ValueError, r"a \+ 1 depends on \[1, a\]", (3, 1, [(1, [1, a, a + 1])])),
        (ValueError, "the first is 0", (2, 1, [(1, [0, a])])),
        (
            ValueError,
            r"blocks 0 and 1 have conjugate a: 1 and a\^2",
            (2, 1, [(1, [1]), (a**2, [1])]),
        ),
        (ValueError, "a = 0", (1, 1, [(0, [1])])),
        (ValueError, "no points", (1, 1, [(1, [1]), (a, [])])),
        (ValueError, "2 points in all; give 3", (3, 1, [(1, [1, a])])),
        (ValueError, "at most 3, the length", (3, 4)),
        (ValueError, "at least 1", (0, 0)),
        (TypeError, r"such as \[\(1, points\)\]", (2, 1, [1, a])),
        (TypeError, "list of field elements", (1, 1, [(1, a)])),
        (TypeError, "does not coerce", (1, 1, [(1, [GF(5)(1)])])),
    ]:
        with pytest.raises(error, match=message):
            LinearizedRSCode(R, *arguments)
    for message, points in [
        ("point 1 is 0", [1, 0]),
        (r"a depends on \[a\]", [a, 1, a]),
        ("at least 1", []),
    ]:
        with pytest.raises(ValueError, match=message):
            LinearizedRSCode.from_evaluation_points(R, points, 1)
    with pytest.raises(ValueError, match="largest length that works is 131072"):
        LinearizedRSCode(zoo.ring("cyclotomic"), 10**9, 1)
    with pytest.raises(TypeError, match="another field or automorphism"):
        LinearizedRSCode(R, 3, 2).encode(zoo.frobenius(27, 2).gen())
