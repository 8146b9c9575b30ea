"""The runs of a scan or a band make each collision once, and no result shows it."""
import contextlib
import os
import re
import resource
from pathlib import Path

import numpy as np
import pytest

from cli import BUILD, files, hepmc_events, result, rows, run, sets, start, wait_for, write
from collisions import changed_file, collide, matched, run_file
from samples import TABLES, points, text

THEORIES = {"scan": {"cases": {"four": {"decays.r_inv": 0.3}, "two": {"theory.nf": 2, "hadrons.pion_mass": 12}}}}
BAND = {"run.uncertainty": ["shower"]}
JUNCTIONS = {"PartonLevel:MPI": "on", "ColourReconnection:mode": 1, "BeamRemnants:remnantMode": 1}
MOVING_BEAMS = {"Beams:frameType": 2, "Beams:eA": 8000, "Beams:eB": 5000, "Beams:allowVertexSpread": "on"}
VARIED = {"UncertaintyBands:doVariations": "on", "UncertaintyBands:List": ["hard fsr:muRfac=0.5", "isr isr:muRfac=2"]}
# It changes no event of these cards, but has each made in one go.
AT_ONCE = {"RHadrons:allow": "on"}


@pytest.fixture(autouse=True)
def no_temporary_folder(monkeypatch):
    monkeypatch.delenv("TMPDIR", raising=False)


def scan(out, *flags, **options):
    return run("scan", "scan.yaml", "--out", out, "--no-report", *flags, **options).stderr


def scan_unshared(out, *flags):
    assert "each run makes its own" in scan(out, *flags, env={**os.environ, "TMPDIR": "no such folder"})


def sharing_runs(said):
    found = re.search(r"(\d+) runs share their collisions", said)
    return int(found[1]) if found else 0


@pytest.mark.parametrize(
    "options",
    [
        {"lines": {**JUNCTIONS, **MOVING_BEAMS, "Beams:sigmaVertexZ": 50}},
        {"cards": ["dark", "bifundamental"], "lines": VARIED},
        matched(),
    ],
    ids=["junctions and moving beams", "pairs with weights", "matched"],
)
def test_every_file_is_what_the_runs_give_alone(options):
    write("scan.yaml", run_file({**THEORIES, **BAND, "output.variations": True}, events=20, **options))
    flags = ["--hepmc", "events.hepmc", *TABLES]
    assert sharing_runs(scan("shared", "--threads", 2, *flags)) == 4
    scan_unshared("alone", "--threads", 1, *flags)
    assert (files("shared") == files("alone")) is True
    assert result(points("shared")[0])["collisions"]["failed"] == 0


def test_points_of_other_lengths_resume_and_extend_in_a_shard():
    cases = {"short": {"run.events": 20}, "long": {"run.events": 50, "theory.nf": 3}}
    write("scan.yaml", run_file({"scan": {"cases": cases}, **BAND}))
    scan("shared", "--shard", "2/3", *TABLES)
    scan_unshared("alone", "--shard", "2/3", *TABLES)
    cases = {"new": {"theory.nf": 2}, **{name: {**case, "run.events": 90} for name, case in cases.items()}}
    write("scan.yaml", run_file({"scan": {"cases": cases}, **BAND}))
    assert sharing_runs(scan("shared", "--shard", "2/3", "--extend", *TABLES)) == 6
    scan_unshared("alone", "--shard", "2/3", "--extend", *TABLES)
    assert (files("shared") == files("alone")) is True
    assert sharing_runs(scan("shared", "--shard", "2/3", "--extend", *TABLES)) == 0


def with_meson(events):
    return events.replace("-4900101 ", "4900111 ")


@pytest.mark.parametrize(
    "lines, axis, runs",
    [
        ({}, {"hadrons.pion_mass": [10, 12]}, 2),
        ({}, {"run.seed": [1, 2]}, 0),
        ({}, {"process.lines.4900023:m0": [2000, 2500]}, 0),
        ({"4900023:onIfAny": "4900101 4900104"}, {"theory.nf": [2, 3]}, 2),
        ({"4900023:onIfAny": "4900101 4900104"}, {"theory.nf": [2, 4]}, 0),
        ({"25:addChannel": "0 0.1 100 4900111 4900111"}, {"theory.nf": [3, 4]}, 2),
        ({"25:addChannel": "0 0.1 100 4900111 4900111"}, {"hadrons.pion_mass": [10, 12]}, 0),
        ({"25:addChannel": "0 0.1 100 4900111 4900111"}, {"decays.r_inv": [0, 1]}, 0),
        ({"Beams:frameType": 4, "Beams:LHEF": with_meson}, {"hadrons.pion_mass": [10, 12]}, 0),
        ({"Init:plugins": [f"{BUILD}/tests/libother_plugin.so::OtherHook::add"]}, {"theory.nf": [3, 4]}, 0),
    ],
)
def test_runs_share_only_what_their_settings_leave_alike(lines, axis, runs):
    lines = {key: changed_file("mine.lhe", value) if callable(value) else value for key, value in lines.items()}
    cards = ["dark"] if "Beams:LHEF" in lines else ["dark", "zprime"]
    said = run("scan", write("scan.yaml", run_file({"scan": {"grid": axis}}, lines, cards)), "--check").stderr
    assert sharing_runs(said) == runs
    assert ("With Init:plugins, each run makes its own" in said) == ("Init:plugins" in lines)


def test_a_resonance_decays_to_the_mesons_of_each_point():
    lines = {"HiggsSM:gg2H": "on", "25:onMode": "off", "25:addChannel": "1 0.1 100 4900111 4900111"}
    write("scan.yaml", run_file({"scan": {"grid": {"hadrons.pion_mass": [8, 12]}}, **BAND}, lines, ["dark"], events=3))
    assert sharing_runs(scan("out", "--hepmc", "events.hepmc")) == 4
    for point, mass in zip(points("out"), (8, 12)):
        particles = [p for event in hepmc_events(text(point / "events.hepmc")) for p in event["particles"]]
        assert {p[5] for p in particles if p[0] == 4900111} == {mass}


@pytest.mark.parametrize("card", ["zprime", "bifundamental"])
def test_an_event_in_two_steps_has_the_record_and_the_weights_of_one_in_one_go(card):
    def events(lines):
        stored = collide("--hepmc", "events.hepmc", cards=["dark", card], lines={**VARIED, **lines}, events=30)
        return stored, hepmc_events(text("events.hepmc"))

    def log_weights(sample):
        return np.log([event["weights"] for event in sample])

    no_hadrons = {"HadronLevel:Hadronize": "off", "HadronLevel:Decay": "off"}
    (stored, in_steps), (whole, at_once) = events(no_hadrons), events({**no_hadrons, **AT_ONCE})
    assert stored["cross_section"] == whole["cross_section"]
    assert log_weights(in_steps) == pytest.approx(log_weights(at_once))
    for one, other in zip(in_steps, at_once):
        assert (one["attributes"], one["parents"]) == (other["attributes"], other["parents"])
        assert np.array(one["particles"]) == pytest.approx(np.array(other["particles"]), abs=1e-4)
    # The showers of the mesons' decays add to the weights of final-state radiation, and to no other.
    varied = [np.any(abs(log_weights(events(way)[1]) - log_weights(in_steps)) > 1e-9, axis=0) for way in ({}, AT_ONCE)]
    assert list(varied[0]) == list(varied[1]) and 0 < sum(varied[0]) < len(varied[0])


def test_a_tau_keeps_the_polarisation_that_its_history_gives_it():
    lines = {"WeakSingleBoson:ffbar2W": "on", "24:onMode": "off", "24:onIfAny": 15, "15:onMode": "off"}
    lines = {**lines, "15:onIfMatch": "16 211", "TimeShower:QEDshowerByL": "off", "HadronLevel:Hadronize": "off"}
    collide("--hepmc", "events.hepmc", "--no-analysis", cards=["dark"], lines=lines, events=400)
    shares = []
    for event in hepmc_events(text("events.hepmc")):
        last = {p[0]: np.array(p[1:5]) for p in event["particles"]}
        sign = 1 if 15 in last else -1
        recoil = last[-16 * sign] * [-1, -1, -1, 1]
        shares.append(last[-211 * sign] @ recoil / (last[15 * sign] @ recoil))
    # The pion of a left-handed tau takes a third of its energy, and that of an unpolarised one a half.
    assert np.mean(shares) == pytest.approx(1 / 3, abs=3 * np.std(shares) / 20)


def scratch_files(process):
    """Their sizes, by the names that they had."""
    found = {}
    for link in Path(f"/proc/{process.pid}/fd").iterdir():
        with contextlib.suppress(FileNotFoundError):
            if ".darkshower-scratch" in (name := os.readlink(link)) and name.endswith("(deleted)"):
                found[name] = link.stat().st_size
    return found


def test_the_disk_stays_under_what_was_announced_and_is_given_back_as_the_scan_goes_on():
    grid = {"process.lines.4900023:m0": [2000, 2500, 3000]}
    write("scan.yaml", run_file({"scan": {"grid": grid}, **BAND}, events=200))
    seen = {}

    def has_begun_another():
        held = scratch_files(process)
        assert len(held) <= 1 and process.poll() is None
        seen.update(held)
        return len(seen) > 1

    with start("scan", "scan.yaml", "--out", "out", "--no-report", "--threads", 1, text=True) as process:
        wait_for(has_begun_another)
        process.kill()
        announced = re.search(r"6 runs share their collisions, which take up to (\S+) MB", process.stderr.read())
    assert all(name.startswith(str(Path("out").resolve())) for name in seen)
    assert 200 * 1000 < max(seen.values()) < 1e6 * float(announced[1])
    assert not list(Path().rglob(".darkshower-scratch*"))
    scan("out")
    scan_unshared("alone")
    assert (files("out") == files("alone")) is True


def test_collisions_that_find_no_room_are_made_again():
    write("scan.yaml", run_file(THEORIES, events=100))
    said = scan("tight", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200_000, 200_000)))
    assert said.count("Not all collisions fit") == 1 and "Not all" not in scan("roomy")
    assert (files("tight") == files("roomy")) is True


def test_shared_collisions_correlate_two_theories_so_that_independent_errors_are_too_large():
    cases = {"QL": {}, "CW": {"theory.nf": 12, "theory.confinement_scale": 2.5, "coupling.lambda": 250}}
    write("scan.yaml", run_file({"scan": {"cases": cases}, "decays.r_inv": 0.3}, events=600))
    scan("out", *sets("output.event_table=true", "analysis.observables=[missing_pt, ht]"))
    for name in ("missing_pt", "ht"):
        one, other = ([float(row[name]) for row in rows(point / "events.csv")] for point in points("out"))
        assert np.corrcoef(one, other)[0, 1] > 3 / np.sqrt(600)
