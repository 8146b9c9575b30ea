"""What release 1.1 stored, with hadrons, bands, shards, tables and event files, opens whole and can grow."""
import shutil
from pathlib import Path

import numpy as np
import pytest

from cli import ROOT, assert_same_observables, files, hepmc_events, result, rows, run
from samples import assert_same_particles, datasets, needs_hdf5, points, text

pytestmark = needs_hdf5


@pytest.fixture(autouse=True)
def stored(in_scratch_folder):
    shutil.copytree(ROOT / "tests/stored/format_1/release_1.1_files", ".", dirs_exist_ok=True)


def assert_same_numbers(one, other, tolerance):
    first, second = result(one), result(other)
    assert_same_observables(first, second, tolerance)
    for name in ("scale_up", "hadrons"):
        assert_same_observables(first["variations"][name], second["variations"][name], tolerance)
    assert first["hadrons"]["hadrons"] == second["hadrons"]["hadrons"] == len(datasets(one)["particles/e"])
    for name, column in datasets(one).items():
        assert np.allclose(column, datasets(other)[name], rtol=tolerance, atol=tolerance), name


def test_its_shards_merge_to_its_whole_run():
    run("merge", "shard2", "shard1", "--out", "merged")
    assert_same_numbers("merged", "whole", 1e-12)
    assert_same_particles("merged", "whole")
    assert all(text(f"merged/{name}") == text(f"whole/{name}") for name in ("events.csv", "jets.csv"))
    run("report", "whole", "merged", "--out", "report", "--no-report")
    low, high = result("whole")["observables"]["n_hadrons"]["band"]
    assert [(float(row["n_hadrons_low"]), float(row["n_hadrons_high"])) for row in rows("report/summary.csv")] == [
        pytest.approx((low, high))
    ] * 2


def test_its_run_file_gives_the_same_events():
    run("generate", "run.yaml", "--out", "again")
    assert_same_numbers("again", "whole", 1e-9)


def test_its_events_can_be_analysed():
    (point,) = points("scan")
    run("analyse", point / "events.hepmc.gz", "--config", "scan.yaml", "--out", "again")
    assert_same_observables(result("again"), result(point), 1e-9)


def test_its_scan_and_report_are_known_as_ours():
    (point,) = points("scan")
    events = hepmc_events(text(point / "events.hepmc.gz"))
    run("scan", "scan.yaml", "--out", "scan", "--events", 8, "--no-report", "--hepmc", "events.hepmc.gz")
    assert [event["particles"] for event in hepmc_events(text(point / "events.hepmc.gz"))[:5]] == [
        [pytest.approx(particle, abs=1e-9) for particle in event["particles"]] for event in events
    ]
    assert len(list(point.glob("superseded-*.old"))) == 6
    assert {name.name for name in files("scan") if name.parts[0] != point.name} == {
        ".darkshower-report",
        "scan.json",
        "separation.csv",
        "summary.csv",
    }
    assert not Path("scan/figures").exists()
