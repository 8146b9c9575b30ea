"""output.variations: each variation has the files that its settings would give alone."""
import json
import signal
from pathlib import Path

import pytest

from cli import files, generate, refused, result, run, sets, start, wait_for, write
from samples import HADRONS, TABLES, assert_same_particles, needs_hdf5, text

VARIED = HADRONS + (
    "analysis: {observables: [c_parameter, jet_mass]}\n"
    "run.uncertainty: [cutoff, shower]\n"
    "output: {variations: true}\n"
)
SCAN = VARIED + "scan: {cases: {a: {}}}\n"
NAMES = ("shower", "cutoff")
CSV = sets("output.event_table=true", "output.jet_table=true")


def events_in(path):
    """Without the header, which has the settings."""
    content = text(path)
    return content.split("<event" if ".lhe" in str(path) else "\nE ", 1)[1]


def assert_same_files(one, other, names):
    for variation in NAMES:
        first, second = (Path(folder, "variations", variation) for folder in (one, other))
        assert_same_particles(first, second)
        for name in names:
            read = text if name.endswith(".csv") else events_in
            assert read(first / name) == read(second / name), (variation, name)


def point_of(folder):
    return Path(folder, json.loads(Path(folder, "scan.json").read_text())["points"][0]["folder"])


@needs_hdf5
@pytest.mark.parametrize("threads", [1, 2])
def test_each_file_is_that_of_the_run_alone(threads):
    flags = [*TABLES, "--threads", threads]
    varied = generate(*flags, "--hepmc", "out/a.hepmc.gz", "--lhe", "b.lhe", content=VARIED)
    assert sorted(path.name for path in Path("out/variations").iterdir()) == sorted(NAMES)
    changes = {"": [], "shower": ["shower.model=nll"], "cutoff": ["shower.cutoff_factor=2.2"]}
    for name, change in changes.items():
        alone = sets("run.uncertainty=false", "output.variations=false", *change)
        generate(*flags, *alone, "--hepmc", "one/a.hepmc.gz", "--lhe", "one/b.lhe", content=VARIED, out="one")
        own = Path("out/variations", name) if name else Path("out")
        for file in (
            "a.hepmc.gz",
            "events.csv",
            "jets.csv",
            "particles.h5",
            "histograms.yoda",
            *["b.lhe"] * bool(name),
        ):
            assert (own / file).read_bytes() == Path("one", file).read_bytes(), (name, file)
        if name:
            assert str((own / "b.lhe").resolve()) in (own / "pythia.cmnd").read_text()
            assert varied["variations"][name]["config"] == result("one")["config"]
    assert varied["observables"] == generate(*sets("output.variations=false"), content=VARIED)["observables"]


def test_a_run_with_no_analysis_writes_the_events_of_its_variations():
    done = run("generate", write("run.yaml", VARIED), "--out", "out", "--no-analysis", "--hepmc", "-")
    assert sorted(map(str, files("out/variations"))) == ["cutoff/events.hepmc", "shower/events.hepmc"]
    assert text("out/variations/cutoff/events.hepmc").count("\nE ") == done.stdout.count("\nE ") == 300


@needs_hdf5
def test_shards_and_extensions_of_a_scan_give_the_files_of_one_run():
    scan = ["scan", write("scan.yaml", SCAN), *TABLES, "--no-report"]
    named = ["--hepmc", "a.hepmc", "--lhe", "b.lhe.gz"]
    run(*scan, *named, "--out", "whole")
    for shard in (1, 2):
        run(*scan, *named, "--out", shard, "--shard", f"{shard}/2", "--events", 101)
        run(*scan, "--out", shard, "--shard", f"{shard}/2", "--extend")
    run("merge", 2, 1, "--out", "merged", "--no-report")
    assert_same_files(point_of("whole"), point_of("merged"), ["events.csv", "jets.csv", "a.hepmc", "b.lhe.gz"])
    assert "Main:numberOfEvents = 300" in (point_of("merged") / "variations/cutoff/pythia.cmnd").read_text()
    assert "0 of 1 points" in run(*scan, "--out", "merged").stderr


@needs_hdf5
def test_a_run_grows_and_its_seeds_merge():
    generate(*TABLES, "--hepmc", "whole.hepmc", content=VARIED, out="whole")
    generate(*TABLES, "--hepmc", "whole/../grown/whole.hepmc", "--events", 100, content=VARIED, out="grown")
    run("generate", "run.yaml", *TABLES, "--hepmc", "grown/whole.hepmc", "--out", "grown", "--extend")
    assert_same_files("whole", "grown", ["events.csv", "jets.csv", "whole.hepmc"])
    generate(*TABLES, "--hepmc", "other.hepmc", "--seed", 2, "--events", 50, content=VARIED, out="other")
    run("merge", "whole", "other", "--out", "both")
    assert len(text("both/variations/shower/events.csv").splitlines()) == 351
    assert result("both")["variations"]["shower"]["config"]["run"]["events"] == 350
    assert not list(Path("both").rglob("*.hepmc"))


@pytest.mark.parametrize(
    "name, damage, saying",
    [
        ("jets.csv", Path.unlink, "has lost its variations/cutoff/jets.csv"),
        ("events.csv", lambda path: path.write_text(path.read_text().rsplit("\n", 2)[0] + "\n"), "does not hold"),
        ("a.hepmc", lambda path: path.write_text(text("a.hepmc")), "is not the event file"),
    ],
)
def test_an_extension_refuses_a_damaged_file_and_keeps_the_variation(name, damage, saying):
    generate(*CSV, "--hepmc", "a.hepmc", "--events", 100, content=VARIED)
    damage(Path("out/variations/cutoff", name))
    before = files("out")
    refused("generate", "run.yaml", *CSV, "--hepmc", "a.hepmc", "--out", "out", "--extend", saying=saying)
    assert files("out") == before


def test_a_variation_that_fails_on_its_way_keeps_no_file():
    strong = ["theory={nf: 9, quark_mass: 0}", "coupling.lambda=1e10", "shower={model: nll, cutoff: 1}", "hadrons=null"]
    large = ["process.energy=1e10", "analysis.observables=n_quarks", "output.event_table=true"]
    made = generate(*sets(*strong, *large), "--events", 1, content=VARIED)
    assert made["variations"]["shower"]["status"] == "impossible"
    assert [path.name for path in Path("out/variations").iterdir()] == ["cutoff"]


def test_a_scan_makes_a_lost_file_again_and_keeps_those_of_other_settings():
    scan = ["scan", write("scan.yaml", SCAN), *CSV, "--no-report", "--out", "out"]
    run(*scan, "--hepmc", "a.hepmc")
    first = files("out")
    (point_of("out") / "variations/cutoff/a.hepmc").unlink()
    assert "1 of 1 points" in run(*scan).stderr
    assert files("out") == first
    run(*scan, "--seed", 2)
    assert set(first.values()) - set(files("out").values()) <= {
        content for name, content in first.items() if len(name.parts) == 1
    }


def test_a_new_run_removes_its_own_old_files_and_no_other():
    generate(*CSV, "--hepmc", "a.hepmc", content=VARIED)
    write("out/variations/cutoff/notes.txt", "mine")
    generate(content=HADRONS)
    assert list(files("out/variations")) == [Path("cutoff/notes.txt")]
    assert not Path("out/variations/shower").exists()


@pytest.mark.parametrize("name", ["events.csv", "histograms.yoda", "a.hepmc"])
def test_a_users_file_in_the_way_stops_the_run(name):
    write(f"out/variations/cutoff/{name}", "mine")
    refused("generate", write("run.yaml", VARIED), *CSV, "--hepmc", "a.hepmc", "--out", "out", saying=[name, "--force"])
    assert files("out") == {Path("variations/cutoff", name): b"mine"}
    assert not Path("out/variations/shower").exists()


def test_what_cannot_work_is_refused():
    command = ["generate", write("run.yaml", VARIED), "--out", "out"]
    refused(*command, *sets("run.uncertainty=false"), saying=["run.yaml:", "output.variations", "run.uncertainty"])
    refused(*command, "--hepmc", "out/variations/cutoff/a.hepmc", saying="output.variations")
    refused(*command, "--hepmc", "one/a", "--lhe", "other/a", saying="also written by --lhe")


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGKILL])
def test_a_stop_in_a_variation_leaves_the_finished_files(stop):
    generate(*CSV, content=VARIED)
    before = files("out")
    process = start("generate", "run.yaml", *CSV, "--out", "out", "--force", "--events", 100000, "--threads", 1)
    growing = Path("out/variations/shower/events.csv.part")
    wait_for(lambda: growing.exists() and growing.stat().st_size > 0)
    process.send_signal(stop)
    process.communicate()
    assert process.returncode != 0
    assert {name: content for name, content in files("out").items() if name.suffix != ".part"} == before
    generate(*CSV, content=VARIED)
    assert files("out") == before


def test_a_stopped_run_keeps_only_the_files_of_finished_variations():
    process = start("generate", write("run.yaml", VARIED), *CSV, "--out", "out", "--events", 50000, "--threads", 1)
    growing = Path("out/variations/cutoff/events.csv.part")
    wait_for(lambda: growing.exists() and growing.stat().st_size > 0)
    process.terminate()
    process.communicate()
    assert result("out")["partial"]
    assert [path.name for path in Path("out/variations").iterdir()] == ["shower"]
    run("generate", "run.yaml", *CSV, "--out", "out")
    assert len(text("out/variations/shower/events.csv").splitlines()) == 301
