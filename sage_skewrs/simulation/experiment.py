"""Sending random codewords through channels, and counting what the decoder makes of them."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from typing import Any

from sage.coding.channel import Channel, ErrorErasureChannel
from sage.coding.decoder import Decoder
from sage.coding.linear_code import AbstractLinearCode

from .._common.input import read_integer
from .._common.progress import Progress
from .._workers import describe, read_executor, read_seed, share
from ._trials import Batch, Link, count, outcomes
from .channel import RankErrorChannel, SumRankErrorChannel
from .result import Row, SimulationResult

__all__ = ["simulate"]

# The most batches that wait in an executor at one time.
_PENDING = 1024


def simulate(
    code: AbstractLinearCode,
    channels: Iterable[Channel],
    trials: int,
    decoder: str | Decoder | None = None,
    seed: int | None = None,
    executor: Executor | None = None,
) -> SimulationResult:
    """
    Send ``trials`` random codewords through each channel, decode them, and count.

    An interrupted run returns what it has counted.

    INPUT:

    - ``code`` -- a linear code
    - ``channels`` -- a list of channels on ``code.ambient_space()``
    - ``trials`` -- the number of words for each channel
    - ``decoder`` -- a decoder or its name; by default the code's own, which counts wrong
      positions. A channel that erases gets ``"ErrorErasure"``, and one of the rank metrics
      gets ``"SumRank"``, if the code has those; for a skew RS code, name ``"Rank"``.
    - ``seed`` -- an integer that fixes the counts, with any executor; by
      default one is drawn from Sage's random state
    - ``executor`` -- a ``concurrent.futures.Executor`` to share the work

    EXAMPLES::

        sage: from sage_skewrs import examples, simulate
        sage: C = examples.block_code()
        sage: noise = [channels.StaticErrorRateChannel(C.ambient_space(), w) for w in (2, 3)]
        sage: simulate(C, noise, 100, seed=1)
        [6, 2, 5] skew Reed-Solomon code over GF(4096), seed 1
        channel   trials  corrected  detected  miscorrected  failure rate  95% interval
        2 errors     100        100         0             0             0    0 to 0.037
        3 errors     100          0       100             0             1    0.963 to 1
    """
    links = _links(code, channels, decoder)
    trials = read_integer(trials, "trials", 1)
    executor, seed = read_executor(executor), read_seed(seed)

    # The channels take turns, so that an interrupted run has counts for each.
    size = min(max(trials // 100, 10), 500)
    batches = (
        Batch(seed, row, start, min(size, trials - start))
        for start in range(0, trials, size)
        for row in range(len(links))
    )
    counts: list[Counter] = [Counter() for _ in links]
    failures: Counter = Counter()
    interrupted = False
    bar = Progress("simulating", trials * len(links), "words")
    reports = (
        _here(links, batches)
        if executor is None
        else share(count, links, batches, executor, lambda: _PENDING, bar)
    )
    try:
        with closing(reports), bar:
            for batch, report in reports:
                if isinstance(report, BaseException):
                    failures[describe(report)] += batch.size
                    bar.update(batch.size)
                else:
                    counts[batch.row].update(report)
                    bar.update(sum(report.values()))
    except KeyboardInterrupt:
        interrupted = True

    rows = [Row(channel, **tally) for (channel, _), tally in zip(links, counts)]
    result = SimulationResult(str(code), rows, seed, interrupted, dict(failures))
    if failures:
        warnings.warn(result._failure_note(), RuntimeWarning, stacklevel=2)
    return result


def _decoder_for(code: AbstractLinearCode, channel: Channel) -> str | None:
    # Not "Rank": the counts for a seed that a skew RS code gives by default are PGZ's.
    for kinds, name in [
        (ErrorErasureChannel, "ErrorErasure"),
        ((RankErrorChannel, SumRankErrorChannel), "SumRank"),
    ]:
        if isinstance(channel, kinds) and name in code.decoders_available():
            return name
    return None


def _links(code: AbstractLinearCode, channels: Any, decoder: Any) -> list[Link]:
    """Check the arguments, and pair each channel with its decoder."""
    if not isinstance(code, AbstractLinearCode):
        raise TypeError(
            f"code must be a linear code, not {code!r}; for one in the rank metric, "
            "use LinearizedRSCode"
        )
    if isinstance(decoder, Decoder):
        if decoder.code() != code:
            raise ValueError("the decoder belongs to another code; give its name instead")
    elif not (decoder is None or isinstance(decoder, str)):
        raise TypeError(f"decoder must be a decoder or its name, not {decoder!r}")
    links = []
    for channel in channels if isinstance(channels, Iterable) else [channels]:
        if not isinstance(channel, Channel):
            raise TypeError(
                "channels must be a list of Sage's channels, such as "
                f"channels.QarySymmetricChannel(code.ambient_space(), 0.1), not of {channel!r}"
            )
        if channel.input_space() != code.ambient_space():
            raise ValueError(
                f"a channel takes words from {channel.input_space()}; "
                "build it on code.ambient_space(), or on this code if it takes one"
            )
        erases, chosen = isinstance(channel, ErrorErasureChannel), decoder
        if chosen is None:
            chosen = _decoder_for(code, channel)
        if not isinstance(chosen, Decoder):
            chosen = code.decoder(chosen)
        if erases and "error-erasure" not in chosen.decoder_type():
            raise ValueError(
                f"the {chosen} takes no erasures; a channel that erases needs the "
                "ErrorErasure decoder, which skew RS codes have, or Viterbi"
            )
        links.append((channel, chosen))
    if not links:
        raise ValueError("channels is empty; give at least one channel")
    return links


def _here(links: list[Link], batches: Iterator[Batch]) -> Any:
    """Yield the batch and the counts for each word."""
    return ((batch, {outcome: 1}) for batch in batches for outcome in outcomes(links, batch))
