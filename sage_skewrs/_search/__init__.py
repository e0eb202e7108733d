"""Exhaustive work, vectorised with NumPy. It takes matrices and polynomials, never codes.

- ``distance``, ``covering``: distances, weights and the covering radius
- ``trellis``: the free distance of a shift register
- ``divisors``: the right divisors of x^n - 1
"""
