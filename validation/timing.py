"""Times commands of darkshower and of Pythia."""
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Callable, List, Sequence, Tuple

from program import REFERENCE, Json, Program

SPEED = REFERENCE / "speed"
# What was timed, the figure, and its target.
Row = Tuple[str, str, str]


@dataclass(order=True)
class Timing:
    seconds: float
    events: int
    partons: float
    trials: float = 0
    megabytes: float = 0
    hadrons: float = 0
    # All the timings of which this is the median.
    rounds: Sequence["Timing"] = field(default=(), compare=False)

    @property
    def per_event(self) -> float:
        return 1e6 * self.seconds / self.events

    @property
    def per_parton(self) -> float:
        return 1e3 * self.per_event / self.partons


def with_spread(values: Sequence[float], unit: str = "×") -> str:
    return f"{statistics.median(values):.3g}{unit} ({min(values):.3g} to {max(values):.3g})"


def ratio(over: Timing, under: Timing, cost: Callable[[Timing], float] = lambda timing: timing.per_event) -> str:
    """Taken round by round, so that a drift of the machine cancels."""
    return with_spread([cost(a) / cost(b) for a, b in zip(over.rounds, under.rounds)])


def parton_ratio(over: Timing, under: Timing) -> str:
    return f"{ratio(over, under, lambda t: t.per_parton)}: {over.per_parton:.0f} against {under.per_parton:.0f} ns"


def on_cores(count: int) -> List[str]:
    return ["taskset", "-c", ",".join(map(str, sorted(os.sched_getaffinity(0))[:count]))]


class Stopwatch:
    def __init__(self, program: Program, rounds: int, scale: float) -> None:
        self.program, self.rounds, self.scale = program, rounds, scale
        self.pythia_timing = program.build / "validation" / "pythia_timing"

    def ours(
        self, workload: str, events: int, flags: Sequence[str] = (), settings: Json = {}, threads: int = 1
    ) -> Timing:
        """`workload` is a run file's path without its ending, from reference/speed."""
        events = max(1, round(events * self.scale))
        changes = [f"--set={key}={json.dumps(value)}" for key, value in settings.items()]
        with tempfile.TemporaryDirectory() as folder:
            command = [
                "time",
                "--format=%M",
                str(self.program.build / "darkshower"),
                "generate",
                str(SPEED / f"{workload}.yaml"),
                "--out=.",
                f"--events={events}",
                f"--threads={threads}",
                *changes,
                *flags,
            ]
            start = time.perf_counter()
            messages = subprocess.run(command, cwd=folder, check=True, stderr=subprocess.PIPE, text=True).stderr
            seconds = time.perf_counter() - start
            result = json.loads((Path(folder) / "result.json").read_text())
        counts = result["shower"]
        return Timing(
            seconds,
            events,
            counts["partons"] / events,
            counts["trials"] / counts["partons"],
            int(messages.split()[-1]) / 1024,
            result.get("hadrons", {}).get("hadrons", 0) / events,
        )

    def one_event(self) -> float:
        with tempfile.TemporaryDirectory() as folder:
            start = time.perf_counter()
            self.program.run("generate", {}, "--out", folder, "--events", 1, base=SPEED / "small.yaml")
            return time.perf_counter() - start

    def report(self, results: Sequence[Path], cores: int) -> Timing:
        """Its `events` are its figures."""
        with tempfile.TemporaryDirectory() as folder:
            command = [str(self.program.build / "darkshower"), "report", *map(str, results), "--out", folder]
            start = time.perf_counter()
            subprocess.run([*on_cores(cores), *command], check=True, capture_output=True)
            return Timing(time.perf_counter() - start, len(list(Path(folder).glob("figures/*.pdf"))), 0)

    def pythia(self, workload: str, events: int, flags: Sequence[str] = ()) -> Timing:
        events = max(1, round(events * self.scale))
        command = [str(self.pythia_timing), str(SPEED / f"{workload}.cmnd"), str(events), *flags]
        with tempfile.TemporaryDirectory() as folder:
            output = subprocess.check_output(command, cwd=folder, text=True)
        self.pythia_version, seconds, partons = output.split()[-3:]
        return Timing(float(seconds), events, float(partons))

    def in_python(self, what: str, workload: str, events: int, threads: int = 1) -> Timing:
        """It holds the import of darkshower, but neither Python's start nor Pythia's."""
        events = max(1, round(events * self.scale))
        path = SPEED / f"{workload}.{'cmnd' if what == 'pythia' else 'yaml'}"
        script = Path(__file__).with_name("python_timing.py")
        command = [*on_cores(threads), sys.executable, "-Wignore", script, what, path, events, threads]
        environment = {**os.environ, "PYTHONPATH": str(self.program.build / "python")}
        output = subprocess.check_output(list(map(str, command)), env=environment, text=True)
        seconds, partons, kilobytes = map(float, output.split()[-3:])
        return Timing(seconds, events, partons, megabytes=kilobytes / 1024)

    def in_turns(self, *rivals: Callable[[], Timing]) -> List[Timing]:
        rounds = [[rival() for rival in rivals] for _ in range(self.rounds)]
        return [replace(sorted(timings)[self.rounds // 2], rounds=timings) for timings in zip(*rounds)]
