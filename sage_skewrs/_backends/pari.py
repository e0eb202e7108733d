"""Keeping PARI's values, and making fields that it accepts."""

from copy import copy
from functools import lru_cache
from inspect import signature

from sage.libs.pari import pari
from sage.rings.finite_rings.finite_field_constructor import GF

from .._common.types import Element, Field, PariValue, Polynomial


@lru_cache(16)
def pari_field(modulus: Polynomial) -> Field:
    """Return the field of an irreducible polynomial, in PARI and under a name that it allows."""
    renamed = "implementation" in signature(GF.create_key_and_extra_args).parameters
    options = {"implementation" if renamed else "impl": "pari_ffelt"}
    modulus = modulus.change_variable_name("x")
    return GF(modulus.base_ring().order() ** modulus.degree(), "xi", modulus=modulus, **options)


def kept(value: PariValue) -> PariValue:
    """Return a copy on the heap, for a table that outlives the call.

    A new value lives on PARI's stack. If the garbage collector frees it from
    there in the middle of another call to PARI, Sage 9.5 raises a SystemError.
    """
    return copy(value)


def modulo(residue: Field, u: Element) -> Element:
    """Send the generator of a number field to that of a :func:`pari_field`."""
    f = u.polynomial("x")
    if f.denominator() % residue.characteristic() == 0:
        raise ZeroDivisionError
    return residue(pari(f).subst("x", residue.gen()))
