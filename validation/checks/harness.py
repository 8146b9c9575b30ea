"""Samples for the checks, and the record of how they came out."""
import itertools
import math
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, List, Optional, Sequence, Tuple, TypeVar

import numpy as np
from matplotlib.figure import Figure
from scipy import stats

from program import Array, Json, Program, markdown_table

MOST_SIGMA = 4
MODELS = ("dipole", "nll")
OBSERVABLES = ["n_partons", "n_quarks", "x_max", "one_minus_thrust", "c_parameter", "ln_y23", "ln_y45"]

T = TypeVar("T")


@dataclass
class Outcome:
    check: str
    quantity: str
    measured: float
    expected: float
    passed: bool
    pull: Optional[float] = None
    criterion: str = f"{MOST_SIGMA} sigma"


def minkowski(a: Array, b: Array) -> Array:
    return a[:, 3] * b[:, 3] - (a[:, :3] * b[:, :3]).sum(axis=1)


def bare_weights(scales: Array, events: int) -> Array:
    """One over the events that had not yet branched. Sums of these estimate rates with no Sudakov factor."""
    return 1 / (events - np.argsort(np.argsort(-scales)))


class FirstBranchings:
    """The momenta after the first branching of each event. Events without one are dropped."""

    def __init__(self, rows: Array) -> None:
        self.events = len(rows)
        rows = rows[rows[:, 5] > 0]
        self.count = len(rows)
        self.ordering_scale, self.emitted_flavour = rows[:, 0], np.abs(rows[:, 1])
        self.radiator, self.emitted, self.recoiler = rows[:, 2:6], rows[:, 6:10], rows[:, 10:14]
        self.pair_mass2 = minkowski(self.radiator + self.emitted, self.radiator + self.emitted)

    def bare_rate_weights(self) -> Array:
        return bare_weights(self.ordering_scale, self.events)


class Harness:
    def __init__(self, program: Program, out: Path, events: int, seed: int) -> None:
        self.program, self.out, self.events = program, out, events
        self.outcomes: List[Outcome] = []
        # Each sample takes the next seed, so that all are independent.
        self.seeds = itertools.count(1000 * seed)
        out.mkdir(parents=True, exist_ok=True)

    def means(self, settings: Json, base: Path = Path("/dev/null")) -> Json:
        run = {"run.events": self.events, "run.seed": next(self.seeds), "analysis.observables": OBSERVABLES}
        return dict(self.program.generate({**run, **settings}, base)["observables"])

    def first_branchings(self, settings: Json, colour_errors: Tuple[float, float] = (1, 1)) -> FirstBranchings:
        run = {**settings, "run.events": 10 * self.events, "run.seed": next(self.seeds)}
        return FirstBranchings(self.program.tool_rows("first_branchings", run, colour_errors, 14))

    def record(self, outcome: Outcome) -> None:
        self.outcomes.append(outcome)
        if not outcome.passed:
            print("FAILED", outcome)

    def some(self, check: str, items: Sequence[T]) -> Sequence[T]:
        """The items. If there are none to compare, the check fails."""
        if len(items) == 0:
            self.record(Outcome(check, "comparisons", 0, 1, False, None, "at least one"))
        return items

    def run(self, name: str, check: Callable[["Harness"], None]) -> None:
        before = len(self.outcomes)
        check(self)
        self.some(name, self.outcomes[before:])

    def pull(self, check: str, quantity: str, measured: float, expected: float, error: float) -> None:
        pull = 0.0 if measured == expected else (measured - expected) / error if error else math.inf
        self.record(Outcome(check, quantity, measured, expected, abs(pull) < MOST_SIGMA, pull))

    def within(self, check: str, quantity: str, measured: float, expected: float, tolerance: float) -> None:
        passed = abs(measured - expected) <= tolerance
        self.record(Outcome(check, quantity, measured, expected, passed, None, f"within {tolerance:.3g}"))

    def same_means(self, check: str, measured: Json, expected: Json) -> None:
        for name, one in self.some(check, list(measured.items())):
            self.pull(
                check, name, one["mean"], expected[name]["mean"], math.hypot(one["error"], expected[name]["error"])
            )

    def histogram(self, check: str, quantity: str, x: Array, measured: Array, expected: Array, errors: Array) -> None:
        """A chi-squared test, as the pull with the same probability. It draws the comparison too."""
        if not self.some(check, list(x)):
            return
        chi2 = float((((measured - expected) / errors) ** 2).sum())
        pull = float(stats.norm.isf(stats.chi2.sf(chi2, len(x)) / 2))
        self.record(Outcome(check, f"{quantity}: chi2 and bins", chi2, len(x), pull < MOST_SIGMA, pull))
        figure = Figure(figsize=(5.5, 4.5), layout="constrained")
        top, bottom = figure.subplots(2, sharex=True, height_ratios=[3, 1])
        top.errorbar(x, measured, errors, fmt=".", label="shower")
        top.plot(x, expected, drawstyle="steps-mid", label="calculation")
        top.set(title=check, ylabel="content of the bin")
        top.legend()
        bottom.plot(x, (measured - expected) / errors, ".")
        bottom.set(xlabel=quantity, ylabel="pull", ylim=(-5, 5))
        bottom.grid(axis="y")
        figure.savefig(self.out / (re.sub(r"\W+", "_", f"{check} {quantity}").strip("_") + ".png"), dpi=110)

    def finish(self) -> bool:
        rows = [
            (
                o.check,
                o.quantity,
                f"{o.measured:.6g}",
                f"{o.expected:.6g}",
                "" if o.pull is None else f"{o.pull:+.2f}",
                o.criterion,
                "ok" if o.passed else "FAILED",
            )
            for o in self.outcomes
        ]
        header = ["check", "quantity", "measured", "expected", "pull", "criterion", "result"]
        (self.out / "pulls.md").write_text(markdown_table(header, rows))
        pulls = np.array([o.pull for o in self.outcomes if o.pull])
        figure = Figure(figsize=(5.5, 4), layout="constrained")
        axes = figure.subplots()
        axes.hist(np.clip(pulls, -5.9, 5.9), np.linspace(-6, 6, 37))
        axes.set(xlabel="pull", ylabel="checks")
        figure.savefig(self.out / "pulls.png", dpi=110)
        failed = sum(not outcome.passed for outcome in self.outcomes)
        summary = f"{len(rows)} checks, {failed} failed."
        if len(pulls) > 0:
            summary += (
                f" {len(pulls)} pulls have RMS {np.sqrt(np.mean(pulls**2)):.2f}, and the "
                f"largest is {np.abs(pulls).max():.2f}."
            )
        print(f"{summary} See {self.out / 'pulls.md'}")
        return failed == 0 and len(rows) > 0
