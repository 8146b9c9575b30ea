"""--extend makes only the new events, and gives what one long run would."""
import re
import resource
import shutil
import signal
from pathlib import Path

import pytest

from cli import ROOT, RUN, files, generate, hepmc_events, refused, result, run, sets, start, wait_for, write
from samples import HADRONS, TABLES, assert_same_folders, assert_same_results, needs_hdf5, text

FEW = sets("analysis.observables=[n_partons, jet_mass]")


def extend(events, *flags, out="out"):
    return run("generate", "run.yaml", "--out", out, "--extend", "--events", events, *flags).stderr


def event_files(out):
    return ["--hepmc", f"{out}/events.hepmc.gz", "--lhe", f"{out}/mesons.lhe"]


def test_ten_thousand_events_extended_to_thirty_thousand_are_the_long_run():
    generate("--events", 30_000, out="long")
    generate("--events", 10_000)
    before = files("out")
    refused("generate", "run.yaml", "--out", "out", "--events", 30_000, saying="holds a finished run")
    assert files("out") == before
    assert "\n20000 events in" in extend(30_000)
    assert_same_folders("out", "long")


@needs_hdf5
@pytest.mark.parametrize("model", ["dipole", "nll"])
def test_tables_event_files_and_variations_grow_too(model):
    flags = [*TABLES, *FEW, "--uncertainty", *sets(f"shower.model={model}")]
    generate(*flags, *event_files("long"), "--events", 700, content=HADRONS, out="long")
    generate(*flags, *event_files("out"), "--events", 1, content=HADRONS)
    for events, threads in ((333, 1), (700, 3)):
        extend(events, *flags, *event_files("out"), "--threads", threads)
    assert_same_folders("out", "long")


@pytest.mark.parametrize("heaviest_first", [True, False])
def test_more_events_of_a_les_houches_file(heaviest_first):
    opening, light, heavy, closing = re.split("(?=<event>|</LesHouches)", (ROOT / "config/zprime.lhe").read_text())
    write("zprime.lhe", opening + (heavy + light if heaviest_first else light + heavy) + light + closing)
    content = (ROOT / "config/les_houches.yaml").read_text()
    generate("--hepmc", "long/events.hepmc", content=content, out="long")
    generate("--hepmc", "out/events.hepmc", "--events", 1, content=content)
    messages = run("generate", "run.yaml", "--out", "out", "--extend", "--hepmc", "out/events.hepmc").stderr
    assert ("not the same" in messages) != heaviest_first
    assert hepmc_events(text("out/events.hepmc"))[1:] == hepmc_events(text("long/events.hepmc"))[1:]
    if heaviest_first:
        assert_same_folders("out", "long")
    refused("generate", "run.yaml", "--out", "out", "--extend", "--events", 4, saying="has 3")


@needs_hdf5
def test_extended_shards_merge_to_the_long_run():
    generate(*TABLES, "--events", 500, out="long")
    for index in (1, 2, 3):
        flags = [*TABLES, "--shard", f"{index}/3"]
        generate(*flags, "--events", 2, out=f"shard{index}")
        extend(101, *flags, out=f"shard{index}")
        assert "\n133 events in" in extend(500, *flags, out=f"shard{index}")
    run("merge", "shard3", "shard1", "shard2", "--out", "merged")
    assert_same_folders("merged", "long")

    generate(*TABLES, "--events", 500, "--shard", "3/3", out="fresh")
    refused("merge", "shard1", "shard2", "fresh", "--out", "mixed", saying="count twice")
    extend(600, *TABLES, out="merged")
    generate(*TABLES, "--events", 600, out="long")
    assert_same_folders("merged", "long")


@pytest.mark.parametrize(
    "flags, saying",
    [
        (["--events", 200], "the new total"),
        (["--events", 400, "--seed", 2], "run.seed is 1 in one and 2"),
        (["--events", 400, "--uncertainty"], "run.uncertainty"),
        (["--events", 400, *sets("theory.nf=11")], "theory.nf"),
        (["--events", 400, "--shard", "1/2"], "holds shard 1/1"),
        (["--events", 400, "--force"], "excludes"),
    ],
)
def test_what_does_not_continue_the_run_is_refused(flags, saying):
    generate()
    before = files("out")
    refused("generate", "run.yaml", "--out", "out", "--extend", *flags, saying=saying)
    assert files("out") == before


def test_folders_that_hold_no_run_to_extend():
    generate("--hepmc", "events.hepmc", out="one")
    generate("--seed", 2, out="two")
    run("merge", "one", "two", "--out", "seeds")
    run("analyse", "events.hepmc", "--out", "analysed")
    run("scan", "run.yaml", "--out", "scan", "--no-report")
    write("damaged/result.json", "{")
    before = files(".")
    for out, saying in {"seeds": "several seeds", "analysed": "analyse", "scan": "scan", "damaged": "damaged"}.items():
        refused("generate", "run.yaml", "--out", out, "--extend", "--events", 900, saying=saying)
    messages = extend(300, "--hepmc", "other.hepmc", out="one")
    assert "already" in messages and "is not written" in messages and files(".") == before
    assert "holds no finished run" in extend(300, "--hepmc", "new.hepmc", out="new") and files("new") == files("one")


@pytest.mark.parametrize("flag, name", [("--hepmc", "events.hepmc"), ("--lhe", "mesons.lhe.gz")])
@pytest.mark.parametrize("other", [["--seed", 2], ["--events", 299], ["--events", 401]], ids=["seed", "short", "long"])
def test_the_event_file_of_another_run_is_not_continued(flag, name, other):
    generate(flag, name, *other, content=HADRONS, out="other")
    generate(content=HADRONS)
    before = files(".")
    refused("generate", "run.yaml", "--out", "out", "--extend", "--events", 400, flag, name, saying=name)
    assert files(".") == before


def test_a_new_event_file_gets_the_new_events():
    generate(content=HADRONS)
    assert "only the new ones" in extend(305, "--hepmc", "more.hepmc", "--lhe", "more.lhe")
    assert [event["number"] for event in hepmc_events(text("more.hepmc"))] == [301, 302, 303, 304, 305]
    assert text("more.lhe").count("<event>") == 5 and "numberOfEvents = 5\n" in text("out/pythia.cmnd")


@pytest.mark.parametrize("damage, saying", [(Path.unlink, "has lost"), (lambda path: path.write_text(""), "not hold")])
def test_a_table_that_lacks_the_earlier_events_is_refused(damage, saying):
    flags = sets("output.event_table=true")
    generate(*flags)
    damage(Path("out/events.csv"))
    refused("generate", "run.yaml", "--out", "out", "--extend", "--events", 400, *flags, saying=["events.csv", saying])
    assert result("out")["events"] == 300


@needs_hdf5
@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGTERM])
def test_a_kill_loses_nothing_that_was_finished(stop):
    flags = [*TABLES, *event_files("out")]
    generate(*flags, content=HADRONS)
    before = files("out")
    process = start("generate", "run.yaml", "--out", "out", "--extend", "--events", "1e9", *flags)
    staging = Path("out/mesons.lhe.part")
    wait_for(lambda: staging.exists() and staging.stat().st_size > 2 * len(before[Path("mesons.lhe")]))
    process.send_signal(stop)
    assert process.wait() != 0
    assert {name: content for name, content in files("out").items() if name.suffix != ".part"} == before
    extend(400, *flags)
    generate(*TABLES, *event_files("long"), "--events", 400, content=HADRONS, out="long")
    assert_same_folders("out", "long")


@needs_hdf5
def test_a_kill_between_the_new_files_and_the_new_result_is_made_good():
    flags = [*TABLES, *event_files("out")]
    generate(*flags, content=HADRONS)
    shutil.copy("out/result.json", "earlier.json")
    extend(400, *flags)
    shutil.copy("earlier.json", "out/result.json")
    extend(450, *flags)
    generate(*TABLES, *event_files("long"), "--events", 450, content=HADRONS, out="long")
    assert_same_folders("out", "long")


def test_the_finished_variations_of_a_killed_extension_are_not_made_again():
    flags = [*FEW, "--uncertainty"]
    generate(*flags)
    process = start("generate", "run.yaml", "--out", "out", "--extend", "--events", 20_300, "--threads", 1, *flags)
    wait_for(lambda: any(Path("out").glob("checkpoints/*.json")))
    process.kill()
    process.wait()
    kept = len(list(Path("out").glob("checkpoints/*.json")))
    assert result("out")["events"] == 300
    assert f"\n{20_000 * (6 - kept)} events in" in extend(20_300, *flags)
    generate(*flags, "--events", 20_300, out="long")
    assert_same_results("out", "long")


def test_an_event_file_without_process_numbers_grows_as_release_1_1_wrote_it():
    generate("--hepmc", "events.hepmc", *FEW)
    write("events.hepmc", text("events.hepmc").replace("A 0 signal_process_id 1\n", ""))
    extend(400, "--hepmc", "events.hepmc", *FEW)
    assert [event["number"] for event in hepmc_events(text("events.hepmc"))] == list(range(1, 401))


def test_a_full_disk_leaves_the_finished_run():
    generate("--hepmc", "out/events.hepmc", content=RUN)
    before = files("out")
    limit = 2 * len(before[Path("events.hepmc")])
    run(
        *("generate", "run.yaml", "--out", "out", "--extend", "--events", 3000, "--hepmc", "out/events.hepmc"),
        status=1,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
    )
    assert files("out") == before
