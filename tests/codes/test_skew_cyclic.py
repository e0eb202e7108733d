import pytest
from sage.all import GF, LinearCode, matrix, vector

from sage_skewrs import NormalBasis, SkewCyclicCode, SkewRSCode, examples, skew_cyclic_codes
from tests import zoo

KINDS = [*zoo.MAIN, "finite hom", "pari binary", "GF(7)(z)", "constants move", "Frac Q"]


@pytest.mark.parametrize("name", KINDS)
@pytest.mark.parametrize("indices", [[1], [0, 2], [0, 1, 3]])
def test_a_code_from_a_defining_set(name, indices, rng):
    R = zoo.ring(name)
    C = SkewCyclicCode.from_defining_set(R, indices)
    g, h, n = C.generator_polynomial(), C.check_polynomial(), C.length()
    assert h * g == g * h == R.gen() ** n - 1
    assert C.defining_set() == indices
    assert SkewCyclicCode(zoo.element(C.base_field(), rng) * g) == C
    assert SkewCyclicCode(g).defining_set() == indices
    assert C.minimum_distance() == zoo.distance(C)

    c = zoo.codeword(C, rng)
    assert C.skew_shift(c).list() == (R.gen() * R(c.list()) % (h * g)).padded_list(n)
    assert C.skew_shift(c) in C
    assert C.skew_shift(C.skew_shift(c, 2), -2) == C.skew_shift(c, n) == c
    assert C.encode(c[: C.dimension()], "Systematic") == c
    assert C.decode_to_code(c + zoo.error(C, rng, C.decoder().decoding_radius())) == c

    dual = C.dual_code()
    assert dual.dimension() == len(indices)
    assert not C.generator_matrix() * dual.generator_matrix().T
    assert dual.defining_set() == [j for j in range(n) if j not in indices]
    assert dual.dual_code() == C


@pytest.mark.parametrize("name", zoo.MAIN)
def test_sum_and_intersection(name):
    A, B = (SkewCyclicCode.from_defining_set(zoo.ring(name), s) for s in ([0, 2], [2, 3]))
    assert (A + B).defining_set() == A.sum(B).defining_set() == [2]
    assert (A & B).defining_set() == A.intersection(B).defining_set() == [0, 2, 3]
    plain = B.punctured([])
    assert (A + plain, A & plain) == (A + B, A & B)
    with pytest.raises(ValueError, match="one length"):
        A + B.punctured([0])
    with pytest.raises(ValueError, match="one field"):
        A & zoo.code("ntl", 3)


@pytest.mark.parametrize(("q", "n"), [(4, 6), (9, 4), (8, 6), (4, 10)])
def test_all_short_codes_against_sage(q, n, rng):
    codes = [C for C in skew_cyclic_codes(zoo.frobenius(q), n) if 0 < q ** C.dimension() < 5000]
    for C in rng.sample(codes, 25):
        space = C.generator_matrix().row_space()
        weights = [c.hamming_weight() for c in space]
        assert C.weight_distribution() == [weights.count(w) for w in range(n + 1)]
        assert C.minimum_distance() == min(filter(None, weights), default=n + 1)
        assert C.dual_code().generator_matrix().row_space() == space.complement()
        other = rng.choice(codes)
        other_space = other.generator_matrix().row_space()
        assert (C + other).generator_matrix().row_space() == space + other_space
        assert (C & other).generator_matrix().row_space() == space.intersection(other_space)


@pytest.mark.parametrize("name", zoo.MAIN)
def test_longer_than_the_order(name):
    R, n = zoo.ring(name), zoo.RINGS[name][0]
    C = SkewCyclicCode(R.gen() ** n - 1, 2 * n)
    assert (C.dimension(), C.minimum_distance()) == (n, 2)
    assert C.dual_code().generator_polynomial() == R.gen() ** n + 1


@pytest.mark.parametrize("name", zoo.MAIN)
def test_the_zero_code_and_the_whole_space(name, rng):
    R, n = zoo.ring(name), zoo.RINGS[name][0]
    zero, whole = SkewCyclicCode(R.gen() ** n - 1), SkewCyclicCode(R(1))
    y = zoo.error(whole, rng, 1)
    assert (zero.dimension(), zero.cardinality(), list(zero)) == (0, 1, [0 * y])
    assert (zero.minimum_distance(), whole.minimum_distance()) == (n + 1, 1)
    assert (zero.dual_code(), whole.dual_code()) == (whole, zero)
    assert (zero.defining_set(), whole.defining_set()) == (list(range(n)), [])
    assert (zero.decode_to_code(y), whole.decode_to_code(y)) == (0, y)
    assert y not in zero
    for encoder in ("Vector", "Polynomial", "Systematic"):
        assert zero.encode([], encoder) == zero.random_element() == 0 * y
        assert whole.encode(whole.unencode(y, encoder), encoder) == y


def test_refusals():
    R = zoo.frobenius(4)
    x, a = R.gen(), R.base_ring().gen()
    for arguments, message in [
        ((x**2 + a, 4), "not a right divisor of x\\^4 - 1: the remainder is"),
        ((x**3 + 1,), "not a right divisor"),
        ((R(0),), "no right divisor"),
        ((x + 1, 3), "multiple of 2"),
        ((x + 1, 0), "multiple of 2"),
        ((x + 1, 4.0), "must be an integer"),
        ((GF(4, "a")["x"].gen() + 1,), "commutative"),
    ]:
        with pytest.raises((TypeError, ValueError), match=message):
            SkewCyclicCode(*arguments)
    with pytest.raises(ValueError, match="no defining set"):
        SkewCyclicCode(zoo.ring("givaro").gen() ** 2 - 1).defining_set()


@pytest.mark.parametrize(("name", "delta", "offset"), zoo.SHAPES)
def test_the_dual_of_a_skew_rs_code(name, delta, offset, rng):
    C = zoo.code(name, delta, offset)
    dual = C.dual_code()
    assert isinstance(dual, SkewRSCode)
    assert dual.dimension() == delta - 1
    assert not C.generator_matrix() * dual.generator_matrix().T
    e = zoo.error(dual, rng, C.dimension() // 2)
    assert dual.decode_to_code(dual.gen() + e) == dual.gen()


@pytest.mark.parametrize("name", KINDS)
@pytest.mark.parametrize("delta", [2, 4, 5])
def test_a_generator_is_recognised(name, delta, rng):
    R = zoo.ring(name)
    alpha = NormalBasis(R.twisting_morphism()).dual().alpha()
    for C in (zoo.code(name, delta, 3), SkewRSCode(R, delta, alpha, 3)):
        g = zoo.element(C.base_field(), rng) * C.generator_polynomial()
        found = SkewRSCode.from_generator_polynomial(g)
        assert found.generator_polynomial() == C.generator_polynomial()
        assert SkewRSCode.from_generator_polynomial(g, C.normal_basis().alpha()).offset() == 3


@pytest.mark.parametrize("q", [16, 32, 81])
def test_recognition_against_trying_every_alpha(q):
    R = zoo.frobenius(q)
    F, n = R.base_ring(), R.base_ring().degree()
    normal = [u for u in F if zoo.rank_over_fixed_field(R, zoo.orbit(R, u, n)) == n]
    rs = {SkewRSCode(R, delta, u) for u in normal for delta in range(2, n + 1)}
    for C in skew_cyclic_codes(R, n):
        if C in rs:
            assert SkewRSCode.from_generator_polynomial(C.generator_polynomial()) == C
        else:
            with pytest.raises(ValueError, match="not skew RS"):
                SkewRSCode.from_generator_polynomial(C.generator_polynomial())
    for g in (R.gen(), R.gen() ** 2 + F.gen(), R(0)):
        with pytest.raises(ValueError, match="not skew RS"):
            SkewRSCode.from_generator_polynomial(g)


def test_equality_is_that_of_subspaces():
    C = examples.block_code()
    twins = [SkewCyclicCode(C.generator_polynomial()), C.punctured([]), examples.block_code()]
    assert len({C, *twins}) == 1
    assert LinearCode(C.generator_matrix()) == C
    assert SkewRSCode(C.polynomial_ring(), 5, C.normal_basis().alpha(), 1) != C
    assert C != 5


def test_systematic_positions():
    C = SkewCyclicCode(zoo.frobenius(4).gen() ** 2 + 1, 4)
    E = C.encoder("Systematic", systematic_positions=[3, 0])
    assert E.generator_matrix() == matrix(C.base_field(), [[0, 1, 0, 1], [1, 0, 1, 0]])
    assert E.unencode([0, 1, 0, 1]) == vector(C.base_field(), [1, 0])
    assert [C.is_information_set(s) for s in ([0, 1], [0, 2], [0], [0, 0], [0, 9])] == [
        1,
        0,
        0,
        0,
        0,
    ]
