from itertools import combinations, combinations_with_replacement

import pytest
from sage.all import ZZ, channels, codes, dumps, loads, vector

from sage_skewrs import LinearizedRSCode, SkewBCHCode, SkewCyclicCode, SkewRSCode, simulate
from sage_skewrs.decoders.lists import _groups
from tests import generated, zoo

SMALL = {
    "RS": lambda: SkewRSCode(zoo.frobenius(32), 4),
    "BCH": lambda: SkewBCHCode(zoo.frobenius(8), 6, 3),
    "BCH, punctured": lambda: SkewBCHCode(zoo.frobenius(8), 6, 3).punctured([2]),
    "cyclic": lambda: SkewCyclicCode.from_defining_set(zoo.frobenius(32), [0, 2, 4]),
    "linearized": lambda: LinearizedRSCode(zoo.frobenius(25), 8, 2),
    "evaluation": lambda: LinearizedRSCode.from_evaluation_points(
        R := zoo.frobenius(9), R.base_ring().gen().powers(4), 2
    ),
}


@pytest.mark.parametrize("name", SMALL)
def test_lists_are_complete(name, rng):
    C = SMALL[name]()
    words, n, longest = list(C.generator_matrix().row_space()), C.length(), 0
    for radius in range(C.decoder("PGZ").decoding_radius() * 2 + 3):
        if C.base_field().order() == 25 and radius > 6:
            break
        D = C.decoder("List", radius=radius)
        for mixed in (True, False):
            u, v = rng.sample(words, 2)
            y = (
                vector([*u[: n // 2], *v[n // 2 :]])
                if mixed
                else C.ambient_space().random_element()
            )
            near = {tuple(c) for c in words if (y - c).hamming_weight() <= radius}
            found = D.decode_to_code(y)
            assert len(found) == len(near) and {*map(tuple, found)} == near
            weights = [(y - c).hamming_weight() for c in found]
            assert weights == sorted(weights)
            longest = max(longest, len(found))
    assert longest > 1


def test_the_sets_of_erasures_meet_every_error():
    for tau, n in combinations_with_replacement(range(1, 11), 2):
        for s in range(1, tau + 1):
            groups = [*map(set, _groups(n, tau, s))]
            for support in combinations(range(n), tau):
                assert any(len(group.intersection(support)) >= s for group in groups)


@pytest.mark.parametrize(("kind", "number"), generated.CASES)
def test_a_word_halfway_between_two_codewords(kind, number, rng):
    R = generated.ring(kind, rng)
    C = LinearizedRSCode(R, 2, 1)
    for n, k in [(3, 1), (4, 1), (6, 1 + 2 * (number % 2))]:
        try:
            C = LinearizedRSCode(R, n, k)
        except ValueError:  # The field has no code so long.
            break
    n, k, c = C.length(), C.dimension(), zoo.codeword(C, rng)
    light = C.encode([0] * (k - 1) + [1], "Systematic")
    radius = (n - k + 2) // 2
    y = c + vector(C.base_field(), [*light[: k - 1 + radius], *[0] * (n - k + 1 - radius)])
    found = C.decode_to_code(y, "List", radius=radius)
    assert c in found and c + light in found
    assert all(u in C and (y - u).hamming_weight() <= radius for u in found)
    assert C.decode_to_message(y, "List", radius=radius) == [*map(C.unencode, found)]


def test_conventions_and_refusals():
    C = SkewRSCode(zoo.frobenius(2**64), 33)
    D = C.decoder("List")
    assert D.decoding_radius() == 17 and "list-decoder" in D.decoder_type()
    assert loads(dumps(D)) == D != C.decoder("List", 18)
    c = C.random_element()
    assert D.decode_to_code(channels.StaticErrorRateChannel(C.ambient_space(), 17)(c)) == [c]
    assert D.decode_to_code(C.ambient_space().random_element()) == []
    assert C.decoder("List", radius=19).decoding_radius() == 19
    for radius in (20, 32, 10**9):
        with pytest.raises(ValueError, match="the largest that works is 19"):
            C.decoder("List", radius=radius)
    with pytest.raises(ValueError, match="infinite list; the largest that works is 4"):
        zoo.code("cyclotomic", 5).decoder("List", radius=5)
    with pytest.raises(ValueError, match="at least 0"):
        C.decoder("List", radius=-1)


def test_simulate_wants_one_nearest_codeword():
    C = SkewRSCode(zoo.frobenius(16), 4)
    noise = [channels.StaticErrorRateChannel(C.ambient_space(), w) for w in (1, 2, 3)]
    one, two, three = simulate(C, noise, 600, "List", seed=1).rows
    # Of the 15^2 errors in two positions, 15 lie halfway to another codeword.
    assert one.corrected == 600 and two.miscorrected == 0 and abs(two.detected - 40) < 20
    assert three.corrected == 0 and three.detected and three.miscorrected
    G = codes.ReedSolomonCode(C.base_field(), ZZ(15), 2)
    channel = channels.StaticErrorRateChannel(G.ambient_space(), 1)
    assert simulate(G, [channel], 3, G.decoder("GuruswamiSudan", tau=7)).rows[0].corrected == 3
