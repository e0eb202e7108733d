"""A code's encoders and decoders, by name."""

from __future__ import annotations

from typing import Any, ClassVar

from sage.coding.abstract_code import AbstractCode
from sage.coding.information_set_decoder import LinearCodeInformationSetDecoder
from sage.coding.linear_code import LinearCodeNearestNeighborDecoder, LinearCodeSyndromeDecoder

from .._common.input import plain
from .._common.kinds import is_finite, require_finite
from .._common.types import Word

# Sage's own decoders, which run through the field.
_GENERIC_DECODERS = {
    "InformationSet": LinearCodeInformationSetDecoder,
    "NearestNeighbor": LinearCodeNearestNeighborDecoder,
    "Syndrome": LinearCodeSyndromeDecoder,
}


class _ReadsWords:
    """Lets one of Sage's decoders take every form of a word."""

    def decode_to_code(self: Any, r: Word) -> Any:
        code = self.code()
        return super().decode_to_code(code._vector(code._read_received(r)))  # type: ignore[misc]


class _InformationSet(_ReadsWords, LinearCodeInformationSetDecoder):
    pass


class _NearestNeighbor(_ReadsWords, LinearCodeNearestNeighborDecoder):
    pass


class _Syndrome(_ReadsWords, LinearCodeSyndromeDecoder):
    pass


_READING = {cls.__bases__[1]: cls for cls in (_InformationSet, _NearestNeighbor, _Syndrome)}


class Registry(AbstractCode):
    """Each code owns its tables, filled from ``_encoders`` and ``_decoders`` of its classes."""

    _encoders: ClassVar[dict[str, Any]] = {}
    _decoders: ClassVar[dict[str, Any]] = {}

    def _collect_tools(self) -> None:
        field = self.base_ring()
        self._tools: dict[tuple, Any] = {}
        self._registered_encoders = {}
        self._registered_decoders = dict(_GENERIC_DECODERS) if is_finite(field) else {}
        for owner in reversed(type(self).__mro__):
            self._registered_encoders.update(vars(owner).get("_encoders", {}))
            self._registered_decoders.update(vars(owner).get("_decoders", {}))
        # These are not offered, and explain why to whoever asks for them.
        self._unsuited = {
            ("encoder", name): self._registered_encoders.pop(name)
            for name, tool in list(self._registered_encoders.items())
            if not tool._works_over(field)
        }

    def _tool(self, kind: str, table: dict, name: str, args: tuple, kwargs: dict) -> Any:
        key = (kind, name, repr(args), repr(kwargs)) if args or kwargs else (kind, name)
        if key not in self._tools:
            tool = table.get(name, self._unsuited.get((kind, name)))
            if tool is None:
                if kind == "decoder" and name in _GENERIC_DECODERS:
                    require_finite(self.base_ring(), f"Sage's {name} decoder")
                raise ValueError(f"this code has no {kind} {name!r}; choose from {sorted(table)}")
            kwargs = {name: plain(value) for name, value in kwargs.items()}
            self._tools[key] = _READING.get(tool, tool)(self, *map(plain, args), **kwargs)
        return self._tools[key]

    def encoder(self, encoder_name: str | None = None, *args: Any, **kwargs: Any) -> Any:
        """
        Return the encoder of that name, or the default one.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: examples.block_code().encoder("Polynomial")
            Polynomial encoder for [6, 2, 5] skew Reed-Solomon code over GF(4096)
        """
        name = self._default_encoder_name if encoder_name is None else encoder_name
        return self._tool("encoder", self._registered_encoders, name, args, kwargs)

    def decoder(self, decoder_name: str | None = None, *args: Any, **kwargs: Any) -> Any:
        """
        Return the decoder of that name, or the default one.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: examples.block_code().decoder()
            PGZ decoder for [6, 2, 5] skew Reed-Solomon code over GF(4096)
        """
        name = self._default_decoder_name if decoder_name is None else decoder_name
        return self._tool("decoder", self._registered_decoders, name, args, kwargs)

    def decode_to_code(
        self, word: Word, decoder_name: str | None = None, *args: Any, **kwargs: Any
    ) -> Any:
        """
        Correct ``word`` with the decoder of that name, or the default one.

        ``erasures`` go with the word, and other arguments to the decoder.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: C = examples.block_code()
            sage: C.decode_to_code([1, 1, 1, 0, 0, 0], "ErrorErasure", erasures=[0, 1])
            (0, 0, 0, 0, 0, 0)
        """
        if (erasures := kwargs.pop("erasures", None)) is not None:
            word = (word, erasures)
        return self.decoder(decoder_name, *args, **kwargs).decode_to_code(word)

    def decode_to_message(
        self, word: Word, decoder_name: str | None = None, *args: Any, **kwargs: Any
    ) -> Any:
        """
        Correct ``word``, and return its message under the default encoder.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: C = examples.cyclotomic_code()
            sage: C.decode_to_message(C.encode([3, 4]) + vector([1, 0, 0, 0, 0, 0]))
            (3, 4)
        """
        # Sage's version hands the decoder's options to the encoder too.
        return self.unencode(self.decode_to_code(word, decoder_name, *args, **kwargs), nocheck=True)

    def add_encoder(self, name: str, encoder: type) -> None:
        """
        Give this code, and no other, one more encoder.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: C = examples.block_code()
            sage: C.add_encoder("Mine", type(C.encoder()))
            sage: "Mine" in C.encoders_available()
            True
        """
        _add(self._registered_encoders, name, encoder)

    def add_decoder(self, name: str, decoder: type) -> None:
        """
        Give this code, and no other, one more decoder.

        EXAMPLES::

            sage: from sage_skewrs import examples
            sage: C = examples.block_code()
            sage: C.add_decoder("Mine", type(C.decoder()))
            sage: "Mine" in C.decoders_available()
            True
        """
        _add(self._registered_decoders, name, decoder)


def _add(table: dict[str, Any], name: str, tool: type) -> None:
    if name in table:
        raise ValueError(f"the name {name!r} is already registered; choose another")
    table[name] = tool
