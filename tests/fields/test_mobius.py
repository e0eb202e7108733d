from itertools import product

import pytest
from sage.all import GF, QQ, FunctionField, QuadraticField, matrix, set_random_seed

from sage_skewrs import SkewRSCode, mobius_automorphism
from tests import zoo


def order_by_iteration(sigma):
    z = sigma.domain().gen()
    image, order = sigma(z), 1
    while image != z:
        image, order = sigma(image), order + 1
    return order


def orders_in_pgl(F):
    found = set()
    # Every class but the identity has a companion matrix.
    for b, d in product(F, repeat=2):
        if b:
            M = matrix(F["t"], [[0, b], [1, d]])
            found.add(next(n for n in range(1, len(F) + 2) if (M**n).is_scalar()))
    return sorted({1, *found})


@pytest.mark.parametrize("q", [2, 3, 4, 5, 7, 8, 9, 11, 16])
@pytest.mark.parametrize("form", [FunctionField, lambda F, z: F[z].fraction_field()])
def test_exactly_the_orders_of_the_projective_group(q, form):
    F = GF(q, "a")
    K, orders = form(F, "z"), orders_in_pgl(F)
    for n in range(-1, q + 4):
        if n in orders:
            assert order_by_iteration(mobius_automorphism(K, n)) == n
        else:
            with pytest.raises(ValueError, match=f"choose from {str(orders)[1:-1]}$"):
                mobius_automorphism(K, n)


@pytest.mark.parametrize("K", [FunctionField(QQ, "z"), QQ["z"].fraction_field()])
def test_over_the_rationals(K):
    for n in (1, 2, 3, 4, 6):
        assert order_by_iteration(mobius_automorphism(K, n)) == n
    with pytest.raises(ValueError, match="choose from 1, 2, 3, 4, 6"):
        mobius_automorphism(K, 5)


@pytest.mark.parametrize(
    ("q", "n"), [(2, 2), (2, 3), (5, 5), (8, 7), (9, 10), (25, 26), (32, 33), (2**20, 17)]
)
def test_a_code_of_that_length_decodes(q, n, rng):
    K = FunctionField(GF(q, "a"), "z")
    C = SkewRSCode(K["x", mobius_automorphism(K, n)], min(n, 5))
    e = zoo.error(C, rng, C.decoder().decoding_radius())
    assert C.length() == n
    assert C.decode_to_code(C.gen() + e) == C.gen()


def test_the_seed_does_not_matter():
    K = FunctionField(GF(49, "a"), "z")
    images = set()
    for seed in range(3):
        set_random_seed(seed)
        images.add(tuple(str(mobius_automorphism(K, n)(K.gen())) for n in (48, 50)))
    assert len(images) == 1


def test_bad_input():
    for field in (GF(5), GF(5)["z"], FunctionField(QuadraticField(5, "r"), "z"), 4):
        with pytest.raises(TypeError, match="rational function field over a finite field or QQ"):
            mobius_automorphism(field, 2)
    with pytest.raises(TypeError, match="order must be an integer"):
        mobius_automorphism(FunctionField(GF(2), "z"), 2.5)
