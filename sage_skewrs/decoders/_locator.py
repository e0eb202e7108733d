"""From rho to the error.

Every algorithm finds a right divisor rho of the error locator, as a recurrence
of the syndromes: sum_k sigma^i(rho_k) S_(i+k) = 0 for all i. It is the whole
locator unless the error values are linearly dependent over the fixed field.

The functions here take the monic sigma^shift(rho), so that nobody has to apply
the costly inverse of sigma.
"""

from __future__ import annotations

from sage.coding.decoder import DecodingError

from .._checks import CheckMatrix
from .._common.linear_algebra import dot
from .._common.types import Element, SparseVector


def locate(
    H: CheckMatrix, rho: list[Element], S: list[Element], most: int, shift: int = 0
) -> SparseVector:
    """Return the error, if it has at most ``most`` positions."""
    positions = H.roots(rho, shift)
    if len(positions) == len(rho) - 1:
        return dict(zip(positions, H.solve(positions, S)[0]))
    return complete(H, rho, S, most, shift)


def complete(
    H: CheckMatrix, rho: list[Element], S: list[Element], most: int, shift: int = 0
) -> SparseVector:
    """Do as :func:`locate` does when rho has too few roots, in O(n^2).

    The recurrence extends S to n syndromes, which lie in the kernel of M_rho.
    The inverse of N, known from the dual basis, turns them into the error itself. Its
    support is that of the kernel of M_rho N: the zero columns of H'.
    """
    twisted, mu = H.twisted, len(rho) - 1
    S, taps = list(S), [-u for u in rho[:-1]]
    suspects = H.suspects(rho, shift)
    for i in range(shift, len(suspects) - mu):
        if i + mu == len(S):
            S.append(dot(taps, S[i:], twisted.zero))
        taps = twisted.twist(taps)
    error = {}
    for j, value in zip(suspects, H.invert(suspects, S)):
        if value:
            error[j] = value
            if len(error) > most:
                raise DecodingError(f"locating them gives more than {most} positions")
    return error
