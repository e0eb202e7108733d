"""One small object of each class that can be saved.

``sage -python -m tests.samples FILE`` writes them to a file. The files in
``tests/pickles`` were made so, and must load for ever: add files, never replace one.
"""

import sys

from sage.all import channels, save

from sage_skewrs import RankErrorChannel, SkewBCHCode, SkewCyclicCode, simulate
from tests import zoo


def samples():
    found = {"long cyclic": SkewCyclicCode(zoo.frobenius(4)([1, 0, 1, 0, 1]), 6)}
    B = SkewBCHCode(zoo.frobenius(8, 2), 6, 3, offset=1)
    noise = [RankErrorChannel(B, 1, 1), channels.ErrorErasureChannel(B.ambient_space(), 0, 3)]
    found |= {
        "BCH": B,
        "BCH: dual": B.dual_code(),
        "BCH: decoder": B.decoder(),
        "BCH: trace": B.decoder().trace(B.ambient_space().gen(1)),
        "channel": noise[0],
        "result": simulate(B, noise, 5, seed=0),
    }
    for name in zoo.MAIN:
        C = zoo.code(name, 4, 1)
        found |= {
            f"{name}: code": C,
            f"{name}: cyclic": SkewCyclicCode.from_defining_set(zoo.ring(name), [0, 2]),
            f"{name}: punctured": C.punctured([0]),
            f"{name}: basis": C.normal_basis(),
            f"{name}: trace": C.decoder("PGZ").trace(C.ambient_space().gen(1)),
        }
        for encoder in C.encoders_available():
            found[f"{name}: {encoder} encoder"] = C.encoder(encoder)
        for decoder, tool in C.decoders_available(True).items():
            if tool.__module__.startswith("sage_skewrs"):
                found[f"{name}: {decoder} decoder"] = C.decoder(decoder)
    return found


if __name__ == "__main__":
    save(samples(), sys.argv[1])
