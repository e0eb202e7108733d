"""Particular fields on which a shortcut, or Sage, is apt to go wrong."""

import pytest
from sage.all import GF, QQ, FunctionField, NumberField, latex, polygen, prod

from sage_skewrs import SkewBCHCode, SkewRSCode, mobius_automorphism
from sage_skewrs._backends.factoring import irreducible_factors
from tests import zoo

X = polygen(QQ)


@pytest.mark.parametrize(
    "f", [27 * X**3 - 90 * X**2 + 51 * X + 41, 5 * X**3 - 38 * X**2 - 19 * X - 1]
)
@pytest.mark.parametrize("decoder", ["PGZ", "BerlekampMassey", "Sugiyama", "ErrorErasure", "Rank"])
def test_polynomials_that_are_not_monic(f, decoder):
    K = NumberField(f, "a")
    a = K.gen()
    for sigma in (s for s in K.automorphisms() if s(a) != a):
        for alpha in (None, a**2 + a + 1):
            C = SkewRSCode(K["x", sigma], 3, alpha)
            assert [C.decode_to_code(a * e, decoder) for e in C.ambient_space().gens()] == [0] * 3


@pytest.mark.parametrize("L", [zoo.ring("tower").base_ring(), GF(64).over(GF(4))])
@pytest.mark.filterwarnings("ignore:Hashing for Fraction Field")  # From Sage's own K["x", sigma].
def test_towers(L):
    R = L["x", L.hom([L.gen() ** 4])]
    assert repr(SkewRSCode(R, 3)) == "[3, 1, 3] skew Reed-Solomon code over GF(64)"
    assert latex(SkewBCHCode(R, 6, 3)).count(r"\mathbb{F}_{2^{6}}") == 1
    K = FunctionField(L, "z")
    C = SkewRSCode(K["x", mobius_automorphism(K, 3)], 3)
    assert repr(C).endswith("GF(64)(z)") and C.decode_to_code([0, K.gen(), 0]) == 0
    E = C.encoder("Convolutional")
    assert E.decode_stream([[1, *b[1:]] for b in E.encode_stream([L.gen()])])[0][0] == L.gen()
    assert SkewRSCode(K["x", mobius_automorphism(K, 5)], 2).length() == 5


def test_names_that_pari_reserves():
    K = FunctionField(GF(4, "omega"), "z")
    C = SkewRSCode(K["x", mobius_automorphism(K, 5)], 3)
    assert C.decode_to_message(C.encode([1, K.gen(), 0])).list() == [1, K.gen(), 0]
    F = GF(2**20, "omega")
    C = SkewRSCode(F["x", F.frobenius_endomorphism(4)], 3)
    assert "e = omega^777*x" in repr(C.decoder().trace([0, F.gen() ** 777, 0, 0, 0]))


def test_a_long_code_in_characteristic_two():
    K = FunctionField(GF(4096, "a"), "z")
    C = SkewRSCode(K["x", mobius_automorphism(K, 105)], 3)
    assert C.decode_to_code([0, K.gen()] + [0] * 103) == 0


@pytest.mark.parametrize(("q", "n"), [(4, 105), (4, 255), (16, 119), (9, 40), (2, 127)])
def test_factoring_long_sparse_polynomials(q, n):
    f = polygen(GF(q, "omega")) ** n - 1
    factors = irreducible_factors(f)
    cosets = {frozenset(j * q**i % n for i in range(n)) for j in range(n)}
    assert prod(factors) == f and [g.degree() for g in factors] == sorted(map(len, cosets))


@pytest.mark.slow
def test_the_embedding_of_a_large_field_is_the_least_root():
    C = SkewBCHCode(zoo.frobenius(2**100, 50), 4, 2)
    root = C.embedding()(C.base_field().gen())
    assert C.base_field().modulus()(root) == 0
    assert root == min(
        (root ** (2**i) for i in range(100)), key=lambda u: u.polynomial().change_ring(QQ)(2)
    )
