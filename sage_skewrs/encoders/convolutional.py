"""Encoding streams of symbols with a shift register."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import islice
from typing import ClassVar

from sage.coding.decoder import DecodingError
from sage.misc.cachefunc import cached_method
from sage.rings.integer_ring import ZZ

from .._backends.polynomials import PolynomialConverter
from .._common.input import read_blocks, read_integer, read_positions
from .._common.kinds import field_name, finite_constants
from .._common.limits import MAX_ENTRIES
from .._common.progress import progress
from .._common.types import Code, Element, Integer, Matrix, Vector, Word
from .._common.words import Words, words_of
from .._search.trellis import MAX_BRANCHES, MAX_EFFORT, Register, column_distances, lightest_row
from .._search.viterbi import Viterbi
from ._base import BaseEncoder
from ._minimal_basis import minimal_basis, right_inverse, row_degree
from ._whole_streams import WholeStreams

__all__ = ["ConvolutionalEncoder"]


# The effort, in branches, that goes into the bounds on a free distance that is out of reach.
_BOUNDING = 2**23


def _streams(symbols: list[Element], width: int) -> list[list[Element]]:
    return [symbols[j::width] for j in range(width)]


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
    # The class of terminated codes, which lies in a room above and enters itself here.
    _terminated: ClassVar[Callable[..., Code]]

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
        self._searches: dict[int | None, Viterbi] = {}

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
        rows = zip(*padded) if padded else [()] * number
        words = Words(space)
        return [words.vector(list(row)) for row in progress(rows, "writing", number, "blocks")]

    @cached_property
    def _register(self) -> Register:
        return Register(self.generator_matrix())

    @cached_property
    def _whole_streams(self) -> WholeStreams:
        return WholeStreams(
            self._code, self.generator_matrix(), lambda c: self._unencode_streams(c)
        )

    def _viterbi(self, survivors: int | None) -> Viterbi:
        survivors = None if survivors is None else read_integer(survivors, "survivors", 1)
        if survivors not in self._searches:
            self._searches[survivors] = Viterbi(self._register, survivors)
        return self._searches[survivors]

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
        message, number = read_blocks(blocks, self._symbols, k)
        return self._blocks(self._encode_streams(_streams(message, k)), number + self.memory())

    def decode_stream(
        self,
        blocks: Iterable[Word],
        erased: Iterable[int] | None = None,
        method: str = "algebraic",
        survivors: int | None = None,
    ) -> list[Vector]:
        r"""
        Return the `T` blocks that were encoded. Output stream `j` is symbol `j` of every block.

        INPUT:

        - ``blocks`` -- the `T` + memory blocks that were received
        - ``erased`` -- the streams that are lost; anything may stand in them
        - ``method`` -- ``"algebraic"`` repairs `\nu` streams, damaged in any
          way, beside `\epsilon` lost ones if `2\nu + \epsilon < \delta`, or
          raises ``DecodingError``. ``"viterbi"`` corrects scattered symbols,
          takes a ``None`` as an erased one, and always returns a message,
          right or not.
        - ``survivors`` -- the paths that ``"viterbi"`` keeps. With one for each
          state, the answer has the nearest encoding. That is the default up to
          `2^{20}` branches, and beyond it the default is 256 or fewer.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: E = examples.convolutional_code().encoder("Convolutional")
            sage: sent = E.encode_stream([[0], [1], [1], [0]])
            sage: E.decode_stream([[None, None, 1, *b[3:]] for b in sent], erased=[0, 1])
            [(0), (1), (1), (0)]
            sage: for j in range(5):
            ....:     sent[2 * j][j] += 1
            sage: E.decode_stream(sent, method="viterbi")
            [(0), (1), (1), (0)]
        """
        if isinstance(erased, str) and erased in ("algebraic", "viterbi"):
            raise TypeError(f'the second argument is erased; write method="{erased}"')
        if method not in ("algebraic", "viterbi"):
            raise ValueError(f'method must be "algebraic" or "viterbi", not {method!r}')
        if method == "algebraic" and survivors is not None:
            raise ValueError('survivors belongs to method="viterbi"; give that too')
        search = self._viterbi(survivors) if method == "viterbi" else None
        n, memory = int(self._code.length()), int(self.memory())
        lost = [] if erased is None else read_positions(erased, n, "erased streams")
        cure = "use symbols of that field, and name lost streams in erased=[...]"
        if not search:
            cure += ', or use method="viterbi", which takes None for a lost symbol'
        gaps: list[int] = []
        symbols, size = read_blocks(blocks, self._symbols, n, lost, cure, gaps if search else None)
        if 0 < size < memory:
            raise ValueError(
                f"the stream has {size} blocks, fewer than the memory, {memory}; "
                "give every block that encode_stream returned"
            )
        number = max(size - memory, 0)
        if search:
            gaps += [i for j in lost for i in range(j, len(symbols), n)]
            message = _streams(search.message(symbols, gaps), self._register.k)
            return self._blocks(message, number)
        try:
            message = self._whole_streams.message(_streams(symbols, n), lost, number)
        except DecodingError as failure:
            cure = (
                f"the stream must end in its {memory} blocks of tail, and "
                'for errors scattered over the streams, use method="viterbi"'
            )
            raise DecodingError(f"{failure}; {cure}") from None
        return self._blocks(message, number)

    def terminated_code(self, T: int, survivors: int | None = None) -> Code:
        r"""
        Return the block code over `\GF{q}` of the encodings of ``T`` blocks.

        Its decoder ``"Viterbi"`` keeps ``survivors`` paths, as in :meth:`decode_stream`.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: examples.convolutional_code().encoder("Convolutional").terminated_code(200)
            [1040, 200] terminated convolutional code over GF(4)
        """
        return type(self)._terminated(self, T, survivors)

    def _column_distances(self, number: int | None, effort: int) -> list[Integer]:
        """Return that many, or fewer if the last is the free distance."""
        register = self._register
        if not register.k:
            raise ValueError("the zero code has no path that leaves the zero state, so no distance")
        found = list(islice(column_distances(register, effort), number))
        if found[-1] is not None:
            return [*map(ZZ, found)]
        known = [d for d in found if d is not None]
        if number is None:
            least = max([self._code._distance_bound(), *known])
            if least == (most := lightest_row(register)):
                return [ZZ(most)]
            cure = f"the free distance is at least {least} and at most {most}"
        else:
            cure = f"the column distances within reach are {known}"
        raise ValueError(
            f"the encoder has too many states: {register.q}^{register.degree}, with "
            f"{register.q}^{register.k} branches from each, and the search takes {MAX_BRANCHES} "
            f"branches at most; {cure}"
        )

    @cached_method
    def free_distance(self) -> Integer:
        r"""
        Return the least number of non-zero symbols in an encoded stream that is not zero.

        The search is exact. It takes up to `2^{24}/q^k` states. With more it
        raises a ``ValueError`` that gives bounds, unless those meet.

        EXAMPLES::

            sage: from sage_skewrs import SkewRSCode, mobius_automorphism
            sage: K.<z> = FunctionField(GF(2))
            sage: E = SkewRSCode(K['x', mobius_automorphism(K, 3)], 3).encoder("Convolutional")
            sage: E.free_distance()
            6
        """
        return self._column_distances(None, _BOUNDING)[-1]

    def column_distances(self, j: int) -> list[Integer]:
        r"""
        Return `d_0, \ldots, d_j`. Where :meth:`free_distance` refuses, `j` must be small.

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
        found = self._column_distances(number, MAX_EFFORT)
        return found + found[-1:] * (number - len(found))
