"""Codes with the parameters of Boucher, Geiselmann and Ulmer's records, arXiv math/0604603."""

from sage.all import GF

from sage_skewrs import SkewCyclicCode

# Over GF(4), from degree 0 up; 2 and 3 stand for a and a^2.
RECORDS = {
    (30, 16, 9): "323032121112011",
    (36, 20, 10): "10332022312131031",
    (40, 16, 15): "3020323111320111022231121",
    (48, 25, 13): "103100120103032002322131",
    (56, 30, 14): "331032323332011012332321001",
}


def record_code(parameters):
    F = GF(4, "a")
    symbols = [0, 1, F.gen(), F.gen() ** 2]
    g = F["x", F.frobenius_endomorphism()]([symbols[int(c)] for c in RECORDS[parameters]])
    return SkewCyclicCode(g, parameters[0])


def ternary_record_code():
    """The [44, 20, 17] code over GF(9)."""
    F = GF(9, "a", modulus=[-1, -1, 1])
    logs = {24: 0, 21: 0, 20: 0, 19: 7, 18: 3, 17: 4, 16: 3, 14: 5, 13: 5, 12: 4, 10: 2, 9: 7}
    logs |= {6: 4, 5: 5, 4: 7, 3: 3, 2: 7, 1: 2, 0: 4}
    g = [F.gen() ** logs[i] if i in logs else 0 for i in range(25)]
    return SkewCyclicCode(F["x", F.frobenius_endomorphism()](g), 44)
