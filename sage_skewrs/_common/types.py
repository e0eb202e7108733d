"""Names for Sage's objects in type annotations; Sage ships no types for them."""

from typing import Any

# One of our codes, in a room that lies below codes/.
Code = Any
# An element of a field.
Element = Any
Field = Any
Integer = Any
Matrix = Any
Morphism = Any
Polynomial = Any
PolynomialRing = Any
Rational = Any
RationalFunction = Any
SkewPolynomial = Any
SkewRing = Any
Vector = Any
VectorSpace = Any

# A vector, list, tuple, array, one-row matrix or skew polynomial.
Word = Any

# The non-zero entries of a vector, by position.
SparseVector = dict[int, Element]

# The libraries' own objects.
NtlElement = Any
NtlMatrix = Any
PariValue = Any

# A polynomial in the form in which it is multiplied: Sage's, or PARI's.
QuickPolynomial = Any
