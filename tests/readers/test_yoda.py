"""YODA adds histograms.yoda as darkshower does, and Rivet draws it."""
import gzip
import itertools
import re
import runpy
import sys
from pathlib import Path

import numpy as np
import pytest

from cli import ROOT, RUN, generate, result, run, sets, write
from programs import COLLISIONS, call, module, need, paste, recipe

LHE_RUN = """\
theory: {nc: 3, nf: 3, quark_mass: 5, confinement_scale: 5}
process: {type: lhe, file: weighted.lhe}
analysis: {jets: {algorithm: antikt, radius: 0.8}}
"""


@pytest.fixture
def yoda():
    need("yodamerge")
    return module("yoda")


def write_weighted(weights):
    head, *events = gzip.decompress(COLLISIONS.read_bytes()).decode().split("<event>")
    events = [event.replace("1.000000e+00", str(weight), 1) for event, weight in zip(events, weights)]
    write("weighted.lhe", "<event>".join([head.replace("  3  1\n", "  -4  1\n"), *events]) + "</LesHouchesEvents>\n")


def sums_of(histogram):
    return np.array([(b.sumW(), b.sumW2(), b.sumWX(), b.numEntries()) for b in histogram.bins(True)])


def assert_holds(objects, folder):
    """They are the objects of the folder's YODA file, and have the heights of its result.json."""
    ours, measured = module("yoda").read(f"{folder}/histograms.yoda"), result(folder)
    assert set(objects) == set(ours) == {"/_EVTCOUNT", *(f"/DARKSHOWER/{name}" for name in measured["observables"])}
    events = objects["/_EVTCOUNT"]
    assert (events.numEntries(), events.sumW()) == pytest.approx((measured["events"], measured["weights"]["sum"]))
    for name, observable in measured["observables"].items():
        found, stored = objects[f"/DARKSHOWER/{name}"], observable["histogram"]
        # YODA keeps seven digits of each term, and weights of both signs may cancel.
        expected = sums_of(ours[found.path()])
        assert np.all(abs(sums_of(found) - expected) <= 1e-6 * abs(expected).max(axis=0)), name
        edges = [np.array(stored[key]) for key in ("edges", "y_edges") if key in stored]
        bins = [found.binAt(*centre) for centre in itertools.product(*((e[1:] + e[:-1]) / 2 for e in edges))]
        per_event = 1 if name == "lund_plane" else 1 / events.sumW()
        heights = [b.sumW() / b.dVol() * per_event for b in bins]
        assert heights == pytest.approx(stored["density"], rel=1e-4), name
        errors = [b.errW() * abs(events.sumW() * per_event) for b in bins]
        assert errors == pytest.approx(np.sqrt(stored["sumw2"]), rel=1e-5), name


def yodamerge(yoda, *files):
    assert "WARNING" not in call("yodamerge", *files, "-o", "added.yoda")
    return yoda.read("added.yoda")


def test_yodamerge_adds_seeds_of_unequal_length_in_either_order(yoda):
    content = RUN + "hadrons: {pion_mass: 1.6, rho_mass: 3}\nanalysis: {observables: all}\n"
    for seed, events in ((1, 300), (2, 20)):
        generate("--seed", seed, "--events", events, content=content, out=f"seed{seed}")
    run("merge", "seed1", "seed2", "--out", "merged", "--no-report")
    for files in itertools.permutations(["seed1/histograms.yoda", "seed2/histograms.yoda"]):
        assert_holds(yodamerge(yoda, *files), "merged")


def test_yodamerge_adds_weighted_shards_also_to_its_own_sum(yoda):
    """The weights of the shards sum to a positive number, to zero, and to a negative number."""
    write_weighted([*(1.5**i / 7 for i in range(20)), *[2, -2] * 10, *[-3, 0.5] * 10])
    for index in (1, 2, 3):
        generate("--shard", f"{index}/3", content=LHE_RUN, out=f"shard{index}")
    assert [np.sign(result(f"shard{index}")["weights"]["sum"]) for index in (1, 2, 3)] == [1, 0, -1]
    run("merge", "shard1", "shard2", "shard3", "--out", "merged", "--no-report")
    yodamerge(yoda, "shard2/histograms.yoda", "shard3/histograms.yoda")
    assert_holds(yodamerge(yoda, Path("added.yoda").rename("two.yoda"), "shard1/histograms.yoda"), "merged")


def drawn(output):
    assert "error" not in output.lower(), output
    return {path.stem for path in Path("plots/DARKSHOWER").glob("*.png")}


def limits(name, axis):
    script = Path(f"plots/DARKSHOWER/{name}.py").read_text()
    return [float(limit) for limit in re.search(rf"^{axis}Lims = \((.*), (.*)\)", script, re.M).groups()]


def test_the_manuals_recipe_draws_every_plot_over_its_filled_range(yoda):
    need("rivet-mkhtml")
    plots = drawn(paste(*recipe("Adding and drawing histograms")))
    run("merge", "one", "two", "--out", "merged", "--no-report")
    assert_holds(yoda.read("both.yoda"), "merged")
    histograms = {name: observable["histogram"] for name, observable in result("merged")["observables"].items()}
    assert plots == set(histograms)
    for name, histogram in histograms.items():
        assert limits(name, "x") == pytest.approx([histogram["edges"][0], histogram["edges"][-1]]), name
    plane = histograms["lund_plane"]
    assert limits("lund_plane", "y") == [plane["y_edges"][0], plane["y_edges"][-1]]
    heights = runpy.run_path("plots/DARKSHOWER/lund_plane__data.py")["zpoints"]
    assert max(heights) == pytest.approx(max(plane["density"]), rel=1e-5)


def test_rivet_draws_two_runs_with_no_axes_given_also_if_one_is_empty():
    need("rivet-mkhtml")
    chosen = sets("analysis.observables=[n_partons, jet_mass, lund_plane]")
    generate(*chosen, out="filled")
    generate(*chosen, *sets("analysis.jets={algorithm: antikt, min_pt: 1000}"), out="empty")
    output = call("rivet-mkhtml", "empty/histograms.yoda", "filled/histograms.yoda", "-o", "plots")
    assert drawn(output) == {"n_partons", "jet_mass", "lund_plane"}


def test_the_axes_cover_listed_bins_and_leave_out_an_empty_run():
    chosen = sets("analysis.observables=[jet_pt, jet_mass]", "analysis.binning.jet_mass=[0, 5, 20]")
    edges = generate(*chosen, out="filled")["observables"]["jet_pt"]["histogram"]["edges"]
    generate(*chosen, *sets("analysis.jets={algorithm: antikt, min_pt: 1000}"), out="empty")
    printed = call(sys.executable, ROOT / "config/rivet/axes.py", "empty", "filled")
    assert f"LogX=1\nXMin={edges[0]}\nXMax={edges[-1]}\n" in printed and "LogX=0\nXMin=0.0\nXMax=20.0\n" in printed
