"""The parts of the benchmark that time whole LHC events."""
import tempfile
from pathlib import Path
from typing import Iterator

from checks.plugin import CARDS, plugin_line
from timing import Row, Stopwatch, ratio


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
                card = "".join((CARDS / f"{name}.cmnd").read_text() + "\n" for name in ("dark", process))
                card += f"PartonLevel:MPI = {interactions}\n"
                Path(folder, "theirs.cmnd").write_text(card)
                Path(folder, "ours.cmnd").write_text(card + plugin_line(self.program))
                ours, theirs = self.in_turns(
                    lambda: self.pythia(f"{folder}/ours", events), lambda: self.pythia(f"{folder}/theirs", events)
                )
                yield f"a whole {process} event, MPI {interactions}: the plugin over Pythia's own dark shower", (
                    f"{ratio(ours, theirs)}: {ours.per_event:.0f} against {theirs.per_event:.0f} µs"
                ), "1× at most"
