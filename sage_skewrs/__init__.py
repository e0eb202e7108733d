r"""
Skew Reed-Solomon codes for SageMath

EXAMPLES::

    sage: from sage_skewrs import SkewRSCode
    sage: F.<a> = GF(2^8)
    sage: R.<x> = F['x', F.frobenius_endomorphism()]
    sage: SkewRSCode(R, 5)
    [8, 4, 5] skew Reed-Solomon code over GF(256)
"""

# Sage's modules import each other in cycles, which only sage.all enters safely.
try:
    import sage.all  # noqa: F401
except ModuleNotFoundError as missing:
    raise ImportError(
        "sage_skewrs needs SageMath: install it with 'sage -pip install .', "
        "or get Sage from pip with 'pip install \".[passagemath]\"'"
    ) from missing

from sage.coding.decoder import DecodingError

from . import examples
from .codes.enumeration import skew_cyclic_codes
from .codes.linear import AnyFieldLinearCode
from .codes.skew_bch import SkewBCHCode
from .codes.skew_cyclic import SkewCyclicCode
from .codes.skew_rs import SkewRSCode
from .decoders.berlekamp_massey import BerlekampMasseyDecoder
from .decoders.error_erasure import ErrorErasureDecoder
from .decoders.pgz import PGZDecoder
from .decoders.rank import RankDecoder
from .decoders.sugiyama import SugiyamaDecoder
from .decoders.support_search import SupportSearchDecoder
from .decoders.trace import PGZTrace
from .encoders.convolutional import ConvolutionalEncoder
from .encoders.polynomial import PolynomialEncoder
from .encoders.systematic import SystematicEncoder
from .encoders.vector import VectorEncoder
from .fields.mobius import mobius_automorphism
from .fields.normal_basis import NormalBasis
from .fields.skew_polynomials import multiples_matrix, right_evaluation, skew_norm
from .simulation.channel import RankErrorChannel
from .simulation.experiment import simulate

__version__ = "0.1.0"

__all__ = [
    "AnyFieldLinearCode",
    "DecodingError",
    "NormalBasis",
    "PGZTrace",
    "RankErrorChannel",
    "SkewBCHCode",
    "SkewCyclicCode",
    "SkewRSCode",
    "examples",
    "mobius_automorphism",
    "multiples_matrix",
    "right_evaluation",
    "simulate",
    "skew_cyclic_codes",
    "skew_norm",
]

# A code has the encoders and decoders of its class and of that class's bases.
AnyFieldLinearCode._encoders = {"Systematic": SystematicEncoder}
AnyFieldLinearCode._decoders = {"SupportSearch": SupportSearchDecoder}
SkewCyclicCode._encoders = {
    "Vector": VectorEncoder,
    "Polynomial": PolynomialEncoder,
    "Convolutional": ConvolutionalEncoder,
}
SkewBCHCode._decoders = {
    "PGZ": PGZDecoder,
    "BerlekampMassey": BerlekampMasseyDecoder,
    "Sugiyama": SugiyamaDecoder,
    "ErrorErasure": ErrorErasureDecoder,
}
SkewRSCode._decoders = {**SkewBCHCode._decoders, "Rank": RankDecoder}
