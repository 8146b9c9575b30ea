import shutil
import signal
import subprocess
from pathlib import Path

import pytest

from cli import (
    PROGRAM,
    ROOT,
    assert_same_observables,
    files,
    generate,
    refused,
    result,
    rows,
    run,
    sets,
    start,
    wait_for,
    write,
)

BASE = """\
theory: {nc: 3, confinement_scale: 1}
process: {energy: 100}
run: {events: 200}
analysis: {observables: [n_partons, jet_mass]}
"""
SCAN = (
    BASE
    + """\
scan:
  cases:
    QL: {theory.nf: 3}
    CW: {theory: {nf: 12}, coupling.lambda: 100}
  grid:
    process.energy: [2.5, 50, 0.2 TeV]
"""
)


def scan(*flags, content=SCAN, out="out"):
    run("scan", write("scan.yaml", content), "--out", out, *flags)
    return rows(f"{out}/summary.csv")


def assert_same_scans(one, other):
    for first, second in zip(rows(f"{one}/summary.csv"), rows(f"{other}/summary.csv"), strict=True):
        assert (first["folder"], first["status"]) == (second["folder"], second["status"])
        if first["status"] == "done":
            assert_same_observables(result(f"{one}/{first['folder']}"), result(f"{other}/{second['folder']}"))


def test_every_case_runs_at_every_point_and_an_impossible_one_is_listed():
    points = scan("--no-report")
    assert [(p["case"], p["process.energy"], p["status"]) for p in points] == [
        ("QL", "2.5", "done"),
        ("QL", "50.0", "done"),
        ("QL", "200.0", "done"),
        ("CW", "2.5", "impossible"),
        ("CW", "50.0", "done"),
        ("CW", "200.0", "done"),
    ]
    assert "too low for a quark pair" in points[3]["reason"] and float(points[3]["quark_mass"]) > 1.25
    alone = generate(*sets("theory.nf=12", "coupling.lambda=100", "process.energy=200"), content=BASE, out="alone")
    assert result(f"out/{points[5]['folder']}") == alone
    assert float(points[5]["n_partons_error"]) == alone["observables"]["n_partons"]["error"]
    pairs = {(row["reference"], row["point"]) for row in rows("out/separation.csv")}
    assert pairs == {("QL, energy=50", "CW, energy=50"), ("QL, energy=200", "CW, energy=200")}


@pytest.mark.parametrize(
    "axis, values",
    [
        ("{from: 10, to: 1 TeV, points: 3, spacing: log}", ["10", "100", "1000"]),
        ("{from: 10.1, to: 10.3, step: 0.1}", ["10.1", "10.2", "10.3"]),
        ("{from: 30, to: 9, step: -10}", ["30", "20", "10"]),
        ("{from: 10, to: 20, points: 3}", ["10", "15", "20"]),
    ],
)
def test_ranges(axis, values):
    listed = run(
        "scan", write("scan.yaml", BASE), "--check", *sets("theory.nf=3", f"scan.grid.process.energy={axis}")
    ).stdout
    assert listed.split() == [f"energy={value}" for value in values]


@pytest.mark.parametrize(
    "old, new, saying",
    [
        ("0.2 TeV", "-1", ["scan.yaml:10:", "out of range"]),
        ("0.2 TeV", "5e1", ["scan.yaml:10:", "repeated"]),
        ("process.energy: [", "process.enrgy: [", ["scan.yaml:10:", "did you mean process.energy"]),
        ("[2.5, 50, 0.2 TeV]", "{from: 5, to: 9}", ["scan.yaml:10:", "a range is"]),
        ("CW:", "QL:", ["scan.yaml:8:", "repeated"]),
        ("cases:", "case:", ["scan.yaml:5:", "did you mean cases"]),
        ("coupling.lambda: 100", "coupling.alpha: 0.1", ["scan.yaml:8:", "at_scale", "CW"]),
        ("{theory.nf: 3}", "{theory.nf: 3, process.energy: 5}", ["scan.yaml:10:", "conflicts with scan.yaml:7"]),
        ("[2.5, 50, 0.2 TeV]", "[1]", "no point of the scan is possible"),
    ],
)
def test_every_point_is_checked_before_the_first_runs(old, new, saying):
    refused("scan", write("scan.yaml", SCAN.replace(old, new)), "--out", "out", saying=saying)
    assert not Path("out").exists()


def test_a_set_that_the_scan_would_override_is_refused():
    refused("scan", write("scan.yaml", SCAN), "--out", "out", *sets("theory.nf=4"), saying="conflicts with --set")


def test_a_rerun_redoes_only_what_changed_and_keeps_the_old_results():
    def identities():
        return {path.parent.name: path.stat().st_ino for path in Path("out").glob("*/result.json")}

    old = scan("--no-report")
    old_result = Path("out", old[5]["folder"], "result.json").read_bytes()
    before = identities()
    scan("--no-report", content=SCAN.replace("lambda: 100", "lambda: 50").replace("[2.5,", "[2.5, 20,"))
    assert {name for name, identity in identities().items() if before.get(name) == identity} == {
        p["folder"] for p in old[:3]
    }
    assert len(identities()) == 7
    assert [path.read_bytes() for path in Path("out", old[5]["folder"]).glob("superseded*result*")] == [old_result]


def test_a_changed_table_is_a_changed_setting():
    content = (
        "theory: {nc: 3, nf: 3}\ncoupling: {backend: table, file: a.csv}\nshower: {cutoff: 1}\n"
        "process: {energy: 100}\nrun: {events: 100}\n"
    )
    means = []
    for alpha in (0.1, 0.5):
        write("a.csv", f"1,{alpha}\n50,{alpha}\n")
        means.append(float(scan("--no-report", content=content)[0]["n_partons_mean"]))
    assert means[1] > 2 * means[0]


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGTERM])
def test_a_stopped_scan_resumes_to_the_same_files(stop):
    flags = ("--events", 10_000, *sets("output.event_table=on"))
    scan(*flags, out="whole")
    process = start("scan", "scan.yaml", "--out", "out", *flags)
    wait_for(lambda: len(list(Path("out").glob("*/result.json"))) >= 2 and any(Path("out").glob("*/*.part")))
    process.send_signal(stop)
    assert process.wait() != 0
    refused("report", "out", "--out", "report", saying="partial")
    scan(*flags)
    assert files("out") == files("whole")


SLOW_END = BASE + "scan: {cases: {quick: {theory.nf: 3}, endless: {theory.nf: 4, run.events: 1e9}}}"


def statuses(folder):
    run("report", folder, "--out", "report", "--allow-partial", "--no-report")
    return [(point["status"], point["events"]) for point in rows("report/summary.csv")]


def stop_at(point, stop, content, *flags):
    process = start("scan", write("scan.yaml", content), "--out", "out", *flags)
    wait_for(lambda: any(Path("out").glob(f"{point}*/*.part")))
    process.send_signal(stop)
    assert process.wait() != 0


def test_the_finished_points_of_a_killed_scan_are_reported_and_merged():
    stop_at("endless", signal.SIGKILL, SLOW_END)
    assert statuses("out") == [("done", "200"), ("pending", "")]
    run("merge", "out", "--out", "merged", "--allow-partial", "--no-report")
    assert [events for _, events in statuses("merged")] == ["200", ""]


def test_a_scan_that_was_killed_under_release_1_0_opens_and_its_seed_gives_the_same_events():
    stored = ROOT / "tests/stored/format_1"
    assert statuses(stored / "killed") == [("done", "100"), ("pending", "")]
    run("scan", stored / "killed.yaml", "--out", "out", "--no-report", *sets("scan.cases.endless.run.events=1"))
    (then,) = (stored / "killed").glob("quick*")
    assert_same_observables(result(Path("out", then.name)), result(then), 1e-9)


@pytest.mark.parametrize("flags", [[], ["--force"]])
def test_a_stopped_scan_keeps_each_old_result_until_its_successor_is_whole(flags):
    scan("--no-report", content=SLOW_END.replace("1e9", "300"))
    before = files("out")
    stop_at("quick", signal.SIGINT, SLOW_END.replace("events: 200", "events: 1e9"), *flags)
    assert files("out") == before

    stop_at("endless", signal.SIGINT, SLOW_END.replace("events: 200", "events: 100"), *flags)
    assert statuses("out") == [("done", "100"), ("pending", "")]
    assert [result(folder)["events"] for folder in Path("out").glob("endless*")] == [300]


def test_a_stopped_scan_keeps_the_run_that_it_was_forced_over():
    generate()
    before = files("out")
    stop_at("endless", signal.SIGINT, SLOW_END, "--force")
    assert {name: content for name, content in files("out").items() if len(name.parts) == 1} == before


def test_merged_shards_are_the_whole_scan():
    scan("--no-report")
    for index in (1, 2):
        scan("--shard", f"{index}/2", out=f"shard{index}")
    scan("--shard", "2/2", "--seed", 9, out="other")
    refused("scan", "scan.yaml", "--out", "shard1", "--shard", "2/2", saying="holds shard 1/2")
    refused("merge", "shard1", "other", "--out", "merged", saying="run.seed")
    refused("merge", "shard2", "--out", "merged", saying="missing shard 1/2")
    assert not Path("merged").exists()
    run("merge", "shard2", "shard1", "--out", "merged", "--no-report")
    assert_same_scans("merged", "out")
    refused("merge", "shard1", "shard2", "--out", "merged", saying="--force")


@pytest.mark.skipif(not shutil.which("snakemake"), reason="snakemake is not installed")
def test_the_cluster_workflow_with_the_local_executor():
    scan("--no-report")
    workflow = ["snakemake", "--snakefile", ROOT / "config/cluster/Snakefile", "--cores", "2", "--config"]
    workflow += ["scan=scan.yaml", "out=on farm", "shards=3", "hepmc=my events.hepmc", f"program={PROGRAM}"]
    subprocess.run([*workflow, "events=50"], check=True)
    subprocess.run([*workflow, "events=200", "extend=true"], check=True)
    assert not any(Path("on farm").rglob("superseded-*"))
    assert_same_scans("on farm/merged", "out")
    assert Path("on farm/merged/index.html").exists()
    assert [path.read_text().count("\nE ") for path in Path("on farm/merged").glob("*/my events.hepmc")] == [200] * 5


@pytest.mark.skipif(not shutil.which("snakemake"), reason="snakemake is not installed")
def test_a_job_has_its_time_limit_under_the_names_that_both_profiles_read():
    settings = [f"scan={write('scan.yaml', SCAN)}", "shards=1", "minutes=17"]
    plan = subprocess.check_output(
        ["snakemake", "--snakefile", ROOT / "config/cluster/Snakefile", "--dry-run", "--config", *settings], text=True
    )
    assert "minutes=17" in plan and "runtime=17" in plan
    profile = ROOT / "config/cluster/slurm"
    assert "{resources.minutes}" in (profile / "config.yaml").read_text()
    assert "\nexecutor: slurm\n" in (profile / "config.v8+.yaml").read_text()
