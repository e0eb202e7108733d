from math import prod

import pytest
from sage.all import GF, dumps, loads, matrix

from sage_skewrs import (
    AnyFieldLinearCode,
    SkewBCHCode,
    SkewConstacyclicCode,
    SkewCyclicCode,
    SkewCyclicCodes,
)
from tests import generated, zoo


def assert_is_a_module(C, rng):
    R, n, a, sigma = (
        C.polynomial_ring(),
        C.length(),
        C.constant(),
        C.polynomial_ring().twisting_morphism(),
    )
    assert C.check_polynomial() * C.generator_polynomial() == R.gen() ** n - a
    c = zoo.codeword(C, rng)
    shifts = [c]
    for _ in range(2 * n + 1):
        shifts.append(C.skew_shift(shifts[-1]))
    assert shifts[1].list() == [a * sigma(c[-1]), *map(sigma, c[:-1])] and shifts[1] in C
    assert (
        C.skew_shift(c, 2 * n + 1) == shifts[-1]
        and C.skew_shift(shifts[-1], -n - 2) == shifts[n - 1]
    )
    dual = C.dual_code()
    assert (dual.constant(), dual.dimension()) == (1 / a, n - C.dimension())
    assert not any(u * v for u in C.gens() for v in dual.gens()) and dual.dual_code() == C
    for name in C.encoders_available():
        assert C.encode(C.unencode(c, name), name) == c
    assert C.decode_to_code(c + zoo.error(C, rng, C.decoder().decoding_radius())) == c


@pytest.mark.parametrize("name", [*zoo.MAIN, "Q(z)", "constants move", "three variables", "tower"])
@pytest.mark.parametrize("n", [1, 4])
def test_any_length_over_any_field(name, n, rng):
    R = zoo.ring(name)
    root = R.base_ring().gen() + 1
    C = SkewConstacyclicCode(root * (R.gen() - root), n)
    assert C.constant() == prod(zoo.orbit(R, root, n))
    assert_is_a_module(C, rng)
    assert_is_a_module(C.dual_code(), rng)
    assert (stored := loads(dumps(C))) == C and stored.constant() == C.constant()


@pytest.mark.parametrize(("kind", "round_"), generated.CASES[: 2 * generated.ROUNDS])
def test_over_generated_fields(kind, round_, rng):
    R = generated.ring(kind, rng)
    family = SkewCyclicCodes(
        R, rng.randint(2, 6), constant=rng.choice([1, zoo.element(R.base_ring(), rng)])
    )
    A, B = family.random_element(), family.random_element()
    assert A in family and A.polynomial_ring() is R
    assert_is_a_module(A, rng)
    plain = AnyFieldLinearCode(B.generator_matrix())
    assert (A + plain, A & plain) == (A + B, A & B)
    assert (A + B).constant() == (A & B).constant() == A.constant()


def test_a_skew_cyclic_code_is_one(rng):
    C = SkewConstacyclicCode(zoo.code("ntl", 5).generator_polynomial(), 10)
    assert C.decoder("PGZ").error(e := zoo.error(C, rng, 2)) == e


def test_hermitian_duals_and_hulls():
    B, C = SkewBCHCode(zoo.frobenius(16), 8, 3), zoo.code("givaro", 3)
    R = zoo.frobenius(9)
    twisted = SkewConstacyclicCode(R.gen() - R.base_ring().gen(), 5)
    for code in (
        B,
        C,
        C.shortened([0]),
        C.extended_code(),
        twisted,
        SkewCyclicCode(zoo.frobenius(4)([1, 1]), 6),
    ):
        r, G = code.base_field().order().sqrt(), code.generator_matrix()
        dual, bar = code.hermitian_dual_code(), G.apply_map(lambda u, r=r: u**r)
        assert dual.generator_matrix().row_space() == bar.right_kernel()
        assert ("PGZ" in dual.decoders_available()) == ("PGZ" in code.decoders_available())
        assert code.hull().dimension() == G.nrows() - (G * G.T).rank()
        assert code.hull(hermitian=True).dimension() == G.nrows() - (G * bar.T).rank()
    assert twisted.hermitian_dual_code().constant() == twisted.constant() ** -3
    for code in (zoo.code("cyclotomic", 3), AnyFieldLinearCode(matrix(GF(8), [[1]]))):
        with pytest.raises(ValueError, match="square order"):
            code.hermitian_dual_code()


def test_refusals():
    R = zoo.frobenius(9)
    x, a = R.gen(), R.base_ring().gen()
    for call, message in [
        (lambda: SkewConstacyclicCode(x - a, 3, a), r"x\^3 - \(a\), but of x\^3 - \("),
        (lambda: SkewConstacyclicCode(x - a, 3, 0), "must not be zero"),
        (lambda: SkewConstacyclicCode(x, 3), "for any a"),
        (lambda: SkewConstacyclicCode(x**2 + 1, 3), "for any a"),
        (lambda: SkewConstacyclicCode(x**4 + 1, 3), "for any a"),
        (lambda: SkewConstacyclicCode(0 * x, 3), "no right divisor"),
        (lambda: SkewConstacyclicCode(x - 1, 10**9), "limit"),
        (lambda: SkewCyclicCode(x - 1, 3), "SkewConstacyclicCode"),
        (lambda: SkewCyclicCode(x - a, 2), "SkewConstacyclicCode"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
