"""Turn what the user typed into integers, field elements and lists of them."""

from __future__ import annotations

from collections.abc import Container, Iterable
from numbers import Integral
from typing import Any

from sage.modules.free_module_element import FreeModuleElement
from sage.rings.polynomial.ore_polynomial_element import OrePolynomial
from sage.rings.rational_field import QQ
from sage.structure.element import Matrix as SageMatrix
from sage.structure.element import parent

from .._types import Element, Field, SkewRing, Word
from ._automorphism import twisted_field_of_ring

WORD_TYPES = (FreeModuleElement, list, tuple, SageMatrix, OrePolynomial)

_USE_THE_FIELD = "use exact elements of that field"


def read_integer(value: Any, name: str, least: int | None = None) -> int:
    # Sage's n/2 + 1 is a rational number, which should pass when it is whole.
    whole = isinstance(value, Integral) or (parent(value) is QQ and value.is_integer())
    if not whole or isinstance(value, bool):
        raise TypeError(f"{name} must be an integer, not {value!r}")
    if least is not None and value < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")
    return int(value)


def read_length(value: Any, order: int) -> int:
    length = read_integer(value, "length")
    if length < 1 or length % order:
        raise ValueError(
            f"length must be a positive multiple of {order}, the order of sigma, not {length}"
        )
    return length


def read_integers(values: Any, name: str) -> list[int]:
    if not isinstance(values, Iterable) or isinstance(values, str):
        raise TypeError(f"{name} must be a list of integers, not {values!r}")
    return [read_integer(value, f"each of the {name}") for value in values]


def read_positions(values: Any, length: int, name: str) -> list[int]:
    """Return distinct positions of a word, in order."""
    positions = read_integers(values, name)
    for position in positions:
        if not 0 <= position < length:
            raise ValueError(f"{position} is out of range: {name} run from 0 to {length - 1}")
        if positions.count(position) > 1:
            raise ValueError(f"{position} is repeated among the {name}; give each position once")
    return sorted(positions)


def read_element(field: Field, value: Any, name: str, cure: str = _USE_THE_FIELD) -> Element:
    """Coerce ``value``; conversion would also take floats and foreign elements."""
    try:
        return field.coerce(value)
    except (TypeError, NotImplementedError):
        source = getattr(parent(value), "__name__", parent(value))
        raise TypeError(
            f"{name} is {value!r}, from {source}, which does not coerce into {field}; {cure}"
        ) from None


def same_twist(ring: SkewRing, other: SkewRing) -> bool:
    """Say whether two skew polynomial rings have one field and one automorphism."""
    return ring is other or twisted_field_of_ring(ring) == twisted_field_of_ring(other)


def read_word(
    word: Word,
    field: Field,
    length: int,
    ring: SkewRing = None,
    name: str = "word",
    blank: Container[int] = (),
    cure: str = _USE_THE_FIELD,
) -> list[Element]:
    """Return a new list of the entries of ``word``; at ``blank`` positions, junk reads as 0."""
    if isinstance(word, FreeModuleElement):
        entries = word.list()
        if word.base_ring() is field and len(entries) == length:
            return entries
    elif isinstance(word, (list, tuple)):
        entries = word
    elif isinstance(word, SageMatrix):
        if word.nrows() != 1:
            raise ValueError(f"the {name} is a matrix with {word.nrows()} rows; give one row")
        entries = word.list()
    elif isinstance(word, OrePolynomial):
        if ring is not None and not same_twist(ring, word.parent()):
            raise TypeError(
                f"the {name} has another field or automorphism: it lies in {word.parent()}; "
                f"use a polynomial of {ring}"
            )
        if word.degree() >= length:
            raise ValueError(f"the {name} has degree {word.degree()}; it must be below {length}")
        entries = word.list() + [field.zero()] * (length - 1 - word.degree())
    else:
        raise TypeError(
            f"the {name} must be a vector, a list, a tuple, a one-row matrix or a skew "
            f"polynomial, not {word!r} from {parent(word)}"
        )
    if len(entries) != length:
        raise ValueError(f"the {name} has length {len(entries)}; it must have length {length}")
    result = []
    for j, u in enumerate(entries):
        try:
            result.append(read_element(field, u, f"entry {j} of the {name}", cure))
        except TypeError:
            if j not in blank:
                raise
            result.append(field.zero())
    return result


def read_blocks(
    blocks: Any, field: Field, width: int, blank: Container[int] = (), cure: str = _USE_THE_FIELD
) -> list[list[Element]]:
    """Return the symbols of each block of a stream; at ``blank`` positions, junk reads as 0."""
    if not isinstance(blocks, Iterable) or isinstance(blocks, str):
        raise TypeError(f"blocks must be a list of blocks of {width} symbols, not {blocks!r}")
    return [
        read_word(block, field, width, name=f"block at index {i}", blank=blank, cure=cure)
        for i, block in enumerate(blocks)
    ]
