"""A code keeps its algebraic decoders however it was made."""

from itertools import combinations

import pytest
from sage.all import dumps, latex, loads

from sage_skewrs import (
    AnyFieldLinearCode,
    NormalBasis,
    RankErrorChannel,
    SkewBCHCode,
    SkewCyclicCode,
    SkewRSCode,
    simulate,
)
from tests import generated, zoo


def cut(C, rng):
    """Apply a random operation to a code, and by hand to its generator matrix."""
    operation, G = rng.choice(["shortened", "punctured", "dual"]), C.generator_matrix()
    if operation == "dual" or C.length() == 1:
        return C.dual_code(), AnyFieldLinearCode(AnyFieldLinearCode(G).parity_check_matrix())
    j = rng.randrange(C.length())
    rows = [list(row) for row in G]
    if operation == "shortened" and (pivot := next((r for r in rows if r[j]), None)):
        rows = [[u - r[j] / pivot[j] * v for u, v in zip(r, pivot)] for r in rows]
    rows = [r[:j] + r[j + 1 :] for r in [*rows, [0] * C.length()]]
    return getattr(C, operation)([j]), AnyFieldLinearCode(zoo.generic_matrix(C.base_field(), rows))


def assert_decodes(C, rng, names=zoo.HAMMING):
    """Compare the decoders with linear algebra, within their radius and past it."""
    t, c = C.decoder("PGZ").decoding_radius(), zoo.codeword(C, rng)
    for weight, rank in [(t, None), (t, min(t, 1)), (min(t + 1, C.length()), None)]:
        y = c + zoo.error(C, rng, weight, rank)
        expected = c if weight <= t else zoo.nearest_by_linear_algebra(C, y, t)
        for name in names:
            assert zoo.outcome(C.decoder(name).decode_to_code, y) == expected, name
        trace = C.decoder("PGZ").trace(y)
        assert (None if trace.failure else y - trace.error) == expected
        assert "Received" in repr(trace) and "Received" in latex(trace)


def assert_chain(C, rng):
    for _ in range(3):
        C, plain = cut(C, rng)
        n, k = C.length(), C.dimension()
        assert (C, hash(C)) == (plain, hash(plain)) and plain == C
        assert C.minimum_distance() == n - k + 1
        t = (n - k) // 2
        assert C.decoder("PGZ").decoding_radius() == t
        assert_decodes(C, rng, [*zoo.HAMMING, None])
        e = zoo.error(C, rng, n if t else 0, min(t, 1))
        assert C.decoder("Rank").error(e) == e and C.rank_weight(e) == min(t, 1)
        c = zoo.codeword(C, rng)
        assert C.decode_to_code([None] * (n - k) + c.list()[n - k :], "ErrorErasure") == c


@pytest.mark.parametrize("name", zoo.RINGS)
def test_chains_of_operations(name, rng):
    assert_chain(zoo.code(name, (zoo.RINGS[name][0] + 3) // 2, 1), rng)


@pytest.mark.parametrize(("kind", "round_"), generated.CASES[::2])
def test_chains_over_generated_fields(kind, round_, rng):
    R = generated.ring(kind, rng)
    assert_chain(SkewRSCode(R, min(5, NormalBasis(R.twisting_morphism()).order())), rng)


def test_long_codes_need_no_search(rng):
    R = zoo.frobenius(2**32)
    C, B = SkewRSCode(R, 11), SkewBCHCode(zoo.frobenius(256), 32, 5)
    typed = SkewCyclicCode(SkewRSCode(R, 11, C.normal_basis().alpha() ** 2).generator_polynomial())
    for code, t in [
        (C.shortened([0, 1]), 5),
        (C.punctured([30, 31]).dual_code(), 10),
        (typed, 5),
        (typed.shortened([3]).punctured([5, 6]), 4),
        (SkewCyclicCode.from_defining_set(R, range(0, 30, 3)), 5),
        (typed & SkewRSCode(R, 7, offset=11), 8),
        (typed + SkewRSCode(R, 11, offset=3), 4),
        (B.dual_code(), 2),
        (B.shortened([1]).punctured([7, 8]), 1),
        (B.punctured([1]).dual_code(), 2),
    ]:
        for twin in (code, loads(dumps(code))):
            for e in (zoo.error(code, rng, t), zoo.error(code, rng, t, 1)):
                for name in (None, *zoo.HAMMING):
                    assert twin.decoder(name).error(code.gen() + e) == e
            if code.base_field() is R.base_ring():
                assert twin.minimum_distance() == code.length() - code.dimension() + 1
    assert "Rank" in typed.decoders_available() and "Rank" not in B.dual_code().decoders_available()


def test_a_sum_finds_the_basis_of_its_terms(rng):
    R = zoo.frobenius(2**10)
    normal = (u for u in R.base_ring() if zoo.rank_over_fixed_field(R, zoo.orbit(R, u, 10)) == 10)
    alpha = rng.choice([next(normal) for _ in range(9)])
    A, B = (SkewRSCode(R, 3, alpha, offset).generator_polynomial() for offset in (0, 4))
    both = SkewCyclicCode(A) & SkewCyclicCode(B)
    for code in (both, loads(dumps(both)), both.dual_code()):
        assert len(code.defining_set()) == 10 - code.dimension()
        assert_decodes(code, rng)


@pytest.mark.parametrize(
    "name", ["givaro odd", "GF(4)(z)", "GF(7)(z)", "cyclotomic", "constants move"]
)
def test_defining_sets(name, rng):
    n = zoo.RINGS[name][0]
    for indices in [
        (),
        (0, 2),
        (0, 2, 4),
        range(n),
        *rng.sample(list(combinations(range(n), 4)), 2),
    ]:
        C = SkewCyclicCode.from_defining_set(zoo.ring(name), indices)
        assert C.decoder("PGZ").decoding_radius() == (C.bch_bound(arithmetic=True) - 1) // 2
        assert_decodes(C, rng)


def test_the_default_decoder_goes_past_the_bound(rng):
    B = SkewBCHCode(zoo.frobenius(16), 8, 3)
    for C in (SkewCyclicCode(B.generator_polynomial(), 8), B.shortened([0])):
        assert (C.decoder("PGZ").decoding_radius(), C.decoder().decoding_radius()) == (1, 2)
        for weight in (1, 2, 3, 3):
            y = zoo.error(C, rng, weight)
            assert zoo.outcome(C.decode_to_code, y) == zoo.nearest_by_linear_algebra(C, y, 2)


@pytest.mark.parametrize("positions", [[0], [0, 5]])
def test_a_punctured_bch_code_returns_its_own_words_only(positions, rng):
    C = SkewBCHCode(zoo.frobenius(16), 8, 4).punctured(positions)
    for _ in range(30):
        y, t = zoo.error(C, rng, rng.randint(1, 4)), C.decoder("PGZ").decoding_radius()
        assert zoo.outcome(C.decoder("PGZ").decode_to_code, y) == zoo.nearest_by_linear_algebra(
            C, y, t
        )


def test_what_was_printed_and_encoded_stays():
    C = zoo.code("givaro", 3).punctured([1])
    assert repr(C.decoder()) == "SupportSearch decoder for [5, 4] linear code over GF(4096)"
    assert C.generator_matrix() == C.generator_matrix().rref()
    assert (
        simulate(D := zoo.code("givaro", 3).shortened([1]), [RankErrorChannel(D, 1)], 9, "Rank")
        .rows[0]
        .corrected
        == 9
    )


def test_a_code_with_no_defining_set():
    C = SkewCyclicCode(zoo.ring("givaro").gen() ** 2 - 1)
    assert "PGZ" not in C.decoders_available() + C.punctured([0]).decoders_available()
    with pytest.raises(ValueError, match="no decoder 'PGZ', which needs"):
        C.decoder("PGZ")
