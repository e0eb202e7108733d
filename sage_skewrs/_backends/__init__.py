"""The bridges to PARI, NTL and FLINT, and the ways round their faults.

- ``products``, ``library_products``, ``fraction_products``: a fixed matrix times many vectors
- ``polynomials``: long polynomials over GF(q)
- ``factoring``: roots and factors over finite fields
- ``pari``: values and fields that are safe with PARI
"""
