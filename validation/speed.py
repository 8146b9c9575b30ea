"""Times whole commands, beside Pythia where it was found at build time, and then runs the kernel benchmarks.

Run it on an idle machine. Rivals are timed in turns, and each figure is the median of the rounds, with their range.
"""
import importlib.util
import math
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Callable, Iterator, Optional

from lhc_speed import CollisionBenchmark
from program import ROOT, Json, Program, markdown_table, options
from timing import SPEED, Row, Stopwatch, Timing, parton_ratio, ratio, with_spread

Rival = Callable[[], Timing]
NO_ANALYSIS = ("--no-analysis",)
HEPMC = ("--no-analysis", "--hepmc", "events.hepmc")
# For flags of darkshower, those that make pythia_timing do the same work.
SAME_WORK = {(): ["--analysis"], HEPMC: ["--hepmc=events.hepmc"]}
PARTS = (
    "against_pythia",
    "large_events",
    "correlators",
    "reports",
    "couplings",
    "growth",
    "models",
    "hadrons",
    "plugin",
    "four_theories",
    "twenty_theories",
    "particle_table",
    "python",
    "resources",
)


class Benchmark(CollisionBenchmark):
    def __init__(self, program: Program, rounds: int, scale: float, earlier: Optional[Path]) -> None:
        super().__init__(program, rounds, scale)
        self.earlier = Stopwatch(Program(earlier), rounds, scale) if earlier else None

    def against_pythia(self) -> Iterator[Row]:
        for workload, flags, events, pythia_events, target in (
            ("small", NO_ANALYSIS, 300_000, 10_000, 45),
            ("medium", NO_ANALYSIS, 60_000, 700, 140),
            ("large", NO_ANALYSIS, 14_000, 100, 400),
            ("small", (), 80_000, 10_000, 8),
            ("medium", (), 16_000, 700, 25),
            ("large", (), 3_000, 100, 50),
            ("small", HEPMC, 30_000, 10_000, 2.5),
        ):
            yield from self.beside_pythia(
                f"{workload}, {' '.join(flags[:2]) or 'default analysis'}",
                lambda: self.ours(workload, events, flags),
                lambda: self.pythia(workload, pythia_events),
                target,
                (lambda: self.pythia(workload, pythia_events, SAME_WORK[flags])) if flags in SAME_WORK else None,
            )

    def beside_pythia(
        self, name: str, own: Rival, pythia: Rival, target: Optional[float], same_work: Optional[Rival] = None
    ) -> Iterator[Row]:
        """The target is against `pythia`, which only makes events."""
        wanted = f"{target}×" if target else ""
        if not self.pythia_timing.exists():
            (ours,) = self.in_turns(own)
            yield name, f"{ours.per_event:.3g} µs; no ratio, since Pythia was not found", wanted
            return
        ours, *rivals = self.in_turns(own, pythia, *([same_work] if same_work else []))
        for theirs, what, goal in zip(rivals, (name, f"{name}, with Pythia doing the same"), (wanted, "")):
            yield what, (
                f"{ratio(theirs, ours)}: {ours.per_event:.1f} µs "
                f"against {theirs.per_event:.0f} µs for Pythia {self.pythia_version}; "
                f"{ours.hadrons or ours.partons:.0f} and {theirs.partons:.0f} final particles"
            ), goal

    def large_events(self) -> Iterator[Row]:
        """With the shower, which is a small part of the time."""
        few, many = self.in_turns(
            lambda: self.ours("large", 200, (), {"process.energy": 4.5e5}),
            lambda: self.ours("large", 10, (), {"process.energy": 1.15e7}),
        )
        powers = [
            math.log(b.per_event / a.per_event, b.partons / a.partons) for a, b in zip(few.rounds, many.rounds)
        ]
        yield f"default analysis: power of the partons, from {few.partons:.0f} to {many.partons:.0f}", (
            f"{with_spread(powers, '')}: {few.per_event / 1e3:.0f} and {many.per_event / 1e3:.0f} ms an event"
        ), "under 2"
        if self.earlier:
            earlier = self.earlier
            before, now = self.in_turns(
                lambda: earlier.ours("large", 4, (), {"process.energy": 4.5e5}),
                lambda: self.ours("large", 200, (), {"process.energy": 4.5e5}),
            )
            yield f"default analysis at {now.partons:.0f} partons, against the earlier build", (
                f"{ratio(before, now)}: {now.per_event / 1e3:.3g} against {before.per_event / 1e3:.0f} ms an event"
            ), "1× at least"

    def correlators(self) -> Iterator[Row]:
        """With the shower. The earlier build must be release 1.1 for the target to apply."""

        def measuring(stopwatch: Stopwatch, names: str, events: int) -> Rival:
            return lambda: stopwatch.ours("large", events, (), {"analysis.observables": names.split(" and ")})

        chosen = ("eec", "e2c and e3c")
        rivals = [measuring(self, names, 1000) for names in chosen]
        timings = self.in_turns(*rivals, *([measuring(self.earlier, "eec", 200)] if self.earlier else []))
        for names, timing in zip(chosen, timings):
            measured = f"{timing.per_event / 1e3:.2f} ms an event"
            if self.earlier:
                before = timings[-1]
                measured = f"{ratio(timing, before)}: {measured}, against {before.per_event / 1e3:.1f} ms for its eec"
                yield f"large, {names}, over the earlier build", measured, "0.2× at most"
            else:
                yield f"large, {names}", measured, ""

    def reports(self) -> Iterator[Row]:
        """The earlier build makes the results, so that both can draw them."""
        maker = self.earlier or self
        with tempfile.TemporaryDirectory() as folder:
            results = [Path(folder) / theory for theory in ("qcd_like", "conformal_window")]
            for result in results:
                maker.program.run("generate", {}, "--out", result, base=ROOT / "config" / f"{result.name}.yaml")
            for cores in (1, 2):
                name = f"a report of two results on {'one core' if cores == 1 else 'two cores'}"
                if not self.earlier:
                    (now,) = self.in_turns(lambda: self.report(results, cores))
                    yield name, f"{with_spread([t.seconds for t in now.rounds], ' s')} for {now.events} figures", ""
                    continue
                before, now = self.in_turns(lambda: maker.report(results, cores), lambda: self.report(results, cores))
                yield f"{name}, against the earlier build, for each figure", (
                    f"{ratio(before, now)}: {now.seconds:.1f} s for {now.events} figures, "
                    f"against {before.seconds:.1f} s for {before.events}"
                ), ""

    def couplings(self) -> Iterator[Row]:
        """The fixed coupling is chosen to give the same multiplicity."""
        fixed, exact, numerical = self.in_turns(
            self.small_with({"coupling.backend": "fixed", "coupling.lambda": None, "coupling.alpha": 0.305}),
            self.small_with({"coupling.backend": "exact"}),
            self.small_with({"coupling.backend": "3oa"}),
        )
        for name, timing, target in (("exact", exact, 1.1), ("numerical (3oa)", numerical, 1.3)):
            yield f"{name} over fixed coupling, for each parton", parton_ratio(timing, fixed), f"{target}× at most"

    def small_with(self, settings: Json) -> Rival:
        return lambda: self.ours("small", 500_000, NO_ANALYSIS, settings)

    def growth(self) -> Iterator[Row]:
        yield self.cost_of_size("dipole", 600, 1.15e7)
        strong = {
            "theory.nf": 9,
            "coupling.backend": "exact",
            "coupling.lambda": 10,
            "shower.cutoff": 0.1,
            "shower.gluon_splitting": True,
            "shower.matrix_element": True,
            "shower.mass_effects": True,
        }
        (timing,) = self.in_turns(lambda: self.ours("small", 10_000, NO_ANALYSIS, strong))
        yield "Nf = 9, Λ = 10, cutoff 0.1, energy 1000", (
            f"{timing.per_parton:.0f} ns and {timing.trials:.2f} trials for each of {timing.partons:.0f} partons"
        ), ""

    def models(self) -> Iterator[Row]:
        """Each model has its own default for shower.cmw, so the NLL shower also pays for the numerical integral."""
        for name, workload, events, target in (
            ("small", "small", 150_000, 2),
            ("medium", "medium", 30_000, 2),
            ("large", "large", 5_000, 2),
            ("massless window, with g -> q qbar", "../nll/nll_banks_zaks", 300_000, 2),
            ("window with masses", "../nll/nll_window", 200_000, 3),
            ("heavy quarks", "../nll/nll_heavy", 500_000, 3),
            ("gluons to heavy quarks", "../nll/nll_gluon_to_heavy", 500_000, 3),
        ):
            dipole, nll = self.in_turns(
                lambda: self.ours(workload, events, NO_ANALYSIS, {"shower.model": "dipole"}),
                lambda: self.ours(workload, events, NO_ANALYSIS, {"shower.model": "nll"}),
            )
            yield f"nll over dipole for each parton, {name}", (
                f"{parton_ratio(nll, dipole)}; {nll.partons:.0f} and {dipole.partons:.0f} partons"
            ), f"{target}× at most"
        yield self.cost_of_size("nll", 710, 1.3e8)

    def cost_of_size(self, model: str, low_energy: float, high_energy: float) -> Row:
        few, many = self.in_turns(
            lambda: self.ours("large", 100_000, NO_ANALYSIS, {"shower.model": model, "process.energy": low_energy}),
            lambda: self.ours("large", 100, NO_ANALYSIS, {"shower.model": model, "process.energy": high_energy}),
        )
        name = f"{model}: time for each parton, {many.partons:.0f} over {few.partons:.0f} an event"
        return name, parton_ratio(many, few), "3× at most"

    def hadrons(self) -> Iterator[Row]:
        card = "../hadrons/eight_flavours"
        with tempfile.TemporaryDirectory() as folder:
            imported = f"{folder}/eight_flavours"
            run_file = self.program.run("import-pythia", {}, "--hadrons", base=SPEED / f"{card}.cmnd")
            Path(f"{imported}.yaml").write_text(run_file)
            yield from self.beside_pythia(
                "eight_flavours with hadrons, --no-analysis",
                lambda: self.ours(imported, 150_000, NO_ANALYSIS),
                lambda: self.pythia(card, 8_000),
                15,
            )
            yield self.cost_of_hadrons("one string", imported, 1e3, 1e10)
        yield self.cost_of_hadrons("many strings", str(ROOT / "config" / "window_hadrons"), 1e3, 1e9)

    def cost_of_hadrons(self, name: str, workload: str, low_energy: float, high_energy: float) -> Row:
        few, many = self.in_turns(
            lambda: self.ours(workload, 80_000, NO_ANALYSIS, {"process.energy": low_energy}),
            lambda: self.ours(workload, 200, NO_ANALYSIS, {"process.energy": high_energy}),
        )
        small, large = (timing.per_event / timing.hadrons for timing in (few, many))
        return f"{name}: shower and hadrons for each hadron, {many.hadrons:.0f} over {few.hadrons:.0f} an event", (
            f"{ratio(many, few, lambda t: t.per_event / t.hadrons)}: {large:.2f} against {small:.2f} µs"
        ), "3× at most"

    def table_alone(self, events: int) -> Timing:
        events = max(250, round(events * self.scale))
        tool = self.program.build / "validation" / "table_timing"
        with tempfile.TemporaryDirectory() as folder:
            command = [str(tool), str(SPEED / "small.yaml"), str(events), f"{folder}/particles.h5"]
            seconds, partons = subprocess.check_output(command).split()
        return Timing(float(seconds), events, float(partons))

    def particle_table(self) -> Iterator[Row]:
        """The table says which jet holds each particle, so the whole command also pays for FastJet's clustering."""
        table: Json = {"analysis.observables": "none", "output.particle_table": True}
        for name, own, target in (
            ("small, writing particles.h5 alone", lambda: self.table_alone(400_000), 10),
            ("small, the shower, jets and particles.h5", lambda: self.ours("small", 100_000, (), table), None),
        ):
            yield from self.beside_pythia(name, own, lambda: self.pythia("small", 10_000), target)
        few, many = (self.ours("small", events, (), table, threads=2) for events in (100_000, 10_000_000))
        yield f"peak memory with particles.h5, {few.events:,} and {many.events:,} events", (
            f"{few.megabytes:.1f} and {many.megabytes:.1f} MB"
        ), "equal"

    def python(self) -> Iterator[Row]:
        for workload, events, pythia_events in (("small", 400_000, 5_000), ("large", 20_000, 50)):
            for threads in (1, 2):
                arrays, command = self.in_turns(
                    lambda: self.in_python("particles", workload, events, threads),
                    lambda: self.ours(workload, events, NO_ANALYSIS, threads=threads),
                )
                yield f"{workload}, events() over --no-analysis, threads={threads}", (
                    f"{ratio(arrays, command)}: {arrays.per_event:.1f} against {command.per_event:.1f} µs"
                ), "1.3× at most"
            if not importlib.util.find_spec("pythia8"):
                yield f"{workload}, against Pythia's Python bindings", "this Python has none; conda's has", ""
                continue
            arrays, jets, own, pythia = self.in_turns(
                lambda: self.in_python("particles", workload, events),
                lambda: self.in_python("jets", workload, events // 4),
                lambda: self.in_python("observable", workload, events // 4),
                lambda: self.in_python("pythia", workload, pythia_events),
            )
            for name, timing in (("events()", arrays), ("events() with jets", jets), ("an own observable", own)):
                yield f"{workload}, {name}, against Pythia's Python bindings without jets", (
                    f"{ratio(pythia, timing)}: {timing.per_event:.1f} against {pythia.per_event:.0f} µs; "
                    f"{timing.partons:.0f} and {pythia.partons:.0f} particles"
                ), ""
        for what in ("jets", "observable"):
            few, many = (self.in_python(what, "small", events, threads=2) for events in (100_000, 10_000_000))
            yield f"peak memory of Python with {what}, {few.events:,} and {many.events:,} events", (
                f"{few.megabytes:.1f} and {many.megabytes:.1f} MB"
            ), "equal"

    def resources(self) -> Iterator[Row]:
        for name, flags, events in (
            ("--no-analysis", NO_ANALYSIS, 500_000),
            ("default analysis", (), 80_000),
            ("HepMC3", HEPMC, 50_000),
        ):
            one, two = self.in_turns(
                lambda: self.ours("small", events, flags), lambda: self.ours("small", events, flags, threads=2)
            )
            yield f"two threads over one, {name}", ratio(one, two), "1.8×"
        long = self.ours("small", 10_000_000, threads=2)
        name = f"peak memory for {long.events:,} small events, default analysis"
        yield name, f"{long.megabytes:.0f} MB", "100 MB at most"
        start_up = statistics.median(self.one_event() for _ in range(21))
        yield "a run of one event, default analysis", f"{1e3 * start_up:.1f} ms", "20 ms at most"


def main() -> None:
    parser = options(__doc__, "speed")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--scale", type=float, default=1, help="multiplies the numbers of events")
    parser.add_argument("--only", choices=PARTS, action="append", help="these parts, and no kernels")
    parser.add_argument("--earlier", type=Path, help="the build folder of an earlier release, to compare with")
    arguments = parser.parse_args()
    arguments.out.mkdir(parents=True, exist_ok=True)
    benchmark = Benchmark(Program(arguments.build), arguments.rounds, arguments.scale, arguments.earlier)
    if not benchmark.pythia_timing.exists() and arguments.only != ["python"]:
        print("CMake found no Pythia 8, so there are no ratios to it. Set PYTHIA8 to its prefix, and build again.")
    rows = []
    for part in arguments.only or PARTS:
        for row in getattr(benchmark, part)():
            print(" | ".join(row), flush=True)
            rows.append(row)
    (arguments.out / "speed.md").write_text(markdown_table(["what", "measured", "target"], rows))
    if arguments.only:
        return
    subprocess.run(
        [
            str(benchmark.program.build / "validation" / "kernel_benchmarks"),
            "--benchmark_out_format=console",
            f"--benchmark_out={arguments.out / 'kernels.txt'}",
            f"--benchmark_min_time={0.2 * arguments.scale}",
            f"--benchmark_repetitions={2 * arguments.rounds - 1}",
            "--benchmark_enable_random_interleaving=true",
            "--benchmark_report_aggregates_only=true",
        ],
        check=True,
    )


if __name__ == "__main__":
    main()
