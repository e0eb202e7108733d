"""Names for Sage's objects in type annotations; Sage ships no types for them."""

from typing import Any

Element = Any
Field = Any
Integer = Any
Matrix = Any
Morphism = Any
Polynomial = Any
SkewPolynomial = Any
SkewRing = Any
Vector = Any

# A vector, list, tuple, one-row matrix or skew polynomial.
Word = Any

# The non-zero entries of a vector, by position.
SparseVector = dict[int, Element]
