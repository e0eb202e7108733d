"""Encoding streams of symbols with a shift register."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import islice

from sage.coding.decoder import DecodingError
from sage.misc.cachefunc import cached_method
from sage.rings.integer_ring import ZZ

from .._backends.polynomials import PolynomialConverter
from .._common.input import read_blocks, read_integer, read_positions
from .._common.kinds import field_name, finite_constants
from .._common.limits import MAX_ENTRIES
from .._common.types import Code, Element, Integer, Matrix, Vector, Word
from .._common.words import words_of
from .._search import trellis as _trellis
from ._base import BaseEncoder
from ._minimal_basis import minimal_basis, right_inverse, row_degree

__all__ = ["ConvolutionalEncoder"]


def _streams(blocks: list[list[Element]], width: int) -> list[list[Element]]:
    return [[block[j] for block in blocks] for j in range(width)]


class ConvolutionalEncoder(BaseEncoder):
    r"""
    The encoder ``"Convolutional"``: a minimal feed-forward shift register.

    It needs a code over `\GF{q}(z)`, where `z` is the delay. Polynomial
    messages give polynomial codewords, and back.

    EXAMPLES::

        sage: from sage_skewrs import SkewRSCode, mobius_automorphism
        sage: K.<z> = FunctionField(GF(2))
        sage: E = SkewRSCode(K['x', mobius_automorphism(K, 3)], 3).encoder("Convolutional"); E
        Convolutional encoder for [3, 1, 3] skew Reed-Solomon code over GF(2)(z)
        sage: E.unencode(E.encode([z^2 + 1]))
        (z^2 + 1)
    """

    _name = "Convolutional"
    _needs = "a code over GF(q)(z)"

    @classmethod
    def _serves(cls, code: Code) -> bool:
        return finite_constants(code.base_ring()) is not None

    def __init__(self, code: Code) -> None:
        field = words_of(code, "Convolutional encoder").field
        if not self._serves(code):
            raise ValueError(
                f"the Convolutional encoder needs {self._needs}, not {field_name(field)}; "
                "use the default encoder"
            )
        super().__init__(code)
        self._symbols = finite_constants(field)
        self._polynomials = field.gen().numerator().parent()
        self._converter = PolynomialConverter(self._polynomials)

    @cached_method
    def generator_matrix(self) -> Matrix:
        r"""
        Return a minimal basic generator matrix over `\GF{q}[z]`, with rows by rising degree.

        EXAMPLES::

            sage: from sage_skewrs import SkewRSCode, mobius_automorphism
            sage: K.<z> = FunctionField(GF(2))
            sage: C = SkewRSCode(K['x', mobius_automorphism(K, 3)], 3)
            sage: C.generator_matrix("Convolutional")
            [              z + 1 z^4 + z^3 + z^2 + z                 z^3]
        """
        return minimal_basis(self._code.parity_check_matrix(), self._polynomials)

    @cached_property
    def _inverse(self) -> Matrix:
        return right_inverse(self.generator_matrix())

    def _message(self, entries: list[Element]) -> Vector:
        return self._words.vector(entries) * self._inverse

    def forney_indices(self) -> list[Integer]:
        """
        Return the lengths of the `k` registers: the degrees of the generator's rows.

        EXAMPLES::

            sage: from sage_skewrs import SkewRSCode, examples
            sage: R = examples.convolutional_code().polynomial_ring()
            sage: SkewRSCode(R, 3).encoder("Convolutional").forney_indices()
            [2, 2, 4]
        """
        return [ZZ(row_degree(row)) for row in self.generator_matrix().rows()]

    def degree(self) -> Integer:
        """
        Return the sum of the Forney indices; there are `q` to this power states.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: examples.convolutional_code().dual_code().encoder("Convolutional").degree()
            8
        """
        return ZZ(sum(self.forney_indices()))

    def memory(self) -> Integer:
        """
        Return the largest Forney index: the number of blocks that empty the registers.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: examples.convolutional_code().encoder("Convolutional").memory()
            8
        """
        return ZZ(max(self.forney_indices(), default=0))

    @cached_property
    def _encode_streams(self) -> Callable:
        return self._converter.multiplier(self.generator_matrix())

    @cached_property
    def _unencode_streams(self) -> Callable:
        return self._converter.multiplier(self._inverse)

    def _blocks(self, streams: list[list[Element]], number: int) -> list[Vector]:
        space = self._symbols ** len(streams)
        padded = [stream + [self._symbols.zero()] * (number - len(stream)) for stream in streams]
        return [space([stream[i] for stream in padded]) for i in range(number)]

    def encode_stream(self, blocks: Iterable[Word]) -> list[Vector]:
        r"""
        Encode `T` blocks of `k` symbols of `\GF{q}` as `T` + memory blocks of `n`.

        The ``blocks`` are vectors, lists or tuples, or the rows of a matrix.

        EXAMPLES::

            sage: from sage_skewrs import SkewRSCode, mobius_automorphism
            sage: K.<z> = FunctionField(GF(2))
            sage: E = SkewRSCode(K['x', mobius_automorphism(K, 3)], 3).encoder("Convolutional")
            sage: E.encode_stream([[1], [1]])
            [(1, 0, 0), (0, 1, 0), (1, 0, 0), (0, 0, 1), (0, 0, 1), (0, 1, 0)]
        """
        k = int(self._code.dimension())
        message = read_blocks(blocks, self._symbols, k)
        streams = self._encode_streams(_streams(message, k))
        return self._blocks(streams, len(message) + self.memory())

    def decode_stream(
        self, blocks: Iterable[Word], erased: Iterable[int] | None = None
    ) -> list[Vector]:
        r"""
        Return the `T` blocks that were encoded, or raise ``DecodingError``.

        Output stream `j` is symbol `j` of every block. With `\nu` streams
        damaged in any way and `\epsilon` named in ``erased``, this succeeds
        whenever `2\nu + \epsilon < \delta`. Anything may stand in an erased stream.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: E = examples.convolutional_code().encoder("Convolutional")
            sage: sent = E.encode_stream([[0], [1], [1], [0]])
            sage: E.decode_stream([[None, None, 1, *b[3:]] for b in sent], erased=[0, 1])
            [(0), (1), (1), (0)]
        """
        code, n, memory = self._code, int(self._code.length()), self.memory()
        lost = [] if erased is None else read_positions(erased, n, "erased streams")
        cure = "use symbols of that field, and name lost streams in erased=[...]"
        received = read_blocks(blocks, self._symbols, n, lost, cure)
        if 0 < len(received) < memory:
            raise ValueError(
                f"the stream has {len(received)} blocks, fewer than the memory, {memory}; "
                "give every block that encode_stream returned"
            )
        number = max(len(received) - memory, 0)
        name = "ErrorErasure" if "ErrorErasure" in code.decoders_available() else "SupportSearch"
        word = self._words.read([*map(self._converter.from_list, _streams(received, n))])
        codeword = code.decoder(name)._correct(word, lost)
        if all(u.denominator().degree() == 0 for u in codeword):
            streams = [(u.numerator() // u.denominator()).list() for u in codeword]
            message = self._unencode_streams(streams)
            if all(len(stream) <= number for stream in message):
                return self._blocks(message, number)
        raise DecodingError(
            "too many streams are damaged, or blocks are missing: "
            f"the nearest codeword is not the encoding of a message of length {number}"
        )

    def _column_distances(self) -> Iterator[int]:
        q, k = self._symbols.cardinality(), self._code.dimension()
        if not k:
            raise ValueError("the zero code has no path that leaves the zero state, so no distance")
        if q ** (self.degree() + k) > _trellis.MAX_BRANCHES:
            raise ValueError(
                f"the encoder has too many states: {q}^{self.degree()}, with {q}^{k} branches from "
                f"each, and the search takes {_trellis.MAX_BRANCHES} branches at most; "
                "choose a smaller field or a shorter code"
            )
        return _trellis.column_distances(self.generator_matrix(), self.forney_indices())

    @cached_method
    def free_distance(self) -> Integer:
        r"""
        Return the least number of non-zero symbols in an encoded stream that is not zero.

        The search is exact. It takes up to `2^{24}/q^k` states, and refuses more.

        EXAMPLES::

            sage: from sage_skewrs import SkewRSCode, mobius_automorphism
            sage: K.<z> = FunctionField(GF(2))
            sage: E = SkewRSCode(K['x', mobius_automorphism(K, 3)], 3).encoder("Convolutional")
            sage: E.free_distance()
            6
        """
        return ZZ(max(self._column_distances()))

    def column_distances(self, j: int) -> list[Integer]:
        r"""
        Return `d_0, \ldots, d_j`, within the same limit as :meth:`free_distance`.

        Here `d_i` is the least weight of the output blocks `0, \ldots, i` when
        the first input block is not zero.

        EXAMPLES::

            sage: from sage_skewrs import SkewRSCode, mobius_automorphism
            sage: K.<z> = FunctionField(GF(2))
            sage: E = SkewRSCode(K['x', mobius_automorphism(K, 3)], 3).encoder("Convolutional")
            sage: E.column_distances(6)
            [1, 2, 2, 4, 5, 6, 6]
        """
        number = read_integer(j, "j", 0, MAX_ENTRIES) + 1
        found = [*map(ZZ, islice(self._column_distances(), number))]
        return found + found[-1:] * (number - len(found))
