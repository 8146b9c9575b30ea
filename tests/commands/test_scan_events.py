"""Scans write events, grow, and say what disk they need."""
import re
import resource
import signal
from pathlib import Path

import pytest

from cli import files, generate, hepmc_events, refused, result, rows, run, sets, start, wait_for, write
from samples import HADRONS, TABLES, assert_same_folders, assert_same_points, needs_hdf5, points, text

pytestmark = needs_hdf5
BASE = HADRONS + "analysis: {observables: [n_partons, jet_mass]}\n"
SCAN = BASE + "scan: {grid: {process.energy: [50, 1, 400]}}\n"
EVENTS = ["--hepmc", "events.hepmc.gz", "--lhe", "mesons.lhe"]


@pytest.fixture(autouse=True)
def scan_file(in_scratch_folder):
    write("scan.yaml", SCAN)


def scan(*flags, out="out", **options):
    return run("scan", "scan.yaml", "--out", out, "--no-report", *TABLES, *flags, **options).stderr


def test_each_point_has_the_files_of_its_run():
    scan(*EVENTS)
    flags = ["--hepmc", "alone/events.hepmc.gz", "--lhe", "alone/mesons.lhe", *sets("process.energy=400")]
    alone = generate(*TABLES, *flags, content=BASE, out="alone")
    point = points("out")[1]
    assert result(point) == {**alone, "event_files": {"hepmc": "events.hepmc.gz", "lhe": "mesons.lhe"}}
    Path(point, "result.json").write_bytes(Path("alone/result.json").read_bytes())
    assert_same_folders(point, "alone")


def test_resuming_makes_the_points_that_lack_a_file_and_keeps_the_files_of_the_others():
    scan()
    assert "2 of 3 points" in scan("--hepmc", "events.hepmc.gz")
    assert "2 of 3 points" in scan("--lhe", "mesons.lhe")
    before = files("out")
    assert "0 of 3 points" in scan() and "0 of 3 points" in scan(*EVENTS)
    for lost in ("mesons.lhe", "particles.h5"):
        Path(points("out")[0], lost).unlink()
        assert "1 of 3 points" in scan(*EVENTS)
    assert files("out") == before
    scan(*EVENTS, out="at_once")
    assert_same_points("out", "at_once")


def test_changed_settings_set_the_event_files_aside():
    scan(*EVENTS)
    point = points("out")[0]
    before = files(point)
    scan("--seed", 2)
    kept = {Path(path.stem.split(".", 1)[1]): path.read_bytes() for path in point.glob("superseded-*.old")}
    assert kept == before and not any(point.glob("*.lhe")) and not any(point.glob("*.gz"))


def test_a_stopped_point_leaves_no_file_beside_its_successor():
    process = start("scan", "scan.yaml", "--out", "out", "--events", "1e9", *EVENTS)
    wait_for(lambda: any(path.stat().st_size > 100_000 for path in Path("out").glob("*/mesons.lhe.part")))
    process.send_signal(signal.SIGTERM)
    assert process.wait() == 1 and any(Path("out").glob("*/mesons.lhe"))
    scan()
    scan(out="plain")
    assert_same_points("out", "plain")


def test_merged_shards_have_the_files_of_the_whole_scan_also_after_they_grew():
    scan(*EVENTS, "--events", 400)
    for index in (1, 2):
        scan(*EVENTS, "--shard", f"{index}/2", "--events", 101, out=f"shard{index}")
        scan("--shard", f"{index}/2", "--events", 400, "--extend", out=f"shard{index}")
    run("merge", "shard2", "shard1", "--out", "merged", "--no-report")
    assert_same_points("merged", "out")
    assert "0 of 3 points" in scan(*EVENTS, "--events", 400, out="merged")

    run("merge", "shard1", "shard2", "--out", "merged", "--no-report", "--no-event-files", "--force")
    assert {path.suffix for path in points("merged")[0].iterdir()} == {".json", ".yoda", ".csv", ".h5"}
    Path(points("shard2")[0], "mesons.lhe").unlink()
    assert "has no --lhe file" in run("merge", "shard1", "shard2", "--out", "some", "--no-report").stderr
    assert [list(result(point)["event_files"]) for point in points("some")] == [["hepmc"], ["hepmc", "lhe"]]


def test_scans_of_two_seeds_merge():
    scan(*EVENTS, "--events", 30, out="one")
    scan(*EVENTS, "--events", 20, "--seed", 2, out="two")
    run("merge", "two", "one", "--out", "merged", "--no-report")
    assert [point["events"] for point in rows("merged/summary.csv")] == ["50", "", "50"]
    parts = [hepmc_events(text(points(scan)[0] / "events.hepmc.gz")) for scan in ("one", "two", "merged")]
    assert parts[2] == parts[0] + [{**event, "number": event["number"] + 30} for event in parts[1]]
    point = points("merged")[0]
    assert text(point / "mesons.lhe").count("<event>") == 50
    assert f"Beams:LHEF = {point.resolve()}/mesons.lhe\nMain:numberOfEvents = 50\n" in text(point / "pythia.cmnd")
    run("analyse", point / "events.hepmc.gz", "--out", "again")
    assert result("again")["observables"]["jet_mass"]["mean"] == pytest.approx(
        result(point)["observables"]["jet_mass"]["mean"]
    )
    refused("merge", "merged", "two", "--out", "twice", saying="count twice")


def test_an_extended_scan_is_the_long_one():
    scan(*EVENTS, "--uncertainty", "--events", 500, out="long")
    scan(*EVENTS, "--uncertainty")
    assert f"\n{2 * 7 * 200} events in" in scan("--uncertainty", "--events", 500, "--extend")
    assert_same_points("out", "long")
    assert [point["events"] for point in rows("out/summary.csv")] == ["500", "", "500"]
    before = files("out")
    for flags, saying in [(["--events", 400], "new total"), (["--events", 600, "--seed", 2], "run.seed")]:
        refused("scan", "scan.yaml", "--out", "out", "--uncertainty", "--extend", *TABLES, *flags, saying=saying)
    assert files("out") == before


def test_a_point_that_lacks_an_event_file_is_made_whole_and_without_the_flag_all_are():
    scan()
    assert "\n800 events in" in scan(*EVENTS, "--events", 400, "--extend")
    assert len(hepmc_events(text(points("out")[0] / "events.hepmc.gz"))) == 400
    messages = scan("--events", 500)
    assert "\n1000 events in" in messages and "--extend" in messages


def test_a_scan_that_is_killed_while_it_grows_stays_a_finished_scan():
    cases = BASE + "scan: {cases: {quick: {run.events: %s}, slow: {run.events: %s}}}"
    write("scan.yaml", cases % (100, 100))
    scan(*EVENTS)
    write("scan.yaml", cases % (200, "1e9"))
    process = start("scan", "scan.yaml", "--out", "out", "--extend", *TABLES)
    wait_for(lambda: any(Path("out").glob("slow*/mesons.lhe.part")))
    process.kill()
    process.wait()
    run("report", "out", "--out", "report", "--no-report")
    assert [point["events"] for point in rows("report/summary.csv")] == ["200", "100"]
    write("scan.yaml", cases % (200, 150))
    assert "\n50 events in" in scan("--extend")
    scan(*EVENTS, out="long")
    assert_same_points("out", "long")


def announced_bytes(messages):
    number, unit = re.search(r"need about ([\d.]+) (\w)B of disk", messages).groups()
    return float(number) * 1000 ** " kMGTP".index(unit)


@pytest.mark.parametrize(
    "flags",
    [["--hepmc", "a.hepmc"], ["--hepmc", "a.hepmc.gz"], ["--lhe", "a.lhe"], TABLES[:2], TABLES[2:], ["--uncertainty"]],
    ids=" ".join,
)
def test_the_disk_that_a_scan_announces_is_what_it_takes(flags):
    write("scan.yaml", SCAN.replace("[n_partons, jet_mass]", "default"))
    flags = [*flags, "--events", 300 if "--uncertainty" in flags else 4000]
    checked = run("scan", "scan.yaml", "--check", *flags).stderr
    messages = run("scan", "scan.yaml", "--out", "out", "--no-report", *flags).stderr
    assert messages.index("of disk") < messages.index("points to run")
    taken = sum(len(content) for point in points("out") for content in files(point).values())
    assert announced_bytes(checked) == announced_bytes(messages) == pytest.approx(taken, rel=0.25)


def test_a_scan_that_cannot_fit_warns():
    messages = run("scan", "scan.yaml", "--check", "--events", "1e15", *TABLES).stderr
    assert announced_bytes(messages) > 1e17 and "disk is full" in messages


def test_a_scan_that_runs_out_of_disk_stops_cleanly_and_resumes():
    scan(*EVENTS, out="whole")
    limit = 1 + max(len(content) for content in files(points("whole")[0]).values())
    messages = scan(*EVENTS, status=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
    assert "File too large" in messages and "run the scan again" in messages
    assert [path.parent for path in Path("out").glob("*/result.json")] == points("out")[:1]
    assert files(points("out")[1]) == {}
    assert "1 of 3 points" in scan(*EVENTS)
    assert_same_points("out", "whole")


@pytest.mark.parametrize(
    "flags, saying",
    [
        (["--hepmc", "-"], "plain name"),
        (["--hepmc", "../events.hepmc"], "plain name"),
        (["--lhe", "/tmp/mesons.lhe"], "plain name"),
        (["--hepmc", "events.root"], "promises"),
        (["--hepmc", "same", "--lhe", "same"], "also written"),
        (["--lhe", "mesons.lhe", *sets("hadrons=null")], "needs hadrons"),
    ],
)
def test_bad_event_files_are_refused_before_any_point_runs(flags, saying):
    refused("scan", "scan.yaml", "--out", "out", *flags, saying=saying)
    assert not Path("out").exists()
