"""Prints the seconds that Python takes to get events as arrays, their particles, and its peak memory in kB.

usage: python_timing.py particles|jets|observable|pythia FILE EVENTS THREADS
"""
import importlib
import sys
import time
from pathlib import Path
from typing import Any, Iterator

import numpy as np


def own_counts(what: str, path: str, events: int, threads: int) -> Iterator[float]:
    import darkshower as ds

    changes = {"run.events": events, "analysis.observables": "none"}
    if what == "observable":
        own = {"count": ds.Observable(lambda batch: batch.count, range(100))}
        yield events * ds.generate(path, own, threads=threads, changes=changes)["count"].mean
        return
    for batch in ds.events(path, threads, changes=changes):
        yield len(batch.jet) if what == "jets" else len(batch.e)


def started_pythia(card: str) -> Any:
    pythia = importlib.import_module("pythia8").Pythia("", False)
    pythia.readFile(card)
    for line in ("Check:event = off", "Print:quiet = on"):
        pythia.readString(line)
    if not pythia.init():
        sys.exit(f"Pythia cannot start with {card}")
    return pythia


def pythia_counts(pythia: Any, events: int) -> Iterator[float]:
    """The columns of a Batch, without jets."""
    weights, counts, codes, momenta = [], [], [], []
    for _ in range(events):
        if pythia.next():
            final = [particle for particle in pythia.event if particle.isFinal()]
            weights.append(pythia.infoPython().weight())
            counts.append(len(final))
            codes += [particle.id() for particle in final]
            momenta += [(particle.px(), particle.py(), particle.pz(), particle.e()) for particle in final]
    columns = [np.array(weights), np.array(counts), np.array(codes), *np.array(momenta).T]
    yield len(columns[-1])


def main() -> None:
    what, path, events, threads = sys.argv[1], sys.argv[2], int(sys.argv[3]), int(sys.argv[4])
    counts = own_counts(what, path, events, threads)
    if what == "pythia":
        counts = pythia_counts(started_pythia(path), events)
    start = time.perf_counter()
    particles = sum(counts)
    seconds = time.perf_counter() - start
    # The peak of getrusage would hold that of the parent.
    print(seconds, particles / events, Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])


if __name__ == "__main__":
    main()
