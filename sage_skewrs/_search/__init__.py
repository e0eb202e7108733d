"""Exhaustive work, vectorised with NumPy. It takes matrices and polynomials, never codes.

- ``light_words``: the search for the lightest word, and for the nearest, over any field
- ``weights``, ``covering``: the weight distribution and the covering radius
- ``divisors``, ``sieve``: the right divisors of x^n - a, numbered; and the best of many
- ``trellis``, ``viterbi``: the lightest path through a shift register, and the nearest

The private files are their kernels.
"""
