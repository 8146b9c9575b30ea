"""The parts of the benchmark that time whole LHC events."""
import json
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Iterator

from checks.plugin import CARDS, plugin_line
from timing import SPEED, Row, Stopwatch, Timing, on_cores, ratio


def card_of(process: str, interactions: str) -> str:
    card = "".join((CARDS / f"{name}.cmnd").read_text() + "\n" for name in ("dark", process))
    return card + f"PartonLevel:MPI = {interactions}\n"


class CollisionBenchmark(Stopwatch):
    def plugin(self) -> Iterator[Row]:
        """Whole LHC events, of which the dark sector is a small part."""
        if not self.pythia_timing.exists():
            return
        with tempfile.TemporaryDirectory() as folder:
            for process, interactions, events in (
                ("zprime", "on", 1000),
                ("bifundamental", "on", 1000),
                ("zprime", "off", 2000),
                ("bifundamental", "off", 2000),
                ("higgs_gluons", "off", 2000),
            ):
                card = card_of(process, interactions)
                Path(folder, "theirs.cmnd").write_text(card)
                Path(folder, "ours.cmnd").write_text(card + plugin_line(self.program))
                ours, theirs = self.in_turns(
                    lambda: self.pythia(f"{folder}/ours", events), lambda: self.pythia(f"{folder}/theirs", events)
                )
                yield f"a whole {process} event, MPI {interactions}: the plugin over Pythia's own dark shower", (
                    f"{ratio(ours, theirs)}: {ours.per_event:.0f} against {theirs.per_event:.0f} µs"
                ), "1× at most"

    def scan(self, workload: str, events: int, threads: int) -> Timing:
        """The whole command, but for drawing. Its events are those of all points and variations."""
        with tempfile.TemporaryDirectory() as folder:
            command = ["time", "--format=%M", str(self.program.build / "darkshower"), "scan", "--no-report"]
            command += [str(SPEED / f"{workload}.yaml"), f"--out={folder}", f"--threads={threads}"]
            command += [f"--events={max(1, round(events * self.scale))}"]
            start = time.perf_counter()
            messages = subprocess.run([*on_cores(threads), *command], check=True, capture_output=True).stderr
            seconds = time.perf_counter() - start
            results = [json.loads(path.read_text()) for path in Path(folder).glob("*/result.json")]
        runs = [run for result in results for run in (result, *result["variations"].values()) if "collisions" in run]
        made = sum(run["collisions"]["hard_processes"] for run in runs)
        particles = sum(run["collisions"]["visible_particles"] for run in runs)
        return Timing(seconds, made, particles / made, megabytes=int(messages.split()[-1]) / 1024)

    def scan_against_pythia(self, workload: str, process: str, events: int, target: float) -> Iterator[Row]:
        """Pythia's time for an event does not depend on their number, so it makes fewer. Its start is left out."""
        if not self.pythia_timing.exists():
            return
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "theirs.cmnd").write_text(card_of(process, "on"))
            theirs, one, two = self.in_turns(
                lambda: self.pythia(f"{folder}/theirs", 2000),
                lambda: self.scan(workload, events, 1),
                lambda: self.scan(workload, events, 2),
            )
        yield f"{workload}, {one.events:,} events, against Pythia alone", (
            f"{ratio(theirs, one)}: {one.per_event:.0f} against {theirs.per_event:.0f} µs; "
            f"{one.partons:.0f} visible and {theirs.partons:.0f} final particles"
        ), f"{target}×"
        yield f"{workload}, two threads over one", (
            f"{ratio(one, two)}; {two.megabytes:.0f} and {one.megabytes:.0f} MB of memory"
        ), "1.8×"

    def four_theories(self) -> Iterator[Row]:
        return self.scan_against_pythia("lhc_four", "zprime", 1000, 3)

    def twenty_theories(self) -> Iterator[Row]:
        return self.scan_against_pythia("lhc_twenty", "bifundamental", 500, 3.5)
