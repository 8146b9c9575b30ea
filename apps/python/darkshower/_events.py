"""The events of a run, as they are made."""
import atexit
from collections.abc import Generator, Mapping
from typing import Any

from . import _core
from ._batch import Batch
from ._monitor import Monitor, whole_number
from ._settings import Settings, optional_text, read

LARGEST_BATCH = 10**15


def events(
    settings: Settings,
    threads: int | None = None,
    *,
    changes: Mapping[str, Any] | None = None,
    case: str | None = None,
    variation: str | None = None,
    batch_size: int | None = None,
    shard: str = "1/1",
    progress: bool | None = None,
) -> Generator[Batch, None, None]:
    """The events that `generate` would analyse, in order and a batch at a time. Leaving the loop ends the run.

    `variation` names one of the band's variations, such as "scale_up", in place of the central run. `batch_size` counts
    events; without it, a batch has about 65,000 particles. The other keywords are those of `generate`.
    """
    monitor = Monitor(threads, progress)
    size = None if batch_size is None else whole_number("batch_size", batch_size, LARGEST_BATCH)
    variation = optional_text("variation", variation)
    stream = _core.EventStream(read(settings, changes, case, monitor), str(shard), variation, size, monitor)
    return batches_of(stream, monitor)


def batches_of(stream: _core.EventStream, monitor: Monitor) -> Generator[Batch, None, None]:
    # No thread may still be making events when the program ends.
    close = atexit.register(stream.close)
    try:
        with monitor:
            monitor.count("events")
            stream.start()
            while made := stream.next():
                yield Batch(*made)
    finally:
        close()
        atexit.unregister(close)
