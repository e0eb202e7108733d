"""The check system: all that an algebraic decoder knows of a code.

A family of codes supplies a ``CheckSystem``, and decoders get it from ``check_system``.
Its ``CheckMatrix`` gives syndromes, roots, error values, weights and reductions at places.
"""

from ._hankel import HankelMatrix
from ._matrix import CheckMatrix
from ._system import CheckSystem, check_system

__all__ = ["CheckMatrix", "CheckSystem", "HankelMatrix", "check_system"]
