"""analysis.select: the efficiency, its cut flow, and its ratio in a report."""
import json
import math
import re
from pathlib import Path

import numpy as np
import pytest

from cli import RUN, assert_same_observables, generate, refused, result, rows, run, sets, write
from samples import TABLES, assert_same_folders, datasets, needs_hdf5, points

CUTS = "analysis:\n  select:\n    x_max: {max: 0.9}\n    c_parameter: {min: 0.3, max: 0.7}\n"
SCAN = """\
theory: {nc: 3, confinement_scale: 1}
run: {events: 600, uncertainty: [scale_up, shower]}
analysis: {observables: [n_partons, jet_mass], select: {n_jets: {min: 2}}}
scan:
  cases:
    QL: {theory.nf: 3}
    CW: {theory.nf: 12, coupling.lambda: 100}
  grid:
    process.energy: [100, 300]
    analysis.select.c_parameter.min: [0.2, 0.4]
"""


def column(table, name):
    return np.array([float(row[name] or "nan") for row in table])


def test_the_efficiency_is_the_share_that_passes_and_the_rest_is_of_those_events():
    generate(*sets("output.event_table=true"), out="all")
    stored = generate(*sets("output.event_table=true", "output.jet_table=true"), content=RUN + CUTS)
    table = rows("all/events.csv")
    first = column(table, "x_max") <= 0.9
    passed = first & (abs(column(table, "c_parameter") - 0.5) <= 0.2)
    assert 20 < passed.sum() < first.sum() < 300 == stored["events"]
    assert [(step["cut"], step["events"]) for step in stored["cut_flow"]] == [
        ("x_max", first.sum()),
        ("c_parameter", passed.sum()),
    ]
    efficiency, partons = stored["observables"]["efficiency"], stored["observables"]["n_partons"]
    assert efficiency["mean"] == pytest.approx(passed.mean()) == stored["cut_flow"][-1]["efficiency"]
    assert efficiency["error"] == pytest.approx(math.hypot(passed.std(ddof=1) / math.sqrt(300), 1.84 / 300))
    assert partons["mean"] == pytest.approx(column(table, "n_partons")[passed].mean())
    assert np.diff(partons["histogram"]["edges"]) @ partons["histogram"]["density"] == pytest.approx(1)
    own = rows("out/events.csv")
    assert np.array_equal(column(own, "efficiency"), passed)
    assert np.array_equal(np.isfinite(column(own, "n_partons")), passed)
    assert {int(jet["event"]) for jet in rows("out/jets.csv")} == set(np.flatnonzero(passed) + 1)


@pytest.mark.parametrize("cut, share", [("min=2", 0), ("max=2", 1)])
def test_an_efficiency_of_0_or_1_has_an_error(cut, share):
    stored = generate(*sets(f"analysis.select.c_parameter.{cut}"))
    efficiency = stored["observables"]["efficiency"]
    assert (efficiency["mean"], efficiency["error"]) == (share, pytest.approx(1.84 / 300))
    assert ["passes analysis.select" in warning for warning in stored["warnings"]] == [True] * (1 - share)
    run("report", "out", "--out", "report", "--observables", "efficiency,jet_mass")
    assert Path("report/figures/cut_flow.pdf").exists()


def test_an_event_without_a_value_fails_a_cut_that_need_not_be_measured():
    few = sets("shower.cutoff=15", "analysis.observables=[ln_y45]")
    entries = generate(*few)["observables"]["ln_y45"]["entries"]
    stored = generate(few[0], *sets("analysis.observables=[efficiency]", "analysis.select.ln_y45.max=100"))
    assert list(stored["observables"]) == ["efficiency"] and 0 < stored["cut_flow"][0]["events"] == entries < 300
    assert "cut_flow" not in generate("--no-analysis", content=RUN + CUTS)


@needs_hdf5
def test_threads_shards_and_an_extension_give_one_result():
    flags = [*TABLES, *sets("run.uncertainty=[cutoff]")]
    generate(*flags, "--threads", 1, content=RUN + CUTS, out="whole")
    for shard in (1, 2):
        generate(*flags, "--shard", f"{shard}/2", "--threads", 2, content=RUN + CUTS, out=f"shard{shard}")
    run("merge", "shard1", "shard2", "--out", "merged")
    generate(*flags, "--events", 70, content=RUN + CUTS, out="grown")
    run("generate", "run.yaml", *flags, "--out", "grown", "--extend")
    for other in ("merged", "grown"):
        assert_same_folders("whole", other)
    assert len(datasets("whole")["events/number"]) == 300


def test_the_stored_settings_keep_the_order_of_the_cuts_and_another_order_does_not_merge():
    stored = generate("--shard", "1/2", content=RUN + CUTS, out="one")
    run("generate", write("again.yaml", json.dumps(stored["config"])), "--out", "again", "--shard", "1/2")
    assert result("again")["cut_flow"] == stored["cut_flow"]
    swapped = "analysis: {select: {c_parameter: {min: 0.3, max: 0.7}, x_max: {max: 0.9}}}\n"
    generate("--shard", "2/2", content=RUN + swapped, out="two")
    refused("merge", "one", "two", "--out", "merged", saying="the order of analysis.select")


def test_weights_count_in_the_efficiency_and_its_error():
    generate("--hepmc", "events.hepmc", *sets("output.event_table=true"), out="all")
    weights = np.random.default_rng(1).uniform(-0.5, 3, 300)
    each = iter(weights)
    write("weighted.hepmc", re.sub(r"\nW 1\S*", lambda _: f"\nW {next(each)}", Path("events.hepmc").read_text()))
    run("analyse", "weighted.hepmc", "--out", "out", *sets("analysis.select.c_parameter.min=0.4"))
    passed = column(rows("all/events.csv"), "c_parameter") >= 0.4
    share = weights @ passed / weights.sum()
    spread = np.linalg.norm(weights * (passed - share)) * math.sqrt(300 / 299) / weights.sum()
    efficiency = result("out")["observables"]["efficiency"]
    assert efficiency["mean"] == pytest.approx(share)
    assert efficiency["error"] == pytest.approx(math.hypot(spread, 1.84 * weights @ weights / weights.sum() ** 2))


def test_a_report_has_the_ratio_with_its_band_taken_variation_by_variation():
    said = run("scan", write("scan.yaml", SCAN), "--out", "out").stderr
    table = {row["point"]: row for row in rows("out/efficiency.csv")}
    stored = dict(zip(table, (result(point)["observables"]["efficiency"] for point in points("out"))))
    assert len(table) == 8 and len(rows("out/cut_flow.csv")) == 16
    for label, row in list(table.items())[4:]:
        assert row["reference"] == label.replace("CW", "QL")
        top, bottom = stored[label], stored[row["reference"]]
        ratio = top["mean"] / bottom["mean"]
        varied = [top["variations"][name]["mean"] / each["mean"] for name, each in bottom["variations"].items()]
        error = ratio * math.hypot(top["error"] / top["mean"], bottom["error"] / bottom["mean"])
        found = [float(row[key]) for key in ("ratio", "ratio_error", "ratio_low", "ratio_high", "low", "high")]
        assert found == pytest.approx([ratio, error, min(ratio, *varied), max(ratio, *varied), *top["band"]])
        assert len(varied) == 2 and row["verdict"] == "apart"
    assert "it is lower at 0 and higher at 4 of 4 points" in said
    drawn = rows("out/figures/efficiency_against_process_energy.csv")
    assert {row["point"]: pytest.approx(float(row["ratio"] or 0)) for row in drawn} == {
        label: float(row["ratio"] or 0) for label, row in table.items()
    }
    maps = sorted(path.stem for path in Path("out/figures").glob("efficiency*map*.pdf"))
    assert maps == ["efficiency_map_1", "efficiency_map_2", "efficiency_ratio_map_2"]
    density = [row for row in rows("out/figures/distribution_n_partons.csv") if row["point"] == drawn[0]["point"]]
    assert (column(density, "x_high") - column(density, "x_low")) @ column(density, "value") == pytest.approx(1)
    for shard in (1, 2):
        run("scan", "scan.yaml", "--out", f"shard{shard}", "--shard", f"{shard}/2")
    run("merge", "shard1", "shard2", "--out", "merged", "--no-report")
    assert Path("merged/efficiency.csv").read_text() == Path("out/efficiency.csv").read_text()
    assert_same_observables(result(points("merged")[-1]), result(points("out")[-1]))


def test_a_report_warns_of_other_cuts_and_keeps_a_users_table():
    generate(content=RUN + CUTS, out="cut")
    generate("--seed", 2, out="all")
    said = run("report", "cut", "all", "--out", "report", "--no-report").stderr
    assert "measured differently" in said and "analysis.select" in said
    write("mine/efficiency.csv", "my numbers\n")
    refused("report", "cut", "--out", "mine", "--no-report", saying="efficiency.csv exists")


@pytest.mark.parametrize(
    "cuts, saying",
    [
        ("{c_paramter: {min: 1}}", ["run.yaml:11", "did you mean c_parameter"]),
        ("{jet_mass: {min: 1}}", ["analysis.select.jet_mass.min", "one value for an event"]),
        ("{x_max: {min: 2, max: 1}}", ["run.yaml:11", "no event can pass"]),
        ("{x_max: {}}", ["analysis.select.x_max", "min or a max"]),
        ("{x_max: {minimum: 1}}", ["analysis.select.x_max.minimum", "unknown key"]),
        ("{x_max: 0.5}", ["analysis.select.x_max", "key: value"]),
        ("{x_max: {min: high}}", ["analysis.select.x_max.min", "is not a number"]),
        ("{n_hadrons: {min: 1}}", ["n_hadrons", "hadrons section"]),
        ("{mt: {min: 1 TeV}}, jets: {algorithm: ee_kt}", ["analysis.jets.algorithm", "mt needs them in the lab"]),
    ],
)
def test_a_bad_cut_is_refused(cuts, saying):
    refused("generate", write("run.yaml", f"{RUN}analysis: {{select: {cuts}}}\n"), "--out", "out", saying=saying)
