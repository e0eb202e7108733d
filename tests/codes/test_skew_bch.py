import re
from functools import cache
from pathlib import Path

import pytest
from sage.all import GF, ZZ, dumps, latex, loads, set_random_seed, vector

from sage_skewrs import DecodingError, SkewBCHCode, SkewCyclicCode, SkewRSCode
from tests import zoo

# A ring, a length, a designed distance and an offset.
CODES = {
    "binary": (lambda: zoo.frobenius(64), 12, 5, 0),
    "even delta": (lambda: zoo.frobenius(16), 12, 4, 7),
    "odd": (lambda: zoo.frobenius(3**5), 10, 5, 9),
    "theta is a higher power than sigma": (lambda: zoo.frobenius(32, 2), 10, 5, 1),
    "fixed field GF(4)": (lambda: zoo.ring("givaro"), 30, 5, 2),
    "fixed field GF(9)": (lambda: zoo.frobenius(3**6, 4), 6, 3, 0),
    "own modulus": (lambda: zoo.ring("own modulus"), 24, 7, 0),
    "hom": (lambda: zoo.ring("finite hom"), 24, 5, 3),
    "ntl": (lambda: zoo.ring("ntl"), 20, 8, 0),
    "pari": (lambda: zoo.ring("pari"), 18, 6, 0),
    "pari binary": (lambda: zoo.ring("pari binary"), 14, 5, 0),
    "tower": (lambda: zoo.ring("tower"), 6, 3, 1),
    "order two": (lambda: zoo.ring("order two"), 6, 2, 0),
    "long": (lambda: zoo.frobenius(256), 128, 7, 0),
    "long and odd": (lambda: zoo.frobenius(3**5), 105, 5, 0),
}
each_code = pytest.mark.parametrize("name", CODES)


@cache
def code(name):
    ring, n, delta, offset = CODES[name]
    return SkewBCHCode(ring(), n, delta, offset=offset)


def decoders(C):
    return [C.decoder(name) for name in ("PGZ", "BerlekampMassey", "Sugiyama", "ErrorErasure")]


@each_code
def test_the_construction(name):
    C, (_, n, delta, offset) = code(name), CODES[name]
    R, L, M = C.polynomial_ring(), C.base_field(), C.extension_field()
    embed, theta, sigma = C.embedding(), C.theta(), R.twisting_morphism()
    m = zoo.orbit(R, L.gen(), n + 1).index(L.gen(), 1)
    assert (theta.order(), M.order()) == (n, L.cardinality() ** (n // m))
    for u, v in [(L.gen(), L.gen() + 1), (L.random_element(), L.random_element())]:
        assert theta(embed(u)) == embed(sigma(u))
        assert embed(u * v + 1) == embed(u) * embed(v) + 1
    g = C.generator_polynomial()
    assert g.parent() is R and g.is_monic() and (R.gen() ** n - 1).right_quo_rem(g)[1] == 0
    assert n - g.degree() == C.dimension() == n - n // m * (delta - 1)
    assert [*map(embed, C.random_element())] in C.surrounding_code()
    assert C.defining_set() == [j for j in range(n) if (j - offset) % m < delta - 1]
    assert C.hartmann_tzeng_bound() >= C.bch_bound() == C.designed_distance() == delta
    assert C == loads(dumps(C)) == SkewCyclicCode(g, n)
    assert SkewCyclicCode(g, n).defining_set() == C.defining_set()
    assert len(C.dual_code().defining_set()) == C.dimension()


@each_code
def test_every_weight_and_erasures(name, rng):
    C = code(name)
    delta, c = C.designed_distance(), zoo.codeword(C, rng)
    for weight in range((delta + 1) // 2):
        for rank in range(min(1, weight), weight + 1):
            e = zoo.error(C, rng, weight, rank)
            assert all(D.decode_to_code(c + e) == c for D in decoders(C))
            assert C.length() > 100 or C.decoder().trace(c + e).error == e
        free = [j for j in range(C.length()) if not e[j]]
        erased = rng.sample(free, delta - 1 - 2 * weight)
        y = [None if j in erased else u for j, u in enumerate(c + e)]
        assert C.decode_to_code((y, erased), "ErrorErasure") == c


@pytest.mark.parametrize(("q", "power", "n", "delta"), [(8, 2, 6, 3), (4, 1, 6, 2), (9, 1, 4, 2)])
@pytest.mark.slow
def test_every_coset_against_brute_force(q, power, n, delta):
    C = SkewBCHCode(zoo.frobenius(q, power), n, delta, offset=1)
    for y, e in zoo.cosets(C, (delta - 1) // 2):
        for D in decoders(C):
            assert zoo.outcome(D.error, y) == e, D


@pytest.mark.parametrize("name", ["odd", "theta is a higher power than sigma", "even delta"])
def test_past_the_radius(name, rng):
    C = code(name)
    t = C.decoder().decoding_radius()
    for _ in range(10):
        y = zoo.error(C, rng, rng.randint(t + 1, C.length()), rng.randint(1, t + 1))
        expected = zoo.nearest_by_linear_algebra(C, y, t)
        assert all(zoo.outcome(D.decode_to_code, y) == expected for D in decoders(C))


def test_a_correction_that_leaves_the_small_field():
    C = SkewBCHCode(zoo.frobenius(8), 6, 3)
    around = C.surrounding_code().decoder()
    y = next(
        y
        for y, e in zoo.cosets(C, 1)
        if e is None and zoo.outcome(around.error, [*map(C.embedding(), y)]) is not None
    )
    for D in decoders(C):
        with pytest.raises(DecodingError, match=r"outside GF\(8\)"):
            D.decode_to_code(y)
    trace = C.decoder().trace(y)
    assert trace.error is None and "outside GF(8)" in trace.failure
    assert "In the extension field\n  a = b^" in repr(trace) and "extension" in latex(trace)


@pytest.mark.parametrize("name", ["givaro", "pari", "finite hom", "tower"])
def test_at_the_order_of_sigma_it_is_the_skew_rs_code(name):
    B = zoo.code(name, 3, 2)
    C = SkewBCHCode(zoo.ring(name), B.length(), 3, offset=2)
    assert C == B == C.surrounding_code() and hash(C) == hash(B)
    assert C.extension_field() is B.base_field() and C.embedding()(B.gen()[0]) == B.gen()[0]


def test_the_users_own_extension_field():
    M = GF(2**8, "w", modulus=[1, 1, 0, 1, 1, 0, 0, 0, 1])
    alpha = SkewRSCode(M["x", M.frobenius_endomorphism()], 2).normal_basis().alpha() ** 2
    C = SkewBCHCode(zoo.frobenius(16), 8, 3, alpha)
    assert C.extension_field() is M and C.normal_basis().alpha() == alpha
    assert SkewCyclicCode.from_defining_set(zoo.frobenius(16), [0, 1], alpha, 8) == C
    assert loads(dumps(C)).extension_field() == M
    assert C.decode_to_code(C.gen() + vector([1] + [0] * 7)) == C.gen()


def test_a_length_for_which_debians_sage_has_no_default_field():
    C = SkewBCHCode(zoo.frobenius(27), 150, 3)
    assert C.decoder().error([0] * 149 + [1]).support() == [149]


def test_the_seed_does_not_matter():
    generators = []
    for seed in range(3):
        set_random_seed(seed)
        generators.append(SkewBCHCode(zoo.frobenius(27), 12, 3).generator_polynomial())
    assert generators == generators[:1] * 3


@pytest.mark.parametrize(
    ("q", "n", "delta", "k"), [(16, 8, 3, 4), (16, 12, 4, 3), (32, 10, 4, 4), (64, 12, 5, 4)]
)
def test_dimensions_and_true_distances(q, n, delta, k):
    C = SkewBCHCode(zoo.frobenius(q), n, delta)
    assert C.generator_matrix().rank() == k
    assert C.minimum_distance() == zoo.distance(C) >= C.hartmann_tzeng_bound() >= delta


def test_the_table_in_the_manual():
    page = (Path(__file__).parents[2] / "docs" / "bch.md").read_text(encoding="utf-8")
    rows = re.findall(r"(?m)^\| GF\((\d+)\) \| (\d+) \| (\d+) \| (\d+) \| (.*) \|$", page)
    assert len(rows) == page.count("\n| GF(") > 5
    for *numbers, rest in rows:
        q, e, n, delta = map(ZZ, numbers)
        C = SkewBCHCode(zoo.frobenius(q, e.perfect_power()[1]), n, delta)
        M, d = C.extension_field(), C.minimum_distance() if n <= 12 else f"≥ {delta}"
        k = n - C.generator_polynomial().degree()
        assert rest == f"{k} | GF({M.characteristic()}^{M.degree()}) | {d}"


def test_bad_input():
    R = zoo.frobenius(16)
    for error, message, arguments in [
        (ValueError, "zero code; the largest that works is 4", (R, 8, 5)),
        (ValueError, "at least 2", (R, 8, 1)),
        (ValueError, "multiple of 4", (R, 6, 3)),
        (ValueError, "multiple of 4", (R, 0, 3)),
        (ValueError, "at most 2048", (R, 4 * 10**9, 3)),
        (TypeError, "length must be an integer", (R, 8.0, 3)),
        (TypeError, "offset must be an integer", (R, 8, 3, None, 0.5)),
        (ValueError, "not a normal element", (R, 8, 3, 1)),
        (TypeError, r"extension field GF\(256\)", (R, 8, 3, R.base_ring().gen())),
        (TypeError, r"extension field GF\(256\)", (R, 8, 3, 0.5)),
        (ValueError, "needs a finite field", (zoo.ring("cyclotomic"), 12, 3)),
        (TypeError, "commutative", (R.base_ring()["x"], 8, 3)),
    ]:
        with pytest.raises(error, match=message):
            SkewBCHCode(*arguments)
    with pytest.raises(ValueError, match="no decoder 'Rank'"):
        SkewBCHCode(R, 8, 3).decoder("Rank")
