"""What every room needs. It knows no automorphism, code or decoder.

- ``types``, ``value``: names for annotations; equality and pickling from defining data
- ``input``, ``words``, ``limits``: reading and checking what the user typed
- ``kinds``, ``coordinates``, ``linear_algebra``: small helpers on Sage's fields and matrices
- ``notation``, ``wrapping``, ``progress``: what the user sees
"""
