"""Each warning about a result is in the terminal, in result.json and on the page."""
import re
from html import unescape
from pathlib import Path

import pytest

from cli import ROOT, result, run, sets, write
from samples import HADRONS, points

BASE = HADRONS.replace("events: 300", "events: 40") + "analysis: {observables: [jet_mass]}\n"
FAILING = sets("hadrons.sigma=300", "process.energy=1000")
MANY = [*FAILING, *sets("output.history=on", "analysis.jets.min_energy=2000"), "--lhe", "m.lhe"]


@pytest.fixture(autouse=True)
def run_file(in_scratch_folder):
    write("run.yaml", BASE)


def printed(*words):
    return re.findall("^warning: (.*)", run(*words).stderr, flags=re.M)


def test_a_run_with_warnings_of_every_stage():
    said = printed("generate", "run.yaml", "--out", "out", *MANY, "--uncertainty", *sets("shower.cutoff=0.4"))
    assert sorted(said) == sorted(result("out")["warnings"])
    for part in ("could not be fragmented", "output.history", "1 pb", "no jet", "the variation shower: "):
        assert [warning for warning in said if part in warning], part
    again = run("report", "out", "--out", "report").stderr
    page = unescape(Path("report/index.html").read_text())
    assert all(warning in page and warning in again for warning in said)


def test_a_scan_and_an_analysis():
    said = printed("scan", "run.yaml", "--out", "out", *FAILING, "--hepmc", "e.hepmc", "--no-report")
    (point,) = points("out")
    assert sorted(said) == sorted(f"point: {warning}" for warning in result(point)["warnings"])
    assert [warning for warning in said if "4910100" in warning]
    said = printed("analyse", point / "e.hepmc", "--out", "none", *sets("analysis.particles=[11]"))
    assert said == result("none")["warnings"] and "no final particle" in said[0]


def test_a_sum_has_the_warnings_of_the_whole_run():
    flags = ["generate", "run.yaml", *FAILING, *sets("output.history=on"), "--uncertainty"]
    run(*flags, "--out", "whole")
    for index in (1, 2):
        run(*flags, "--out", index, "--shard", f"{index}/2")
    run(*flags, "--out", "grown", "--events", 15)
    run(*flags, "--out", "grown", "--extend")
    assert printed("merge", 1, 2, "--out", "merged") == result("whole")["warnings"] != result("1")["warnings"]
    assert result("merged")["warnings"] == result("grown")["warnings"] == result("whole")["warnings"]
    assert printed("merge", 1, "--out", "some", "--allow-partial")[0] in result("some")["warnings"]


def test_a_run_that_met_a_heavier_singlet_says_so_for_good_and_grows_on():
    opening, light, heavy, closing = re.split("(?=<event>|</LesHouches)", (ROOT / "config/zprime.lhe").read_text())
    write("zprime.lhe", opening + light + heavy + light + light + closing)
    flags = ["generate", write("run.yaml", (ROOT / "config/les_houches.yaml").read_text()), "--out", "out", "--extend"]
    for events in (1, 2, 3, 4):
        run(*flags, "--events", events, "--hepmc", "e.hepmc")
    assert len([warning for warning in result("out")["warnings"] if "heavier singlet" in warning]) == 1
    assert Path("e.hepmc").read_text().count("\nE ") == 4
