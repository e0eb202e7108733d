from itertools import combinations

import pytest
from sage.all import GF, channels, vector

from sage_skewrs import DecodingError, SkewRSCode
from tests import zoo


@pytest.mark.parametrize(("name", "delta", "offset"), zoo.SHAPES)
def test_on_the_bound(name, delta, offset, rng):
    C = zoo.code(name, delta, offset)
    D, c = C.decoder("ErrorErasure"), zoo.codeword(C, rng)
    for erasures in range(delta):
        errors = D.decoding_radius(erasures)
        assert 2 * errors + erasures in (delta - 2, delta - 1)
        e = zoo.error(C, rng, errors + erasures, rng.choice([1, None]) if erasures else None)
        erased = rng.sample(e.support(), erasures)
        if erased:
            e[erased[0]] = 0
        assert D.error(c + e, erased) == e


@pytest.mark.parametrize(("q", "delta"), [(8, 3), (16, 3), (16, 4), (32, 5), (81, 4), (64, 6)])
def test_every_erasure_pattern_against_linear_algebra(q, delta, rng):
    C = SkewRSCode(zoo.frobenius(q), delta, offset=1)
    D, n = C.decoder("ErrorErasure"), C.length()
    for erasures in range(delta):
        for erased in combinations(range(n), erasures):
            for weight in range(1, n + 1):
                y = zoo.error(C, rng, weight, rng.randint(1, weight))
                expected = zoo.nearest_by_linear_algebra(C, y, D.decoding_radius(erasures), erased)
                assert zoo.outcome(D.decode_to_code, (y, erased)) == expected


@pytest.mark.parametrize("name", zoo.MAIN)
def test_every_form_of_input(name, rng):
    C = zoo.code(name, 5)
    D, c, n = C.decoder("ErrorErasure"), zoo.codeword(C, rng), C.length()
    y, flags = channels.ErrorErasureChannel(C.ambient_space(), 1, 2)(c)
    junk = [0.5 if flag else u for u, flag in zip(y, flags)]
    for word in (y, junk, C.polynomial_ring()(y.list())):
        for erasures in (flags, flags.list(), flags.support(), set(flags.support())):
            assert D.decode_to_code(word, erasures) == D.decode_to_code((word, erasures)) == c
    assert D.decode_to_code(D.input_space()((y, flags))) == c
    assert C.encode(C.decode_to_message((y, flags), "ErrorErasure")) == c
    assert D.decode_to_code(c, []) == D.decode_to_code(c, vector(GF(2), n)) == c
    assert "error-erasure" in D.decoder_type() - C.decoder("BerlekampMassey").decoder_type()


@pytest.mark.parametrize(
    ("erasures", "kind", "message"),
    [
        ([1, 1], ValueError, "1 is repeated"),
        ([6], ValueError, "6 is out of range"),
        ([-1], ValueError, "-1 is out of range"),
        ([0.5], TypeError, "must be an integer"),
        (3, TypeError, "must be a list"),
        (vector(GF(2), 5), ValueError, "must have length 6"),
        (range(5), DecodingError, "too many erasures: 5; at most 4"),
    ],
)
def test_bad_erasures(erasures, kind, message):
    with pytest.raises(kind, match=message):
        zoo.code("givaro", 5).decoder("ErrorErasure").decode_to_code([0] * 6, erasures)


@pytest.mark.parametrize("erasures", [-1, 5])
def test_no_radius_for_impossible_erasures(erasures):
    with pytest.raises(ValueError, match="erasures"):
        zoo.code("givaro", 5).decoder("ErrorErasure").decoding_radius(erasures)
