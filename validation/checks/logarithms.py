"""The NLL shower against resummation as alpha goes to 0, with the dipole shower as a control that must fail."""
import math
import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import product
from typing import Callable, Dict, Iterator, List, Tuple

import numpy as np

from program import Array, Json, Program

from . import resummation
from .extrapolation import Series
from .harness import MOST_SIGMA, Harness, Outcome
from .logarithms_figure import draw
from .lund_samples import MASS, lund_sample, run_settings
from .resummation import Coupling, Theory

THEORIES = [
    Theory("QCD-like", 3, 3, "two loops"),
    Theory("rescaled window", 3, 12, "rescaled"),
    Theory("fixed point", 2, 8, "fixed"),
]
TOLERANCE, LARGEST_ERROR = 0.01, 0.005
# With fewer events than this, a limit is too uncertain for that tolerance, and MOST_SIGMA errors are added to it.
FULL_SAMPLE = 200_000

HALF_MASS = math.log(2)
KINDS = {False: "max", True: "sum"}
LOGARITHMS = (9, 13, 18, 26)
# The dipole shower's momenta are good to 1e-16 of the energy, which ends its ell at about 31.
FORCED_LOGARITHMS = {"nll": (32, 64, 128), "dipole": (18, 24)}
FORCED_DEPTH = {"nll": 9, "dipole": 7}
FORCED_SLOPE = 2
WITHOUT_CMW = "nll without CMW"

# The test, the deviation from the formula, and its error.
Measurement = Tuple[str, float, float]


@dataclass
class Point:
    """One sample. Each test fixes alpha from L, so a larger L is a smaller alpha."""

    program: Program
    model: str
    theory: Theory
    process: str
    big_l: float
    events: int
    seed: int
    alpha: float = 0
    azimuths: Array = None

    def run(self, events: float) -> Json:
        without_cmw = {"shower.model": "nll", "shower.cmw": False} if self.model == WITHOUT_CMW else {}
        return {"run.events": round(events), "run.seed": self.seed, **without_cmw}


def ratio_of_fractions(passed: int, events: int, expected: float) -> Tuple[float, float]:
    fraction = passed / events
    return fraction / expected - 1, math.sqrt(fraction * (1 - fraction) / events) / expected


def mean_and_error(values: Array) -> Tuple[float, float]:
    return float(values.mean()), float(values.std() / math.sqrt(len(values)))


def event_shapes(point: Point) -> Iterator[Measurement]:
    """Whole showers at C alpha L = 0.4. For b = 0, L is 0.7 of that, so that all four fractions are of one size."""
    point.alpha = 0.4 / point.theory.charge(point.process) / point.big_l
    logarithms = (0.7 * point.big_l, point.big_l)
    coupling = Coupling(point.theory, point.alpha, HALF_MASS, max(logarithms[0] + 6.5, logarithms[1] + 3))
    expected = {
        (b, additive): resummation.fraction_under(coupling, point.process, logarithms[b], b, additive)
        for b, additive in product((0, 1), KINDS)
    }
    run = point.run(2.5 * point.events * (1 / min(expected.values()) - 1))
    limits = math.exp(-logarithms[0]), math.exp(-logarithms[1])
    with run_settings(point.model, point.process, coupling) as settings:
        # Later emissions do not bring an event back from ten times the limit.
        sample = lund_sample(point.program, {**settings, **run}, limits=(10 * limits[0], 10 * limits[1]))
    for (b, additive), fraction in expected.items():
        passed = int((sample.shape(b, additive) < limits[b]).sum())
        yield (f"{KINDS[additive]}, b = {b}", *ratio_of_fractions(passed, run["run.events"], fraction))


def heavy_quark_shapes(point: Point) -> Iterator[Measurement]:
    """With ln(M/m) = L/2."""
    point.alpha, ell_mass = 0.25 / point.theory.cf / point.big_l, point.big_l / 2
    expected = {
        additive: resummation.heavy_fraction_under(point.theory, point.alpha, point.big_l, ell_mass, additive)
        for additive in KINDS
    }
    run = point.run(2.5 * point.events * (1 / min(expected.values()) - 1))
    run["theory.quark_mass"] = [MASS * math.exp(-ell_mass)] + [0] * (point.theory.nf - 1)
    limit = math.exp(-point.big_l)
    with run_settings(point.model, "qq", Coupling(point.theory, point.alpha, 0, point.big_l + 6.5)) as settings:
        sample = lund_sample(point.program, {**settings, **run}, limits=(10 * limit, 0))
    for additive, fraction in expected.items():
        passed = int((sample.shape(0, additive) < limit).sum())
        yield (f"{KINDS[additive]}, b = 0, heavy quarks", *ratio_of_fractions(passed, run["run.events"], fraction))


def forced_emission(point: Point) -> Iterator[Measurement]:
    """Showers that start at ell = L, with many emissions of one size. F is the mean of (V M/kt1)^-R'."""
    point.alpha = FORCED_SLOPE * math.pi / (4 * point.theory.charge(point.process) * point.big_l)
    coupling = Coupling(point.theory, point.alpha, point.big_l, point.big_l + FORCED_DEPTH[point.model])
    with run_settings(point.model, point.process, coupling) as settings:
        sample = lund_sample(point.program, {**settings, **point.run(2 * point.events)}, start=point.big_l)
    soft = (sample.first_pt > 0) & (sample.first_energy < 0.025)
    for additive, kind in KINDS.items():
        weights = (sample.shape(0, additive)[soft] / sample.first_pt[soft]) ** -FORCED_SLOPE
        expected = resummation.multiple_emissions(FORCED_SLOPE, additive)
        yield (f"{kind}, b = 0, R' = {FORCED_SLOPE}", *mean_and_error(weights / expected - 1))
    point.azimuths = sample.azimuths
    yield ("azimuth, cos", *mean_and_error(np.cos(sample.azimuths)))


def multiplicity(point: Point) -> Iterator[Measurement]:
    """At alpha L^2 = 5."""
    point.alpha = 5 / point.big_l**2
    coupling = Coupling(point.theory, point.alpha, HALF_MASS, point.big_l)
    with run_settings(point.model, point.process, coupling) as settings:
        run = {**settings, **point.run(10 * point.events), "analysis.observables": ["n_partons"]}
        count = point.program.generate(run)["observables"]["n_partons"]
    expected = resummation.mean_partons(coupling, point.process, point.big_l)
    yield "multiplicity", count["mean"] / expected - 1, count["error"] / expected


Measure = Callable[[Point], Iterator[Measurement]]


def plan(harness: Harness) -> Iterator[Tuple[Measure, Point]]:
    def points(
        measure: Measure, model: str, theory: Theory, process: str, logarithms: Tuple[int, ...]
    ) -> Iterator[Tuple[Measure, Point]]:
        for big_l in logarithms:
            yield measure, Point(harness.program, model, theory, process, big_l, harness.events, next(harness.seeds))

    for model, theory, process in product(FORCED_LOGARITHMS, THEORIES, ("qq", "gg")):
        yield from points(event_shapes, model, theory, process, LOGARITHMS)
        yield from points(forced_emission, model, theory, process, FORCED_LOGARITHMS[model])
        yield from points(multiplicity, model, theory, process, LOGARITHMS[1:])
    for model in FORCED_LOGARITHMS:
        yield from points(heavy_quark_shapes, model, THEORIES[-1], "qq", LOGARITHMS)
    if harness.events >= FULL_SAMPLE:
        yield from points(event_shapes, WITHOUT_CMW, THEORIES[0], "qq", LOGARITHMS)


def must_fail(series: Series, is_full_sample: bool) -> bool:
    """Colour that follows the radiator gives some of a quark's radiation Nc/2. Local recoil moves earlier emissions.

    A small sample resolves only the larger of these faults.
    """
    if series.model == WITHOUT_CMW:
        return True
    if series.process == "gg":
        return is_full_sample and series.test in ("azimuth, cos", "max, b = 0, R' = 2")
    if "R'" in series.test:
        return is_full_sample
    return series.test in ("max, b = 1", "sum, b = 1", "multiplicity", "azimuth, cos")


def judge_limit(harness: Harness, name: str, series: Series, is_control: bool, degree: int = 1) -> None:
    """The limit must be 0, or for a control it must not."""
    limit, error, _ = series.line(degree)
    quantity, beyond_doubt = f"{series.test} +- {error:.4f}", math.hypot(TOLERANCE, MOST_SIGMA * error)
    if is_control:
        harness.record(Outcome(name, quantity, limit, 0, abs(limit) > beyond_doubt, None, f"over {beyond_doubt:.3g}"))
    elif harness.events >= FULL_SAMPLE:
        passed = abs(limit) < TOLERANCE and error < LARGEST_ERROR
        harness.record(Outcome(name, quantity, limit, 0, passed, None, f"within {TOLERANCE}, +- {LARGEST_ERROR}"))
    else:
        harness.within(name, quantity, limit, 0, beyond_doubt)


def judge(harness: Harness, series: Series) -> None:
    is_control = series.model != "nll"
    if not is_control or must_fail(series, harness.events >= FULL_SAMPLE):
        judge_limit(harness, f"{series.model}: {series.theory}, {series.process}", series, is_control)


def check_flat_azimuth(harness: Harness, point: Point) -> None:
    counts, edges = np.histogram(point.azimuths, 12, (0, math.pi))
    flat = np.full(len(counts), counts.mean())
    name = f"nll: {point.theory.name}, {point.process}"
    harness.histogram(name, "azimuth", (edges[1:] + edges[:-1]) / 2, counts, flat, np.sqrt(flat))


def check(harness: Harness) -> None:
    jobs = list(plan(harness))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        measured = list(pool.map(lambda job: list(job[0](job[1])), jobs))
    all_series: Dict[Tuple[str, str, str, str], Series] = {}
    deepest: List[Point] = []
    for (measure, point), measurements in zip(jobs, measured):
        for test, value, error in measurements:
            key = point.model, point.theory.name, point.process, test
            all_series.setdefault(key, Series(*key)).add(point.alpha, value, error)
        if measure is forced_emission and point.big_l == FORCED_LOGARITHMS[point.model][-1]:
            deepest.append(point)
    for series in all_series.values():
        judge(harness, series)
    for point in deepest:
        if point.model == "nll":
            check_flat_azimuth(harness, point)
    azimuths = {(point.model, point.theory.name, point.process): point.azimuths for point in deepest}
    draw([series for series in all_series.values() if series.model != WITHOUT_CMW], azimuths, harness.out)
