"""What a report says when its results do not measure the same thing."""
import re
from html import unescape
from pathlib import Path

import pytest

from cli import ROOT, generate, refused, result, rows, run, sets

FEW = sets("analysis.observables=[n_partons, jet_mass]")
EVENTS = ["--hepmc", "events.hepmc", *sets("output.quark_code_offset=4910100")]
STORED = ROOT / "tests/stored/format_1"


def warnings(*folders):
    return re.findall("warning: (.*)", run("report", *folders, "--out", "report", "--no-report").stderr)


@pytest.mark.parametrize(
    "changes, saying",
    [
        (["analysis.jets.algorithm=ee_antikt"], "analysis.jets.algorithm is ee_kt and ee_antikt"),
        (["analysis.jets.ycut=0.1"], "analysis.jets.ycut is 0.01 and 0.1"),
        (["analysis.jets.count=2"], "analysis.jets.count is unset and 2"),
        (["analysis.jets.min_energy=10"], "analysis.jets.min_energy is 0.0 and 10.0"),
        (["analysis.jets.leading=1"], "analysis.jets.leading is 2 and 1"),
        (["analysis.particles=[4900021]"], "analysis.particles is dark and [4900021]"),
    ],
)
def test_a_difference_in_what_is_measured_is_named(changes, saying):
    generate(*FEW, *EVENTS)
    run("analyse", "events.hepmc", "--out", "other", *FEW, *sets(*changes))
    (warning,) = warnings("out", "other")
    assert warning.startswith("'out' and 'other'") and warning.endswith(saying)


def test_other_theories_and_analysed_events_are_compared_without_a_warning():
    generate(*FEW, *EVENTS)
    generate(*sets("theory.nf=13"), out="theory")
    run("analyse", "events.hepmc", "--out", "back", *FEW)
    assert warnings("out", "theory", "back") == []


def test_the_same_events_in_two_binnings_are_not_told_apart():
    generate(*FEW)
    generate(*FEW, *sets("analysis.binning.jet_mass=[0, 10, 13]", "analysis.binning.n_partons=[0, 99]"), out="coarse")
    assert "analysis.binning.jet_mass" in warnings("out", "coarse")[0]
    areas = {row["observable"]: float(row["roc_area"]) for row in rows("report/separation.csv")}
    assert areas == {"jet_mass": pytest.approx(0.5, abs=1e-12)}


def test_lund_variables_of_release_1_0_keep_their_label_and_are_not_mixed_with_new_ones():
    run("merge", STORED / "shard1", STORED / "shard2", "--out", "old", "--no-report")
    run("scan", STORED / "scan.yaml", "--out", "new", "--no-report")
    old, new = (result(next(Path(folder).glob("CW_energy_30*")))["observables"] for folder in ("old", "new"))
    assert "R/" in old["lund_plane"]["label"] and "eta" in new["lund_plane"]["label"]

    assert warnings("old", STORED / "whole") == []
    (warning,) = warnings("new", "old")
    assert warning.startswith("'old: CW, energy=30' was stored by release 1.0.0") and "lund_plane" in warning
    run("report", "new", "old", "--out", "report")
    assert warning in unescape(Path("report/index.html").read_text())

    run("scan", STORED / "scan.yaml", "--out", "second", "--shard", "2/2")
    refused("merge", STORED / "shard1", "second", "--out", "mixed", saying="version")
