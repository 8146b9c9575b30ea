"""describe and coupling look at one theory, also of a scan file."""
import json

import pytest

from cli import ROOT, refused, result, run, sets, write

SCAN = """\
theory: {nc: 3, nf: 4, confinement_scale: 1}
process: {energy: 100}
run: {events: 5}
analysis: {observables: [x_max]}
scan:
  cases:
    QL: {theory.nf: 3}
    CW: {coupling.lambda: 100, grid: {theory.nf: [10, 12]}}
  grid: {process.energy: [50, 200]}
"""


@pytest.fixture(autouse=True)
def scan_file(in_scratch_folder):
    write("scan.yaml", SCAN)


def described(*flags):
    done = run("describe", "scan.yaml", "--json", *flags)
    return json.loads(done.stdout), done.stderr


def test_a_case_or_a_point_of_a_scan():
    theory, messages = described("--case", "CW, nf=12, energy=200")
    assert (theory["nf"], theory["lambda"], theory["hard_scale"], messages) == (12, pytest.approx(100), 100, "")
    theory, messages = described("--case", "QL")
    assert (theory["nf"], theory["hard_scale"]) == (3, 50) and "process.energy is not applied" in messages
    assert described()[0]["nf"] == 4 and "--case" in described()[1]
    listed = run("coupling", "scan.yaml", "--case", "CW, nf=10, energy=50", "--mu", 1000).stdout
    assert listed.split()[1].endswith(",10")
    refused("describe", "scan.yaml", "--case", "CV", saying=["no case or point 'CV'", "QL, energy=50"])
    refused("describe", "scan.yaml", "--case", "QL", *sets("scan=null"), saying="no scan section")


@pytest.mark.parametrize("part, left", [("scan", 1), ("scan.cases", 2), ("scan.cases.CW", 2), ("scan.grid", 3),
                                        ("scan.grid.process.energy", 3)])
def test_null_unsets_a_scan_or_a_part_of_it(part, left):
    assert len(run("scan", "scan.yaml", "--check", *sets(f"{part}=null")).stdout.splitlines()) == left


def test_null_unsets_a_section():
    run("generate", "scan.yaml", "--out", "out", *sets("scan=null", "analysis=null"))
    assert result("out")["theory"]["nf"] == 4 and len(result("out")["observables"]) > 10


def test_a_scale_under_the_pole_is_nan_beside_the_others():
    done = run("coupling", "scan.yaml", "--mu", 0.5, 1000)
    assert [row.split(",")[1] == "nan" for row in done.stdout.split()[1:]] == [True, False]
    assert "valid above 1 GeV" in done.stderr


def test_a_table_with_a_confinement_scale_gets_advice_that_works():
    table = ["describe", ROOT / "config/own_coupling.yaml", *sets("theory.nf=12")]
    message = run(*table, *sets("theory.confinement_scale=1", "shower.cutoff=null"), status=2).stderr
    assert "theory.confinement_scale" in message and "set shower.cutoff" in message and "coupling too" not in message
    run(*table, *sets("shower.cutoff=2"))
