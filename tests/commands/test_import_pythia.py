import csv
import math

import pytest

from cli import ROOT, generate, refused, run, write

REFERENCE = ROOT / "validation/reference/showers"
CARD = """\
! A made-up card.
HiddenValley:ffbar2Zv = on
HiddenValley:FSR yes      # no equals sign
   hiddenvalley:NFLAV=5
HiddenValley:nFlav = 4! the last value wins
/*
HiddenValley:Ngauge = 7
*/
-HiddenValley:Ngauge = 8
4900101:m0 = 2
4900023:m0 = 300 # GeV
HiddenValley:pTminFSR = 3
Unknown:key = 1
"""
RUNNING = CARD + "HiddenValley:alphaOrder = 1\n"


def imported(card, *flags):
    done = run("import-pythia", write("card.cmnd", card))
    return generate("--events", 10, *flags, content=done.stdout), done


def test_pythias_syntax_and_defaults():
    found, done = imported(CARD)
    config = found["config"]
    assert config["theory"] == {"nc": 3, "nf": 4, "quark_mass": 2}
    assert (config["coupling"]["backend"], config["coupling"]["alpha"], config["coupling"]["thresholds"]) == (
        "fixed",
        0.1,
        False,
    )
    assert config["shower"] == {
        "model": "dipole",
        "cutoff": 3,
        "gluon_splitting": False,
        "matrix_element": True,
        "mass_effects": True,
        "cmw": False,
        "scale_factor": 1,
    }
    assert config["process"] == {"type": "qq", "energy": 300, "spin": 1}
    assert done.stderr == "" and "Beyond Pythia" in done.stdout


@pytest.mark.parametrize(
    "card, expected, warning",
    [
        (CARD + "HiddenValley:Lambda = 2", {"backend": "fixed", "lambda": None}, "fixed coupling"),
        (RUNNING + "HiddenValley:Lambda = 2", {"backend": "one_loop", "lambda": 2}, "setLambda"),
        (RUNNING + "HiddenValley:Lambda = 5\nHiddenValley:setLambda = on", {"cutoff": 5.5}, "raises"),
        (CARD + "HiddenValley:alphaOrder = 2\nHiddenValley:Lambda = 5", {"backend": "pdg", "cutoff": 8}, "raises"),
        (
            CARD + "TimeShower:recoilToColoured = off",
            {"nf": 4},
            "not carried over: 'TimeShower:recoilToColoured = off'",
        ),
        (CARD + "4900102:m0 = 3", {"quark_mass": 2}, "4900102:m0"),
        (CARD + "4900102:m0 = 3\nHiddenValley:separateFlav = on", {"quark_mass": [2, 3, 5, 5]}, ""),
        (
            CARD.replace("HiddenValley:ffbar2Zv", "HiggsSM:gg2H") + "25:addChannel = 1 1 102 4900101 -4900101",
            {"hard_scale": 62.5},
            "",
        ),
    ],
)
def test_settings_that_pythia_treats_in_its_own_way(card, expected, warning):
    found, done = imported(card)
    assert {key: found["theory"][key] for key in expected} == expected
    assert warning in done.stderr and warning in done.stdout


@pytest.mark.parametrize("order", [1, 2])
def test_alpha_at_the_reference_scale_becomes_lambda(order):
    imported(CARD + f"HiddenValley:alphaOrder = {order}\nHiddenValley:alphaFSR = 0.15")
    line = run("coupling", "run.yaml", "--mu", 91.188).stdout.splitlines()[1]
    assert float(line.split(",")[1]) == pytest.approx(0.15, rel=1e-9)


def test_without_a_singlet_the_energy_is_left_to_the_user():
    found, done = imported(CARD.replace("ffbar2Zv", "gg2DvDvbar"), "--set", "process.energy=80")
    assert "process.energy" in done.stderr and found["theory"]["hard_scale"] == 40
    refused("generate", "run.yaml", "--out", "other", saying="process.energy")


def test_what_cannot_be_imported_is_refused():
    refused("import-pythia", write("card.cmnd", ""), saying="not a Pythia card")
    refused("import-pythia", write("card.cmnd", CARD + "HiddenValley:Ngauge = 1"), saying="U(1)")
    refused(
        "import-pythia",
        write("card.cmnd", CARD + "HiddenValley:Lambda = 1,5"),
        saying=["card.cmnd:14:", "not a number"],
    )


@pytest.mark.parametrize("name", ["fixed", "one_loop", "pdg", "su2", "massive", "heavy"])
def test_a_reference_card_gives_its_reference_means(name):
    massive = name in ("massive", "heavy")
    with open(REFERENCE / f"pythia_{name}.csv") as table:
        expected = list(csv.DictReader(table))
    run_file = run("import-pythia", REFERENCE / f"pythia_{name}.cmnd").stdout
    observables = generate(
        "--events", 20_000, "--set", f"analysis.observables={[row['observable'] for row in expected]}", content=run_file
    )["observables"]
    for row in expected:
        found, mean = observables[row["observable"]], float(row["mean"])
        tolerance = 0.05 * abs(mean) if massive else 4 * math.hypot(found["error"], float(row["error"]))
        assert found["mean"] == pytest.approx(mean, abs=tolerance), row["observable"]
