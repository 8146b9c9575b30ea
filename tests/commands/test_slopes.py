"""Slopes along a scan's axes and within runs, and the number of events that tells two theories apart."""
import itertools
import json
import math
import re
from pathlib import Path

import numpy as np
import pytest

from cli import generate, refused, result, rows, run, sets, write

SCAN = """\
theory: {nc: 3, nf: 12}
coupling: {alpha: 0.39, at_scale: 500}
shower: {model: nll, cutoff: 5}
run: {events: 3000, uncertainty: [scale_up, cutoff, loops]}
analysis: {observables: [c_parameter, ln_y23, e2c, e3c, lund_density, lund_plane], jets: {count: 2}}
scan:
  cases:
    window: {coupling: {backend: fixed_point, alpha_star: 0.532, gamma: 0.102}}
    one loop: {coupling.backend: one_loop}
  grid: {process.energy: [200, 1000, 5000]}
"""
WITHIN = sets("analysis.observables=[e2c, e3c, jet_e2c, jet_e3c, lund_density]", "process.energy=500")


@pytest.fixture(scope="module")
def scan(tmp_path_factory):
    folder = tmp_path_factory.mktemp("slopes")
    said = run("scan", write(folder / "scan.yaml", SCAN), "--out", folder / "out").stderr
    write(folder / "said.txt", said)
    return folder / "out"


def stored(scan, case, energy):
    (point,) = (p for p in rows(scan / "summary.csv") if (p["case"], float(p["process.energy"])) == (case, energy))
    return result(scan / point["folder"])


def slope(scan, **chosen):
    (row,) = (row for row in rows(scan / "slopes.csv") if chosen.items() <= row.items())
    return row


def runs_of(observable):
    return {"": observable, **observable["variations"]}


def slopes_by_hand(scan, case, name):
    """By variation: the slope, and its spread for one event at each end."""
    first, last = (runs_of(stored(scan, case, energy)["observables"][name]) for energy in (200, 5000))
    found = {}
    for variation in first:
        means = np.array([end[variation]["mean"] for end in (first, last)])
        errors = np.array([end[variation]["error"] for end in (first, last)])
        values, errors = (means, errors) if name == "ln_y23" else (np.log(means), errors / means)
        found[variation] = (values[1] - values[0]) / math.log(25), math.hypot(*errors) * 3000**0.5 / math.log(25)
    return found


@pytest.mark.parametrize("name", ["c_parameter", "ln_y23"])
def test_a_slope_is_taken_between_the_ends_and_its_band_variation_by_variation(scan, name):
    expected = slopes_by_hand(scan, "window", name)
    assert list(expected) == ["", "scale_up", "cutoff", "loops"]
    row = slope(scan, case="window", axis="process.energy", observable=name)
    values = [value for value, _ in expected.values()]
    assert [float(row[key]) for key in ("slope", "error", "low", "high", "from", "to")] == pytest.approx(
        [values[0], expected[""][1] / 3000**0.5, min(values), max(values), 200, 5000]
    )
    assert row["reference"] == row["verdict"] == row["events_needed"] == ""


def test_the_events_are_those_of_the_nearest_two_variations(scan):
    window, one_loop = (slopes_by_hand(scan, case, "c_parameter") for case in ("window", "one loop"))
    pairs = itertools.product(window.items(), one_loop.items())
    needed = {(a, b): 25 * max(s, t) ** 2 / (x - y) ** 2 for (a, (x, s)), (b, (y, t)) in pairs}
    row = slope(scan, case="one loop", axis="process.energy", observable="c_parameter")
    assert (row["reference"], row["verdict"]) == ("window", "apart")
    assert int(row["events_needed"]) == math.ceil(max(needed.values())) > needed["", ""] + 1
    assert int(row["events_needed_without_band"]) == math.ceil(needed["", ""])


def test_means_whose_bands_overlap_are_never_told_apart(scan):
    seen = set()
    for row in rows(scan / "separation.csv"):
        energy = float(row["point"].split("=")[1])
        both = (stored(scan, case, energy)["observables"] for case in ("window", "one loop"))
        bands = [observables[row["observable"]]["band"] for observables in both]
        overlap = max(low for low, _ in bands) < min(high for _, high in bands)
        if row["events_needed"]:
            assert (row["events_needed"] == "never") == overlap
            seen.add(overlap)
    assert seen == {True, False}


def test_slopes_are_in_the_conclusion_the_ranking_and_the_opening_pictures(scan):
    said = (scan.parent / "said.txt").read_text()
    assert re.search("These slopes tell one loop from window by more than the band: [^.]*c_parameter", said)
    assert re.search(r"one loop from window at five standard deviations takes.* [\d,]+ events", said)
    opening, _, rest = (scan / "index.html").read_text().partition("<table")
    figures = re.findall(r'href="figures/(\w+?)(?:_\d|_against\w+)?.pdf', opening)
    assert [name.split("_")[0] for name in figures] == "couplings lund slope distribution distribution lund".split()
    assert figures[1] == "lund_density" and figures[-1] == "lund_ratio" and "<details" not in opening
    assert "slope of c_parameter against process.energy" in rest.partition("<details")[0]
    assert "slope of e3c/e2c against angle" in rest


def test_the_figures_hold_the_ratios(scan):
    changes = rows(scan / "figures/slope_c_parameter_against_process_energy.csv")
    row = slope(scan, case="window", axis="process.energy", observable="c_parameter")
    assert [float(changes[2][key]) for key in ("change", "band_low", "band_high")] == pytest.approx(
        [25 ** float(row[key]) for key in ("slope", "low", "high")]
    )

    def cells(name, *edges):
        found = (row for row in rows(scan / f"figures/{name}.csv") if row["value"])
        return {tuple(row[key] for key in edges): float(row["value"]) for row in found}

    ratio, top, bottom = (cells(name, "x_low", "y_low") for name in ("lund_ratio_5", "lund_plane_5", "lund_plane_2"))
    assert len(ratio) > 20 and ratio == pytest.approx({cell: top[cell] / bottom[cell] for cell in ratio})
    ratio, top, bottom = (cells(n, "point", "x_low") for n in ("ratio_e3c_e2c", "distribution_e3c", "distribution_e2c"))
    assert len(ratio) > 20 and ratio == pytest.approx({cell: top[cell] / bottom[cell] for cell in ratio})


def test_a_slope_within_a_run_is_stored_with_its_band(scan):
    found = stored(scan, "window", 1000)
    assert list(found["slopes"]) == ["e2c", "e3c", "e3c/e2c", "lund_density"]
    for name, own in found["slopes"].items():
        varied = [found["variations"][variation]["slopes"][name]["slope"] for variation in own["variations"]]
        row = slope(scan, case="window", at="energy=1000", observable=name)
        assert own["band"] == [min(own["slope"], *varied), max(own["slope"], *varied)] and len(varied) == 3
        listed = [float(row[key]) for key in ("slope", "error", "low", "high")]
        assert listed == [own["slope"], own["error"], *own["band"]]
    assert slope(scan, case="one loop", at="energy=1000", observable="e2c")["reference"] == "window, energy=1000"


def test_the_loops_variation_of_a_fixed_point_is_the_two_loop_theory(scan):
    found = stored(scan, "window", 200)
    assert (found["theory"]["alpha_star"], found["theory"]["gamma"], found["warnings"]) == (0.532, 0.102, [])
    two_loops = sets("coupling.backend=exact", "coupling.alpha_star=null", "coupling.gamma=null", "run.uncertainty=off")
    alone = generate(*two_loops, content=json.dumps(found["config"]))
    assert alone["observables"] == found["variations"]["loops"]["observables"]


def test_the_range_of_a_slope_is_the_users():
    edges = [0.01, 0.05, 0.25]
    found = generate(*WITHIN, *sets("analysis.slopes.angle=[0.01, 0.25]", f"analysis.binning.jet_e3c={edges}"))
    lower, upper = found["observables"]["jet_e3c"]["histogram"]["sumw"]
    assert found["slopes"]["jet_e3c"]["slope"] == pytest.approx(math.log(upper / lower) / math.log(5))
    generate(*WITHIN, out="default")
    assert "analysis.slopes.angle is" in run("report", "default", "out", "--out", "report", "--no-report").stderr
    reasons = {row["axis"]: row["reason"] for row in rows("report/slopes.csv") if row["case"] == "out"}
    assert reasons == {"angle": "its reference has other ends", "kt": ""}


def test_threads_shards_and_extensions_give_the_same_slopes():
    flags = [*WITHIN, *sets("run.uncertainty=[cutoff]", "analysis.select.x_max={min: 0.3}")]
    flags += sets("analysis.define.four={kind: correlator, points: 4}")
    whole = generate(*flags, "--threads", 1)["slopes"]
    assert "four" in whole and generate(*flags, "--threads", 2)["slopes"] == whole
    for shard in (1, 2):
        generate(*flags, "--shard", f"{shard}/2", out=f"shard{shard}")
    run("merge", "shard1", "shard2", "--out", "merged")
    generate(*flags, "--events", 100, out="grown")
    run("generate", "run.yaml", *flags, "--out", "grown", "--extend")
    for name, expected in whole.items():
        for found in (result(folder)["slopes"][name] for folder in ("merged", "grown")):
            assert [found["slope"], found["error"], *found["band"]] == pytest.approx(
                [expected["slope"], expected["error"], *expected["band"]], rel=1e-9
            )


def test_every_numeric_axis_has_slopes_and_a_line_meets_the_one_through_the_reference():
    grid = {"theory.quark_mass": [0, 1, 4], "theory.nf": [12, 13], "run.seed": [1], "shower.model": ["nll", "dipole"]}
    flags = sets(f"scan.grid={json.dumps(grid)}", "shower.cutoff=5", "analysis.observables=[x_max, n_jets]")
    flags += sets("analysis.jets.count=2", "theory.nc=3", "coupling.lambda=100", "process.energy=100")
    run("scan", "/dev/null", *flags, "--events", 50, "--out", "out", "--no-report")
    found = rows("out/slopes.csv")
    assert {(row["axis"], row["from"], row["to"]) for row in found} == {
        ("theory.quark_mass", "1.0", "4.0"),
        ("theory.nf", "12.0", "13.0"),
    }
    along_nf = [row for row in found if (row["axis"], row["observable"]) == ("theory.nf", "n_jets")]
    assert [row["reference"] for row in along_nf] == ["", *[along_nf[0]["at"]] * 5]
    assert {(row["slope"], row["verdict"]) for row in along_nf[1:]} == {("0.0", "no_difference")}


def test_a_number_of_events_without_a_band_says_so():
    said = run("scan", write("scan.yaml", SCAN), "--out", "out", "--no-report", *sets("run.uncertainty=off")).stderr
    assert "By statistics alone, telling one loop from window at five standard deviations takes" in said


def test_too_few_events_give_no_verdict_and_figures_all_the_same():
    flags = ["--events", 1, "--observables", "e3c,lund_density", *sets("analysis.binning.lund_density=[0, 1000]")]
    said = run("scan", write("scan.yaml", SCAN), "--out", "out", *flags).stderr
    assert "Warning" not in said and "slopes tell" not in said
    assert {(row["verdict"], row["events_needed"]) for row in rows("out/slopes.csv") if row["reference"]} == {
        ("no_verdict", "")
    }


def test_a_users_own_table_of_slopes_stops_a_scan_before_it_starts():
    write("out/slopes.csv", "mine")
    refused("scan", write("scan.yaml", SCAN), "--out", "out", saying="slopes.csv")
    assert [path.name for path in Path("out").iterdir()] == ["slopes.csv"]


@pytest.mark.parametrize(
    "changes, saying",
    [
        (["analysis.lund_strip=[0, 1]"], ["analysis.lund_strip", "holds lund_density"]),
        (["analysis.slopes.angle=[0.1, 1]"], ["analysis.slopes.angle", "correlator"]),
        (["analysis.observables=e2c", "analysis.slopes.angle=[1, 0.1]"], ["analysis.slopes.angle", "does not rise"]),
        (["analysis.observables=lund_density", "analysis.slopes.kt=5"], ["analysis.slopes.kt", "two ends"]),
        (["analysis.define.own={kind: energy_correlation, points: 5}"], ["own.points", "2 to 4"]),
        (["coupling.gamma=0.1"], ["coupling.gamma", "fixed_point"]),
        (["coupling.backend=fixed_point", "coupling.gamma=0.1"], ["coupling.alpha_star", "missing"]),
        (["coupling={backend: fixed_point, alpha_star: 5, gamma: 0.1}"], ["coupling.gamma", "another zero"]),
    ],
)
def test_bad_settings_are_named(changes, saying):
    base = sets("theory={nc: 3, nf: 12}", "coupling.lambda=100", "shower.cutoff=1", "process.energy=100")
    refused("generate", "/dev/null", *base, *sets(*changes), "--out", "out", saying=saying)
