"""Rows for long streams through a convolutional code, with t streams replaced by noise."""

from sage.all import sample

from sage_skewrs import examples

from . import cases


def _contestants(E, T):
    C = E.code()
    F, n, k = E.generator_matrix().base_ring().base_ring(), C.length(), C.dimension()
    space = F**k

    def message():
        return [space.random_element() for _ in range(T)]

    def received():
        blocks, hit = message(), sample(range(n), (n - k) // 2)
        sent = E.encode_stream(blocks)
        for block in sent:
            for j in hit:
                block[j] = F.random_element()
        return sent, blocks

    return {
        ("encode_stream", T): (E.encode_stream, lambda: (message(), None)),
        ("decode_stream", T): (E.decode_stream, received),
    }


def streams():
    for case, C in [
        ("GF(4)(z), δ = 5", examples.convolutional_code()),
        ("GF(7)(z), δ = 5", cases.function_field_code(7, 8, 5)),
        ("GF(8)(z), δ = 7", cases.function_field_code(8, 9, 7)),
    ]:
        E = C.encoder("Convolutional")
        time = cases.race({**_contestants(E, 1000), **_contestants(E, 10000)}, 3)
        for name in ("encode_stream", "decode_stream"):
            ratio = time[name, 10000] / time[name, 1000]
            rate = 10000 * int(C.length()) / time[name, 10000] / 1000
            yield case, f"{name}, T = 10,000 / T = 1,000", ratio, ("≤", 15)
            yield case, f"{name}, thousands of symbols a second", rate, None
