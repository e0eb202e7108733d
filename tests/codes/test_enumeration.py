from collections import Counter
from itertools import islice, product

import pytest
from sage.all import GF, gaussian_binomial

from sage_skewrs import skew_cyclic_codes
from tests import zoo


@pytest.mark.parametrize(
    ("n", "counts"), [(2, [1, 3, 1]), (4, [1, 3, 7, 3, 1]), (6, [1, 3, 6, 15, 6, 3, 1])]
)
def test_known_counts_over_gf4(n, counts):
    R = zoo.frobenius(4)
    codes = list(skew_cyclic_codes(R, n))
    assert len(set(codes)) == len(codes)
    assert Counter(C.dimension() for C in codes) == dict(enumerate(counts))
    for k in range(n + 1):
        assert Counter(skew_cyclic_codes(R, n, k)) == Counter(
            C for C in codes if C.dimension() == k
        )


@pytest.mark.parametrize(
    ("q", "power", "n", "degree"),
    [
        (4, 1, 8, 4),
        (4, 1, 10, 4),
        (4, 1, 12, 4),
        (4, 1, 14, 3),
        (8, 2, 6, 3),
        (8, 1, 9, 3),
        (9, 1, 6, 3),
        (9, 1, 8, 3),
        (16, 2, 6, 2),
        (16, 2, 10, 2),
        (25, 1, 6, 2),
        (27, 1, 6, 2),
    ],
)
def test_against_trying_every_polynomial(q, power, n, degree):
    R = zoo.frobenius(q, power)
    modulus = R.gen() ** n - 1
    monic = (R([*low, 1]) for low in product(R.base_ring(), repeat=degree))
    expected = Counter(tuple(g.list()) for g in monic if not modulus.right_quo_rem(g)[1])
    found = skew_cyclic_codes(R, n, n - degree)
    assert Counter(tuple(C.generator_polynomial().list()) for C in found) == expected


def test_at_the_order_the_codes_are_the_subspaces_of_the_field():
    R = zoo.by_image(GF(16, "a"), lambda a: a**8)
    codes = list(skew_cyclic_codes(R, 4))
    assert all(C.polynomial_ring() is R for C in codes)
    assert len(codes) == sum(gaussian_binomial(4, k, 2) for k in range(5))


def test_it_is_lazy():
    assert len(set(islice(skew_cyclic_codes(zoo.frobenius(2**20), 20), 30))) == 30


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("GF(4)(z)", (5,), "needs a finite field"),
        ("givaro", (8,), "multiple of 6"),
        ("givaro", (6, 7), "at most the length"),
    ],
)
def test_bad_arguments_are_refused_before_iterating(name, arguments, message):
    with pytest.raises(ValueError, match=message):
        skew_cyclic_codes(zoo.ring(name), *arguments)
