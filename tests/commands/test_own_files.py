"""No command removes, renames or replaces a file that it cannot show it wrote, and a failure leaves all as it was."""
import os
import resource
import shutil
import signal
from pathlib import Path

import pytest

from cli import RUN, files, generate, refused, result, rows, run, sets, start, wait_for, write
from samples import HADRONS, TABLES, assert_same_points, needs_hdf5, points, text

FEW = "analysis: {observables: [n_partons]}\n"
BASE = HADRONS.replace("events: 300", "events: 20") + FEW + "output: {event_table: true}\n"
SCAN = BASE + "scan: {grid: {process.energy: [50, 100]}}\n"
EVENTS = ["--hepmc", "e.hepmc", "--lhe", "m.lhe"]
MINE = b"event,weight,my notes\n1,1,mine\n"
RUN_FILES = ["histograms.yoda", "events.csv", "jets.csv", "particles.h5", "pythia.cmnd"]


@pytest.fixture(autouse=True)
def run_files(in_scratch_folder):
    write("run.yaml", BASE)
    write("scan.yaml", SCAN)


def scan(*flags, out="out", **options):
    return run("scan", "scan.yaml", "--out", out, "--no-report", *flags, **options).stderr


def plant(folder, *names):
    return [write(Path(folder, name), MINE) for name in names]


def untouched(paths):
    return all(path.exists() and path.read_bytes() == MINE for path in paths)


def refused_and_nothing_changes(*words, saying, **options):
    before = files(".")
    refused(*words, saying=saying, **options)
    assert files(".") == before


def test_a_report_among_a_users_figures():
    generate(content=BASE)
    figures = plant("paper", "figures/mean_field.pdf", "figures/mean_field.csv", "figures/roc_tagger.pdf")
    table, page = plant("paper", "uncertainty.csv", "index.html")
    refused_and_nothing_changes("report", "out", "--out", "paper", saying=["paper/index.html", "--force"])
    run("report", "out", "--out", "paper", "--no-report")
    assert untouched([*figures, table, page])
    run("report", "out", "--out", "paper", "--force")
    assert untouched([*figures, table]) and "darkshower report" in page.read_text()

    (changed,) = plant("paper", "figures/couplings.pdf")
    refused_and_nothing_changes("report", "out", "--out", "paper", saying="couplings.pdf")
    assert "was changed" in run("report", "out", "--out", "paper", "--no-report", "--force").stderr
    assert sorted(Path("paper/figures").iterdir()) == sorted([*figures, changed]) and untouched([changed, table])


def test_a_report_leaves_nothing_of_the_one_before_unless_it_fails():
    generate("--uncertainty", content=BASE, out="a")
    generate("--seed", 2, content=BASE, out="b")
    run("report", "a", "--out", "R")
    before = files("R")
    failing = write("python", '#!/bin/sh\n[ "$1" = -c ]\n').resolve()
    failing.chmod(0o755)
    run("report", "b", "--out", "R", status=1, env={**os.environ, "DARKSHOWER_PYTHON": str(failing)})
    small_files = (resource.RLIMIT_FSIZE, (20_000, 20_000))
    run("report", "b", "--out", "R", status=1, preexec_fn=lambda: resource.setrlimit(*small_files))
    assert files("R") == before and Path("uncertainty.csv") in before
    run("report", "b", "--out", "R", "--no-report")
    assert sorted(os.listdir("R")) == [".darkshower-report", "separation.csv", "summary.csv"]
    assert [row["folder"] for row in rows("R/summary.csv")] == ["b"]


def test_the_list_of_a_report_reaches_no_file_outside_it():
    generate(content=BASE)
    run("report", "out", "--out", "R", "--no-report")
    checksum = [line for line in Path("R/.darkshower-report").read_text().splitlines() if "summary" in line][0][:8]
    copies = [Path(shutil.copy("R/summary.csv", name)) for name in ("kept.csv", "R/kept.csv")]
    Path("R/figures").mkdir()
    with open("R/.darkshower-report", "a") as listed:
        listed.writelines(f"{checksum} {name}\n" for name in ("../kept.csv", "kept.csv", "figures/../kept.csv"))
    run("report", "out", "--out", "R", "--no-report")
    assert all(path.exists() for path in copies)


@needs_hdf5
@pytest.mark.parametrize("name", RUN_FILES)
def test_a_run_replaces_a_users_file_only_with_force_and_never_removes_it(name):
    mine = plant("out", name)
    wanted = ["generate", "run.yaml", "--out", "out", *TABLES, "--lhe", "m.lhe"]
    refused_and_nothing_changes(*wanted, saying=[name, "--force"])
    for _ in range(2):
        generate("--no-analysis", content=RUN)
        assert untouched(mine)
    write("run.yaml", BASE)
    run(*wanted, "--force")
    assert not untouched(mine)
    plant("out", name)
    generate("--no-analysis", content=RUN)
    assert untouched(mine) and {path.name for path in Path("out").iterdir()} == {"result.json", "pythia.cmnd", name}


@pytest.mark.parametrize("command", [["analyse", "e.hepmc"], ["merge", "part"]])
def test_so_do_analyse_and_merge(command):
    generate("--hepmc", "e.hepmc", content=BASE, out="part")
    mine = plant("out", "histograms.yoda", "jets.csv")
    refused_and_nothing_changes(*command, "--out", "out", saying="histograms.yoda")
    run(*command, "--out", "out", "--force")
    assert untouched(mine[1:])


def test_files_with_the_names_of_our_working_files_stay():
    names = ["result.json.part", "e.hepmc.part", "checkpoints/darkshower-run-notes.json"]
    mine = plant("out", *names)
    generate("--uncertainty", "--hepmc", "out/e.hepmc", content=BASE)
    assert untouched(mine) and len(list(Path("out").glob("*.part"))) == 2
    assert Path("out/e.hepmc").stat().st_mode == mine[0].stat().st_mode
    plant("out", "scan.json")
    refused_and_nothing_changes("generate", "run.yaml", "--out", "out", "--force", saying="scan.json")


def stop_a_run(*flags):
    process = start("generate", "run.yaml", "--out", "out", "--events", "1e9", "--lhe", "m.lhe", *flags)
    wait_for(lambda: Path("m.lhe.part").exists() and Path("m.lhe.part").stat().st_size > 10_000)
    process.send_signal(signal.SIGTERM)
    assert process.wait() == 1


@pytest.mark.parametrize("flags", [[], ["--shard", "2/3"], ["--uncertainty"]], ids=str)
def test_the_card_of_a_stopped_run_asks_for_the_events_in_the_file(flags):
    stop_a_run(*flags)
    events = text("m.lhe").count("<event>")
    assert events == result("out")["events"] and f"numberOfEvents = {events}\n" in text("out/pythia.cmnd")


def test_the_files_of_a_stopped_run_are_ours_only_as_we_left_them():
    stop_a_run()
    again = ["generate", "run.yaml", "--out", "out", "--lhe", "m.lhe"]
    write("out/pythia.cmnd", text("out/pythia.cmnd") + "4900111:tau0 = 5\n")
    refused_and_nothing_changes(*again, saying="pythia.cmnd")
    Path("out/pythia.cmnd").unlink()
    run("generate", "run.yaml", "--out", "finished", "--lhe", "m.lhe", "--force")
    refused_and_nothing_changes(*again, saying="m.lhe exists")


def test_an_extension_keeps_the_lines_that_a_user_added_to_the_card():
    generate("--lhe", "m.lhe", content=BASE)
    write("out/pythia.cmnd", text("out/pythia.cmnd") + "4900111:tau0 = 5\n")
    run("generate", "run.yaml", "--out", "out", "--lhe", "m.lhe", "--extend", "--events", 30)
    assert "numberOfEvents = 30\n" in text("out/pythia.cmnd") and "4900111:tau0 = 5\n" in text("out/pythia.cmnd")


def test_a_scan_among_a_users_files():
    mine = plant("out", "uncertainty.csv", "index.html")
    refused_and_nothing_changes("scan", "scan.yaml", "--out", "out", saying="index.html")
    refused_and_nothing_changes("scan", "scan.yaml", "--out", "out", "--no-report", "--uncertainty", saying="uncert")
    scan()
    mine += plant(points("out")[1], "jets.csv", "e.hepmc", "pythia.cmnd")
    for flags, name in [(sets("output.jet_table=on"), "jets.csv"), (EVENTS[:2], "e.hepmc"), (EVENTS[2:], "pythia")]:
        refused_and_nothing_changes("scan", "scan.yaml", "--out", "out", "--no-report", *flags, saying=name)
    scan("--seed", 2)
    scan("--force")
    generate(content=BASE)
    assert untouched(mine) and not Path("out/summary.csv").exists()
    scan("--force")
    assert untouched(mine) and not Path("out/events.csv").exists()


def test_no_result_that_was_set_aside_is_replaced():
    scan()
    point = points("out")[0]
    scan("--seed", 2)
    mine = plant(point, *(path.name for path in point.glob("superseded-*")))
    scan()
    later = write(point / "result.json", text(point / "result.json").replace('"format": 1', '"format": 2')).read_bytes()
    scan()
    scan("--seed", 2)
    assert untouched(mine) and later in [path.read_bytes() for path in point.glob("superseded-*result.json.old")]


def test_a_point_whose_result_was_deleted_is_made_again():
    scan(*EVENTS)
    before = files("out")
    (points("out")[0] / "result.json").unlink()
    assert "1 of 2 points" in scan(*EVENTS) and files("out") == before


@pytest.mark.parametrize("flags", [["--uncertainty"], sets("analysis.observables=[x_max]", "output.jet_table=on")])
def test_event_files_stay_while_their_events_do(flags):
    scan(*EVENTS)
    point = points("out")[0]
    before = {name: text(point / name) for name in ("e.hepmc", "m.lhe", "pythia.cmnd")}
    scan(*flags)
    assert {name: text(point / name) for name in before} == before and not any(point.glob("*.hepmc.old"))
    scan(*flags, "--extend", "--events", 25)
    assert text(point / "e.hepmc").count("\nE ") == text(point / "m.lhe").count("<event>") == 25
    assert "e.hepmc is now superseded" in scan(*flags, "--seed", 2)


@pytest.mark.parametrize("lost", ["e.hepmc", "m.lhe", "pythia.cmnd", "histograms.yoda"])
def test_a_lost_file_is_made_again(lost):
    scan(*EVENTS)
    before = files("out")
    (points("out")[1] / lost).unlink()
    assert "1 of 2 points" in scan() and files("out") == before
    (points("out")[1] / lost).unlink()
    scan("--extend", "--events", 30)
    scan(*EVENTS, "--events", 30, out="long")
    for path in Path("out").glob("*/superseded-*"):
        path.unlink()
    assert_same_points("out", "long")


@pytest.mark.parametrize("damage", [lambda table: table[:-1], lambda table: [*table[:-1], "20,1\n"]])
def test_a_merge_of_scans_that_fails_changes_nothing(damage):
    for seed in (1, 2, 3, 4):
        scan(*EVENTS, "--seed", seed, out=f"n{seed}")
    run("merge", "n3", "n4", "--out", "M", "--no-report")
    table = points("n2")[1] / "events.csv"
    write(table, "".join(damage(text(table).splitlines(keepends=True))))
    refused_and_nothing_changes("merge", "n1", "n2", "--out", "M", "--force", saying="events.csv")
    refused("merge", "n1", "n2", "--out", "new/M", saying="events.csv")
    assert not Path("new").exists()


@pytest.mark.parametrize("flag, name", [("--hepmc", "b.hepmc"), ("--lhe", "b.lhe")])
def test_the_event_file_of_a_run_that_shares_most_events_is_not_continued(flag, name):
    for length in range(200, 205):
        generate("--events", length, content=BASE, out="A")
        generate("--events", length, flag, name, *sets("shower.matrix_element=false"), content=BASE, out="B")
        extend = ["generate", "run.yaml", "--out", "A", "--extend", "--events", 300, flag, name]
        refused_and_nothing_changes(*extend, saying="is not the event file of A")
