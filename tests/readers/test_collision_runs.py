"""process.type pythia with threads, shards, extensions, scans and bands, and its weights and cross section."""
import itertools
import math
import re
import signal
from pathlib import Path

import numpy as np
import pytest

from cli import ROOT, assert_same_observables, files, hepmc_events, refused, result, rows, run, sets
from cli import start, wait_for, write
from collisions import CROSS_SECTION_OF_FILE, changed_file, collide, matched, run_file
from plugin import need_plugin, started
from samples import TABLES, assert_same_particles, datasets, points, text

SELECTION = {"analysis.select": {"n_jets": {"min": 2}, "rt": {"min": 0.15}}}
BIASED = {"PhaseSpace:bias2Selection": "on", "PhaseSpace:bias2SelectionRef": 500, "PhaseSpace:bias2SelectionPow": 2}
SAMPLES = {
    "underlying event": {"lines": {"PartonLevel:MPI": "on"}, "settings": {"decays.r_inv": 0.3, **SELECTION}},
    "weighted pairs": {"cards": ["dark", "bifundamental"], "lines": BIASED, "settings": SELECTION},
    "matched": matched(settings=SELECTION),
}


def without_cross_section(events):
    return re.sub(r"A 0 GenCrossSection .*\n", "", events)


def last_cross_section(path):
    return list(map(float, hepmc_events(text(path))[-1]["attributes"][0, "GenCrossSection"][:2]))


def in_pb(stored):
    return pytest.approx(list(stored["cross_section"].values()), rel=1e-7)


def assert_same_collisions(one, other):
    assert_same_observables(one, other)
    assert list(one["cross_section"].values()) == in_pb(other)
    assert {**one["collisions"], "sums": 0} == {**other["collisions"], "sums": 0}
    assert [step["events"] for step in one["cut_flow"]] == [step["events"] for step in other["cut_flow"]]


@pytest.mark.parametrize("sample", SAMPLES)
def test_an_event_depends_only_on_the_seed_and_its_number(sample):
    write("run.yaml", run_file(**SAMPLES[sample], events=70))
    scan = ["scan", "run.yaml", "--hepmc", "events.hepmc.gz", "--no-report", *TABLES]
    for threads in (1, 2):
        run(*scan, "--out", f"threads{threads}", "--threads", threads)
    (whole,), (same,) = points("threads1"), points("threads2")
    assert files(whole) == files(same)
    for shard in (1, 2):
        run(*scan, "--out", f"shard{shard}", "--shard", f"{shard}/2", "--events", 31, "--threads", 1)
        run(*scan, "--out", f"shard{shard}", "--shard", f"{shard}/2", "--extend", "--threads", 1)
    run("merge", "shard1", "shard2", "--out", "merged", "--no-report")
    (merged,) = points("merged")
    assert_same_collisions(result(whole), result(merged))
    assert_same_particles(whole, merged)
    assert rows(whole / "events.csv") == rows(merged / "events.csv")
    first, second = (without_cross_section(text(folder / "events.hepmc.gz")) for folder in (whole, merged))
    assert (first == second) is True
    for folder in (whole, merged, points("shard2")[0]):
        assert last_cross_section(folder / "events.hepmc.gz") == in_pb(result(folder))


def test_standard_output_holds_only_events_and_analyse_gives_their_result_again():
    content = run_file({"analysis.observables": "default", "decays.r_inv": 0.4, "hadrons.rho_mass": 25, **SELECTION})
    done = run("generate", write("run.yaml", content), "--out", "out", "--hepmc", "-", *TABLES)
    assert done.stdout.startswith("HepMC::Version") and "PYTHIA" not in done.stdout + done.stderr
    run("analyse", write("events.hepmc", done.stdout), "--config", "run.yaml", "--out", "again")
    assert_same_observables(result("out"), result("again"), 1e-7)
    assert list(result("again")["cross_section"].values()) == in_pb(result("out"))
    run("analyse", "events.hepmc", "--out", "plain")
    assert result("plain")["observables"]["invisible_fraction"]["entries"] == 40

    columns = datasets("out")
    events = hepmc_events(done.stdout)
    final = [[p for p in event["particles"] if p[6] == 1] for event in events]
    seen = [[p for p in each if abs(p[0]) not in (12, 14, 16, 4900051)] for each in final]
    assert list(columns["events/count"]) == list(map(len, seen)) and max(abs(columns["particles/code"])) < 10000
    assert sorted(columns["particles/e"]) == pytest.approx(sorted(p[4] for each in seen for p in each))
    for each in final:
        assert np.sum([p[1:5] for p in each], axis=0) == pytest.approx([0, 0, 0, 13600], abs=1e-3)


def test_a_collision_is_the_same_in_every_dark_theory_and_another_for_another_seed():
    def scales(*flags):
        collide("--hepmc", "events.hepmc", "--threads", 1, *flags, events=5)
        return [event["attributes"][0, "GenPdfInfo"] for event in hepmc_events(text("events.hepmc"))]

    assert scales() == scales(*sets("theory.nf=12", "shower.model=nll", "shower.cmw=off")) != scales("--seed", 2)


def test_vetoed_events_lower_the_cross_section_and_are_in_no_mean_and_no_event_file():
    stored = collide("--hepmc", "events.hepmc", *TABLES, **matched(events=200))
    kept = 200 - stored["collisions"]["vetoed"]
    assert 40 < kept < 160 and stored["events"] == 200
    assert stored["observables"]["missing_pt"]["entries"] == kept == stored["weights"]["sum"]
    error = math.hypot(math.sqrt((200 - kept) / kept / 199), 1.481438e-4 / CROSS_SECTION_OF_FILE)
    assert [CROSS_SECTION_OF_FILE * kept / 200 * factor for factor in (1, error)] == in_pb(stored)
    written = [event["number"] for event in hepmc_events(text("events.hepmc"))]
    assert written == [int(row["event"]) for row in rows("out/events.csv") if float(row["weight"])]
    assert list(np.flatnonzero(datasets("out")["events/count"]) + 1) == written and len(written) == kept
    collide("--seed", 2, *TABLES, out="other", **matched(events=200))
    refused("merge", "out", "other", "--out", "merged", saying="count twice")
    refused("generate", "run.yaml", "--out", "long", "--events", 1001, saying="has 1000")


@pytest.mark.parametrize("weighting", [1, 2, -3, -4])
def test_the_weights_of_a_file_give_its_cross_section(weighting):
    weights = [1, 1, -1] if weighting == -3 else [0.5, 2, -1 if weighting < 0 else 0.25]
    each = itertools.cycle(weights)
    extra = "<rwgt>\n<wgt id='up'> 7 </wgt>\n</rwgt>\n</event>"

    def change(events):
        events = events.replace("0  0  3  1", f"0  0  {weighting}  1").replace('version="1.0"', 'version="3.0"')
        return re.sub(r"\n5 9999 \S+", lambda _: f"\n5 9999 {next(each)}", events).replace("</event>", extra)

    lines = {"Beams:frameType": 4, "Beams:LHEF": changed_file("my files/weighted.lhe", change)}
    stored = collide("--hepmc", "events.hepmc", "--threads", 1, cards=["dark"], lines=lines, events=12)
    expected = CROSS_SECTION_OF_FILE if abs(weighting) in (2, 3) else np.mean(weights)
    assert stored["cross_section"]["value"] == pytest.approx(expected)
    events = hepmc_events(text("events.hepmc"))
    assert [event["weights"][0] for event in events] == pytest.approx(4 * weights)
    assert "\nW Default" in text("events.hepmc") and {len(event["weights"]) for event in events} == {2}


def test_biased_weights_and_several_seeds_give_pythias_cross_section():
    quick = {"PartonLevel:ISR": "off", "HadronLevel:all": "off"}
    options = {"cards": ["dark", "bifundamental"], "lines": {**BIASED, **quick}}
    for seed in (1, 2):
        collide("--seed", seed, "--no-analysis", out=f"seed{seed}", events=1000, **options)
    run("merge", "seed1", "seed2", "--out", "merged")
    ours, half = result("merged")["cross_section"], result("seed1")["cross_section"]
    pythia = started("PartonLevel:all = off", process="bifundamental", plugin=False)
    assert all(pythia.next() for _ in range(20000))
    info = pythia.infoPython()
    error = math.hypot(ours["error"], 1e9 * info.sigmaErr())
    assert ours["value"] == pytest.approx(1e9 * info.sigmaGen(), abs=3 * error) and error < 0.03 * ours["value"]
    assert ours["error"] == pytest.approx(half["error"] / math.sqrt(2), rel=0.15)
    assert result("merged")["weights"]["sum"] != 2000


def test_a_killed_run_resumes_from_its_finished_variations():
    write("run.yaml", run_file({"run.uncertainty": ["scale_up", "hadrons"], **SELECTION}, events=100))
    run("generate", "run.yaml", "--out", "whole")
    with start("generate", "run.yaml", "--out", "out", "--threads", 1) as killed:
        wait_for(lambda: list(Path("out").glob("checkpoints/*.json")))
        killed.send_signal(signal.SIGKILL)
    assert int(re.search(r"(\d+) events in", run("generate", "run.yaml", "--out", "out").stderr)[1]) <= 200
    assert files("out") == files("whole")
    efficiency = result("out")["observables"]["efficiency"]
    assert efficiency["band"][0] < efficiency["band"][1] and len(efficiency["variations"]) == 2


def test_each_variation_has_its_own_events_and_cross_section_after_a_merge():
    settings = {"run.uncertainty": ["cutoff"], "output.variations": True}
    write("run.yaml", run_file(**matched(settings=settings, events=20)))
    for shard in (1, 2):
        run("scan", "run.yaml", "--out", f"shard{shard}", "--shard", f"{shard}/2", "--hepmc", "events.hepmc")
    run("merge", "shard1", "shard2", "--out", "merged", "--no-report")
    (folder,) = points("merged")
    varied = result(folder)["variations"]["cutoff"]
    assert len(hepmc_events(text(folder / "variations/cutoff/events.hepmc"))) == 20 - varied["collisions"]["vetoed"]
    assert last_cross_section(folder / "variations/cutoff/events.hepmc") == in_pb(varied)


def test_a_scan_varies_pythias_lines_and_the_decays_and_follows_its_card():
    grid = {"process.lines.4900023:m0": ["2 TeV", 3000], "decays.r_inv": [0, 1]}
    write("scan.yaml", run_file({"scan": {"grid": grid}}, cards=["dark", "zprime", "mine.cmnd"], events=8))
    write("mine.cmnd", "Beams:eCM = 13000\n")
    scan = ["scan", "scan.yaml", "--out", "out", "--no-report"]
    run(*scan)
    table = rows("out/summary.csv")
    assert [(row["process.lines.4900023:m0"], float(row["invisible_fraction_mean"])) for row in table] == [
        (mass, r_inv) for mass in ("2000", "3000") for r_inv in (0, 1)
    ]
    light, _, heavy, _ = (result(point)["cross_section"]["value"] for point in points("out"))
    assert light > 4 * heavy
    assert "0 of 4 points to run" in run(*scan).stderr
    write("mine.cmnd", "Beams:eCM = 14000\n")
    assert "4 of 4 points to run" in run(*scan).stderr


def test_the_shipped_files_run_and_the_first_has_its_report():
    need_plugin()
    flags = ["--events", 30, *sets("scan.grid.decays.r_inv=[0.3,0.5]", "run.uncertainty=[scale_up]")]
    said = run("scan", ROOT / "config/semi_visible.yaml", "--out", "search", *flags).stderr
    assert "warning" not in said and "The efficiency is" in said
    assert [point["status"] for point in rows("search/summary.csv")] == ["done"] * 4
    assert Path("search/figures/efficiency_against_decays_r_inv.pdf").exists()
    run("generate", ROOT / "config/emerging_jets.yaml", "--out", "emerging", "--events", 20)
    stored = result("emerging")
    assert stored["warnings"] == [] and stored["observables"]["efficiency"]["mean"] > 0.5
