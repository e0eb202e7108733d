from itertools import product

import pytest
from sage.all import GF, codes, matrix, vector

from sage_skewrs import SkewBCHCode, SkewRSCode
from tests import zoo


def rank_error(C, rng, rank):
    """A vector of rank at most ``rank``, with coordinates that are traces."""
    R, L, n = C.polynomial_ring(), C.base_field(), C.length()
    fixed = [sum(zoo.orbit(R, u, n)) for u in (C.normal_basis().alpha(), zoo.element(L, rng))]
    lines = (vector(L, [rng.choice([0, 1, 1, *fixed]) for _ in range(n)]) for _ in range(rank))
    return sum((zoo.element(L, rng) * line for line in lines), vector(L, n))


@pytest.mark.parametrize(("name", "delta", "offset"), zoo.SHAPES)
def test_errors_of_every_rank(name, delta, offset, rng):
    C = zoo.code(name, delta, offset)
    D, c, t = C.decoder("Rank"), zoo.codeword(C, rng), (delta - 1) // 2
    for rank in range(t + 2):
        e = rank_error(C, rng, rank)
        assert C.rank_weight(e) == zoo.rank_over_fixed_field(C.polynomial_ring(), e)
        found = zoo.outcome(D.decode_to_code, c + e)
        if C.rank_weight(e) <= t:
            assert found == c
        elif found is not None:
            assert found in C
            assert C.rank_weight(c + e - found) <= t


@pytest.mark.parametrize(("q", "delta"), [(8, 3), (16, 3), (16, 4)])
def test_every_coset_against_brute_force(q, delta):
    C = SkewRSCode(zoo.frobenius(q), delta)
    F, D, H = C.base_field(), C.decoder("Rank"), C.parity_check_matrix()
    errors = [u * vector(F, line) for u in F for line in product(GF(2), repeat=C.length())]
    leaders = {tuple(H * e): e for e in errors}
    for y, _ in zoo.cosets(C, 0):
        assert zoo.outcome(D.error, y) == leaders.get(tuple(H * y))


@pytest.mark.filterwarnings("ignore:This class/method/function is marked as experimental")
@pytest.mark.parametrize(("p", "n", "delta", "offset"), [(2, 8, 5, 0), (2, 9, 8, 4), (3, 6, 5, 1)])
def test_against_sage_gabidulin(p, n, delta, offset, rng):
    R = zoo.frobenius(p**n)
    C = SkewRSCode(R, delta, offset=offset)
    points = zoo.orbit(R, C.normal_basis().dual().alpha(), 3 * n)[offset + delta - 1 :][:n]
    G = codes.GabidulinCode(R.base_ring(), n, C.dimension(), GF(p), R.twisting_morphism(), points)
    assert G.generator_matrix().row_space() == C.generator_matrix().row_space()
    for _ in range(3):
        e = rank_error(C, rng, (delta - 1) // 2)
        y = zoo.codeword(C, rng) + e
        assert C.rank_weight(e) == matrix([u._vector_() for u in e]).rank()
        assert C.decode_to_code(y, "Rank") == G.decode_to_code(y, "Gao")


@pytest.mark.parametrize("power", [1, 2, 3])
def test_rank_weights_of_long_words_in_odd_characteristic(power):
    C = SkewBCHCode(zoo.frobenius(3**6, power), 72, 2).surrounding_code()
    h = C.parity_check_matrix()[0]
    fixed = sum(zoo.orbit(C.polynomial_ring(), h[0] ** 2, 72)) or 1
    for rank in (1, 40, 71, 72):
        assert C.rank_weight([h[j % rank] * fixed**j for j in range(72)]) == rank
