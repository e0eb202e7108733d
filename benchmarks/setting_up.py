"""Rows for the time from nothing to the first decoded word, over GF(q)(z)."""

from math import log
from time import perf_counter

from sage.all import GF, FunctionField

from sage_skewrs import SkewRSCode, mobius_automorphism


def _seconds(q, n):
    start = perf_counter()
    K = FunctionField(GF(q, "a"), "z")
    C = SkewRSCode(K["x", mobius_automorphism(K, n)], 3)
    c = C.encode([1, K.gen()] + [0] * (n - 4))
    assert C.decode_to_code(c + K.gen() * C.ambient_space().gen(1)) == c
    return perf_counter() - start


def function_fields():
    for q, short, long in [(4096, 35, 105), (256, 85, 255)]:
        _seconds(q, 5)
        first, last = _seconds(q, short), _seconds(q, long)
        case = f"GF({q})(z)"
        yield case, f"set-up at n = {long}, in seconds", last, None
        yield (
            case,
            f"exponent of n from {short} to {long}",
            log(last / first, long / short),
            ("≤", 3),
        )
