"""Encoding one frame of a convolutional code."""

from __future__ import annotations

from sage.misc.cachefunc import cached_method

from .._common.limits import require_entries
from .._common.linear_algebra import frozen_matrix
from .._common.types import Code, Element, Matrix, Vector, Word
from ._base import BaseEncoder

__all__ = ["TerminatedEncoder"]


class TerminatedEncoder(BaseEncoder):
    """
    The encoder ``"Terminated"``: ``encode_stream``, with the blocks laid end to end.

    EXAMPLES::

        sage: from sage_skewrs import AnyFieldLinearCode
        sage: K.<z> = FunctionField(GF(2))
        sage: E = AnyFieldLinearCode(matrix([[1, 1 + z]])).encoder("Convolutional")
        sage: E.terminated_code(2).encoder()
        Terminated encoder for [6, 2] terminated convolutional code over GF(2)
    """

    _name = "Terminated"
    _needs = "a terminated convolutional code"

    @classmethod
    def _serves(cls, code: Code) -> bool:
        return hasattr(code, "convolutional_encoder")

    def __init__(self, code: Code) -> None:
        super().__init__(code)
        self._register = code.convolutional_encoder()
        self._k, self._n = self._register.generator_matrix().dimensions()

    def _key(self) -> tuple:
        return self._code, self._register.generator_matrix()

    def _joined(self, streams: list[list[Element]], length: int) -> list[Element]:
        entries, width = [self._words.field.zero()] * length, len(streams)
        for j, stream in enumerate(streams):
            # Only a word that is no codeword has too long a message.
            stream = stream[: length // width]
            entries[j : j + width * len(stream) : width] = stream
        return entries

    def _message(self, entries: list[Element]) -> Vector:
        streams = self._register._unencode_streams([entries[j :: self._n] for j in range(self._n)])
        return self._message_vectors(self._joined(streams, self._code.dimension()))

    def encode(self, word: Word) -> Vector:
        """
        Return the codeword of the message ``word``, without a matrix.

        EXAMPLES::

            sage: from sage_skewrs import AnyFieldLinearCode
            sage: K.<z> = FunctionField(GF(2))
            sage: E = AnyFieldLinearCode(matrix([[1, 1 + z]])).encoder("Convolutional")
            sage: E.terminated_code(2).encoder().encode([1, 1])
            (1, 1, 1, 0, 0, 1)
        """
        message = self._read(word)
        streams = self._register._encode_streams([message[i :: self._k] for i in range(self._k)])
        return self._words.vector(self._joined(streams, self._words.length))

    @cached_method
    def generator_matrix(self) -> Matrix:
        """
        Return the generator matrix, whose rows repeat one block further on.

        EXAMPLES::

            sage: from sage_skewrs import AnyFieldLinearCode
            sage: K.<z> = FunctionField(GF(2))
            sage: E = AnyFieldLinearCode(matrix([[1, 1 + z]])).encoder("Convolutional")
            sage: E.terminated_code(2).generator_matrix()
            [1 1 0 1 0 0]
            [0 0 1 1 0 1]
        """
        field, length = self._words.field, self._words.length
        require_entries(self._code.dimension(), length)
        G = self._register.generator_matrix()
        first = [self._joined([f.list() for f in row], length) for row in G.rows()]
        shifts = range(0, self._n * (self._code.dimension() // max(self._k, 1)), self._n)
        rows = [[field.zero()] * i + row[: length - i] for i in shifts for row in first]
        return frozen_matrix(field, rows, length)
