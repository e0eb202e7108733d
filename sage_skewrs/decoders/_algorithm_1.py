"""Algorithm 1 of Gómez-Torrecillas, Lobillo and Navarro, arXiv 1703.00745."""

from __future__ import annotations

from types import SimpleNamespace

from sage.coding.decoder import DecodingError

from .._checks import CheckMatrix
from .._common.linear_algebra import frozen, frozen_matrix, rref
from .._common.types import Element, Matrix, SparseVector
from ._locator import complete


def algorithm_1(H: CheckMatrix, S: list[Element], steps: SimpleNamespace) -> SparseVector:
    """Find the error from S_i = sigma^i(alpha) s_i, and note each result in ``steps``."""
    t = len(S) // 2

    # S^t and its reduced column echelon form, which must begin with I_mu.
    steps.syndrome_matrix = St = _syndrome_matrix(H, S, t)
    reduced = rref(St.transpose())
    steps.echelon_form = rcef = frozen(reduced.transpose())
    steps.mu = mu = len(reduced.pivots())
    if reduced.pivots() != tuple(range(mu)):
        raise DecodingError(
            "the echelon form of the syndrome matrix does not begin with an identity block"
        )

    # rho = x^mu - sum_i a_i x^i, and the zero coordinates of rho_N.
    steps.rho = rho = [-rcef[mu, i] for i in range(mu)] + [H.twisted.one]
    positions = H.roots(rho)

    # If mu != nu, the positions are the zero columns of H', read off H_rho = rref(M_rho N).
    steps.branch = len(positions) != mu
    if steps.branch:
        positions = list(complete(H, rho, S[: t + mu], most=t))
    steps.positions = positions

    # The values solve (x_1, ..., x_nu) (Sigma^(nu-1))^T = (S_0, ..., S_(nu-1)).
    steps.values = values = H.solve(positions, S)[0]
    return dict(zip(positions, values))


def _syndrome_matrix(H: CheckMatrix, S: list[Element], t: int) -> Matrix:
    """Return S^t, with sigma^(-j)(s_(i+j)) sigma^i(alpha) = sigma^(-j)(S_(i+j)) at (i, j)."""
    twisted = H.twisted
    rows = [[twisted.zero] * t for _ in range(t + 1)]
    for m in range(2 * t):
        # The inverse of sigma is costly: go back once, then forward along i + j = m.
        last = min(m, t - 1)
        entries = twisted.conjugates(twisted.power(-last)(S[m]), last - max(0, m - t) + 1)
        for step, entry in enumerate(entries):
            rows[m - last + step][last - step] = entry
    return frozen_matrix(twisted.field, rows, t)
