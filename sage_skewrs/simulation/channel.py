"""A channel for the rank metric."""

from __future__ import annotations

from sage.coding.channel import Channel
from sage.misc.prandom import sample
from sage.rings.integer_ring import ZZ

from .._common.input import read_integer
from .._common.kinds import field_latex, field_name
from .._common.linear_algebra import dot
from .._common.types import Code, Element, Integer, Vector
from .._common.value import Value

__all__ = ["RankErrorChannel"]


class RankErrorChannel(Value, Channel):
    r"""
    The channel that adds an error of a given rank over the fixed field of `\sigma`.

    Over a finite field, all such errors are equally likely.

    INPUT:

    - ``code`` -- a code with ``rank_weight``, which gives the space and `\sigma`
    - ``rank`` -- the rank of each error
    - ``weight`` -- its Hamming weight (default: any). With a weight above the
      rank and at most `t`, Algorithm 1 takes its branch `\mu \neq \nu`.

    EXAMPLES::

        sage: from sage_skewrs import RankErrorChannel, examples
        sage: C = examples.block_code()
        sage: channel = RankErrorChannel(C, 1, weight=2); channel
        Channel adding errors of rank 1, weight 2 to words of length 6 over GF(4096)
        sage: trace = C.decoder("PGZ").trace(channel(C.random_element()))
        sage: trace.mu, len(trace.positions)
        (1, 2)
    """

    def __init__(self, code: Code, rank: int, weight: int | None = None) -> None:
        if not hasattr(code, "rank_weight"):
            raise TypeError(
                f"code must be a skew cyclic code, or another that knows sigma, not {code!r}"
            )
        Channel.__init__(self, code.ambient_space(), code.ambient_space())
        self._code, self._twisted = code, code._twisted
        self._rank = rank = read_integer(rank, "rank", 0)
        self._weight = weight = None if weight is None else read_integer(weight, "weight")
        if rank > self._twisted.order:
            raise ValueError(
                f"rank must be at most {self._twisted.order}, the order of sigma, not {rank}"
            )
        if rank > code.length():
            raise ValueError(f"rank must be at most {code.length()}, the length, not {rank}")
        most = code.length() if rank else 0
        if weight is not None and not rank <= weight <= most:
            raise ValueError(f"at rank {rank}, weight must be from {rank} to {most}, not {weight}")

    def _arguments(self) -> tuple:
        return self._code, self._rank, self._weight

    def _key(self) -> tuple:
        return self._twisted, self._code.length(), self._rank, self._weight

    def _label(self) -> str:
        return f"rank {self._rank}" + ("" if self._weight is None else f", weight {self._weight}")

    def _description(self) -> str:
        return f"Channel adding errors of {self._label()} to words of length {self._code.length()}"

    def _repr_(self) -> str:
        return f"{self._description()} over {field_name(self._twisted.field)}"

    def _latex_(self) -> str:
        return rf"\text{{{self._description()} over }} {field_latex(self._twisted.field)}"

    def rank(self) -> Integer:
        """
        Return the rank of each error.

        EXAMPLES::

            sage: from sage_skewrs import RankErrorChannel, examples
            sage: RankErrorChannel(examples.block_code(), 2).rank()
            2
        """
        return ZZ(self._rank)

    def _value(self, basis: list[Element]) -> Element:
        twisted = self._twisted
        while True:
            value = dot([twisted.random_fixed() for _ in basis], basis, twisted.zero)
            if value or self._weight is None:
                return value

    def transmit_unsafe(self, message: Vector) -> Vector:
        """
        Return the vector ``message`` with an error added, without checking it.

        EXAMPLES::

            sage: from sage_skewrs import RankErrorChannel, examples
            sage: C = examples.cyclotomic_code()
            sage: C.rank_weight(RankErrorChannel(C, 2).transmit_unsafe(C.zero()))
            2
        """
        twisted, n = self._twisted, int(self._code.length())
        basis: list[Element] = []
        values: list[Element] = []
        while twisted.rank(basis) < self._rank:
            basis = [twisted.field.random_element() for _ in range(self._rank)]
        while twisted.rank(values, self._rank) < self._rank:
            values = [self._value(basis) for _ in range(self._weight or n)]
        entries = self._code._words.read(message)
        for j, value in zip(sample(range(n), len(values)), values):
            entries[j] += value
        return self._code._words.vector(entries)
