"""The frame of the decoders that work from the syndromes S_i = sum_j y_j h_(i+j)."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from sage.coding.decoder import DecodingError

from .._common.kinds import field_name
from .._common.types import Element, SparseVector
from ..codes._base import BaseCode
from ..codes.skew_bch import SkewBCHCode
from ..codes.skew_rs import SkewRSCode
from ..fields import Conjugates, Extension
from ._frame import BaseDecoder


class AlgebraicDecoder(BaseDecoder):
    """Syndromes, then a subclass's ``_algorithm``, then confirmation.

    All this happens in a skew RS code: the code itself, or the one around a skew BCH code.
    """

    _code_classes: tuple[type, ...] = (SkewRSCode, SkewBCHCode)

    def __init__(self, code: BaseCode) -> None:
        super().__init__(code)
        if isinstance(code, SkewBCHCode):
            self._rs, self._extension = code.surrounding_code(), code._extension
        else:
            self._rs, self._extension = self._code, Extension(self._code._twisted)

    def _key(self) -> tuple:
        return *super()._key(), self._distance()

    def _algorithm(
        self, basis: Conjugates, S: list[Element], erased: Sequence[int]
    ) -> SparseVector:
        """Return the error if it is within the radius; else raise, or return anything."""
        raise NotImplementedError

    def _distance(self) -> int:
        return self._rs._delta

    def _within_radius(self, basis: Conjugates, error: SparseVector, erased: Sequence[int]) -> bool:
        return len(error.keys() - erased) <= self._radius(len(erased))

    def _confirm(
        self, basis: Conjugates, S: list[Element], erased: Sequence[int], error: SparseVector
    ) -> SparseVector:
        error = {j: value for j, value in error.items() if value}
        if not self._within_radius(basis, error, erased):
            raise DecodingError("the error found is larger than that")
        if basis.sparse_products(error, range(len(S))) != S:
            raise DecodingError("removing the error values found leaves a non-codeword")
        return error

    def _solve(self, basis: Conjugates, S: list[Element], erased: Sequence[int]) -> SparseVector:
        return self._confirm(basis, S, erased, self._algorithm(basis, S, erased))

    def _syndromes(self, entries: list[Element]) -> list[Element]:
        return self._rs._syndrome(self._extension.lift(entries))

    def _descend(self, error: SparseVector) -> SparseVector:
        values = self._extension.descend(error.values())
        if values is None:
            raise DecodingError(
                f"the error values lie outside {field_name(self._code.base_ring())}"
            )
        return dict(zip(error, values))

    def _find_error(self, entries: list[Element], erased: Sequence[int]) -> SparseVector:
        return self._descend(self._from_syndromes(self._syndromes(entries), erased))

    def _from_syndromes(self, S: list[Element], erased: Sequence[int]) -> SparseVector:
        basis = self._rs._conjugates
        if not any(S):
            return {}
        # Over an infinite field, locate the errors in a finite residue field. An error
        # within the radius reduces to one within the radius, so a failure there is final.
        for reduced_basis, reduced_S in basis.reductions(S):
            positions = list(self._solve(reduced_basis, reduced_S, erased))
            if len(positions) > len(S):
                break  # Too many unknowns: this happens in the rank metric alone.
            # This fails if an error value vanishes at the place, and then the next one may do.
            with suppress(DecodingError):
                values = basis.solve(positions, S)
                return self._confirm(basis, S, erased, dict(zip(positions, values)))
        return self._solve(basis, S, erased)
