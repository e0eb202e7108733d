"""Sending random codewords through channels, and counting what the decoder makes of them."""

from __future__ import annotations

import pickle
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError, Executor, Future
from contextlib import closing, suppress
from itertools import islice
from multiprocessing import current_process
from queue import Empty, SimpleQueue
from typing import Any

from sage.coding.channel import Channel, ErrorErasureChannel
from sage.coding.decoder import Decoder
from sage.coding.linear_code import AbstractLinearCode
from sage.misc.prandom import getrandbits

from .._common.input import read_integer
from .._common.progress import Progress
from .._workers.collector import guard
from ._trials import Batch, Link, outcomes
from ._worker import work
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
    - ``decoder`` -- a decoder or its name; by default the code's own, and
      ``"ErrorErasure"`` for a channel that erases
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
    if not (executor is None or isinstance(executor, Executor)):
        raise TypeError(
            "executor must be a concurrent.futures.Executor, such as ProcessPoolExecutor() or "
            f"Dask's client.get_executor(), not {executor!r}"
        )
    seed = int(getrandbits(32)) if seed is None else read_integer(seed, "seed")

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
    reports = _here(links, batches) if executor is None else _shared(links, batches, executor)
    try:
        with closing(reports), Progress("simulating", trials * len(links), "words") as bar:
            for batch, report in reports:
                if isinstance(report, BaseException):
                    failures[f"{type(report).__name__}: {report}"] += batch.size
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


def _links(code: AbstractLinearCode, channels: Any, decoder: Any) -> list[Link]:
    """Check the arguments, and pair each channel with its decoder."""
    if not isinstance(code, AbstractLinearCode):
        raise TypeError(f"code must be a linear code, not {code!r}")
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
                "build it on code.ambient_space()"
            )
        erases, chosen = isinstance(channel, ErrorErasureChannel), decoder
        if chosen is None and erases and "ErrorErasure" in code.decoders_available():
            chosen = "ErrorErasure"
        if not isinstance(chosen, Decoder):
            chosen = code.decoder(chosen)
        if erases and "error-erasure" not in chosen.decoder_type():
            raise ValueError(
                f"the {chosen} takes no erasures; a channel that erases needs the "
                "ErrorErasure decoder, which skew RS and skew BCH codes have"
            )
        links.append((channel, chosen))
    if not links:
        raise ValueError("channels is empty; give at least one channel")
    return links


def _here(links: list[Link], batches: Iterator[Batch]) -> Any:
    """Yield the batch and the counts for each word."""
    return ((batch, {outcome: 1}) for batch in batches for outcome in outcomes(links, batch))


def _shared(links: list[Link], batches: Iterator[Batch], executor: Executor) -> Any:
    """Yield each batch as it ends, with its counts or its worker's exception."""
    try:
        pickled = pickle.dumps(links)
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise TypeError(
            f"the channels and the decoder cannot be sent to a worker ({error}); "
            "define their classes in a module, or leave executor out"
        ) from None
    guard()
    pending: dict[Future, Batch] = {}
    # Unlike wait(), a callback also hears of a future that somebody else cancels.
    ended: SimpleQueue = SimpleQueue()
    try:
        while True:
            for batch in islice(batches, _PENDING - len(pending)):
                try:
                    future = executor.submit(work, pickled, batch)
                except RuntimeError as error:
                    # A broken or closed executor loses its batches. But a new process that
                    # runs a script with no main guard must not report on a run of its own.
                    if getattr(current_process(), "_inheriting", False):
                        raise
                    future = Future()
                    future.set_exception(error)
                pending[future] = batch
                future.add_done_callback(ended.put)
            if not pending:
                return
            # The timeout lets Ctrl-C through, whichever thread the signal reaches.
            with suppress(Empty):
                future = ended.get(timeout=0.2)
                failure = CancelledError("cancelled") if future.cancelled() else future.exception()
                if isinstance(failure, KeyboardInterrupt):
                    raise KeyboardInterrupt
                yield pending.pop(future), future.result() if failure is None else failure
    finally:
        for future in pending:
            future.cancel()
