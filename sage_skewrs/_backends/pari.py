"""Keeping PARI's values, and making fields that it accepts."""

from copy import copy
from inspect import signature

from sage.rings.finite_rings.finite_field_constructor import GF

from .._common.types import Element, Field, Polynomial


def pari_field(modulus: Polynomial) -> Field:
    """Return the field of an irreducible polynomial, in PARI and under a name that it allows."""
    renamed = "implementation" in signature(GF.create_key_and_extra_args).parameters
    options = {"implementation" if renamed else "impl": "pari_ffelt"}
    modulus = modulus.change_variable_name("x")
    return GF(modulus.base_ring().order() ** modulus.degree(), "xi", modulus=modulus, **options)


def kept(value: Element) -> Element:
    """Return a copy on the heap, for a table that outlives the call.

    A new value lives on PARI's stack. If the garbage collector frees it from
    there in the middle of another call to PARI, Sage 9.5 raises a SystemError.
    """
    return copy(value)
