"""Print komm's seconds for one frame of the code (117, 155). This runs in komm's own venv."""

import json
import sys
from time import perf_counter

import komm
import numpy

received, message = map(numpy.array, json.load(sys.stdin))
code = komm.ConvolutionalCode([[0o117, 0o155]])
frames = komm.TerminatedConvolutionalCode(code, len(message), "zero-termination")
decoder = komm.ViterbiDecoder(frames, input_type="hard")
decoder.decode(received)  # Its tables are not charged to it.
start = perf_counter()
decoded = decoder.decode(received)
print(perf_counter() - start)
assert (decoded == message).all()
