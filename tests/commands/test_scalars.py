"""A scalar that decays to dark quarks, generated or from a Les Houches file."""
import math
import shutil
from pathlib import Path

import pytest
from scipy import integrate

from cli import ROOT, assert_same_observables, generate, hepmc_events, refused, result, rows, run, sets, write
from test_lhe_fields import BACKWARD, DECAY, FORWARD, event, lhe

THEORY = """\
theory: {nc: 3, nf: 1}
coupling: {backend: fixed, alpha: 0.3}
shower: {cutoff: 100, cmw: false}
analysis: {observables: [n_partons, c_parameter]}
output: {event_table: true}
"""
SCALAR = THEORY + "process: {energy: 1000, spin: 0}\nrun: {events: 200}\n"
FROM_FILE = THEORY + "process: {type: lhe, file: in.lhe}\n"
HADRONS = sets("hadrons={pion_mass: 10, rho_mass: 12, constituent_mass: 5}")


def decay_of(code):
    return event(particles=(FORWARD, BACKWARD, f"{code} {DECAY[0].split(maxsplit=1)[1]}", *DECAY[1:]))


def showered(codes, *flags, header=""):
    write("in.lhe", lhe(*map(decay_of, codes), header=header))
    warnings = generate(*flags, content=FROM_FILE)["warnings"]
    return rows("out/events.csv"), [warning for warning in warnings if "first branching" in warning]


@pytest.mark.parametrize("model", ["dipole", "nll"])
def test_each_pair_of_a_file_takes_the_rate_of_its_mother(model):
    flags = sets(f"shower.model={model}", "shower.cutoff=30")
    (scalars, warnings), (vectors, _) = showered([25] * 300, *flags), showered([4900023] * 300, *flags)
    assert scalars != vectors and warnings == []
    mixed, _ = showered([25, 4900023] * 150, *flags, "--threads", 2)
    assert mixed[::2] == scalars[::2] and mixed[1::2] == vectors[1::2]
    header = "<slha>\nBLOCK QNUMBERS 9000005 # s\n 1 0\n 2 1\n</slha>"
    assert showered([9000005] * 300, *flags, header=header) == (scalars, [])


def test_a_higgs_boson_of_a_file_radiates_as_a_scalar():
    """Every (A, B) with AB > 0.01 is above the cutoff of nll, and there N = 1 + (1 - A - B)^2."""
    edge = math.sqrt(0.96) / 2
    area = integrate.dblquad(
        lambda b, a: (1 + (1 - a - b) ** 2) / (a * b), 0.5 - edge, 0.5 + edge, lambda a: 0.01 / a, lambda a: 1 - a
    )[0]
    expected, events = math.exp(-0.3 * 4 / 3 / (2 * math.pi) * area), 30_000
    found, _ = showered([25] * events, *sets("shower.model=nll"))
    quiet = sum(row["n_partons"] == "2" for row in found) / events
    assert quiet == pytest.approx(expected, abs=4 * math.sqrt(expected * (1 - expected) / events))


def test_a_pair_whose_rate_is_not_known_is_warned_of():
    _, (warning,) = showered([25, 9000005, 9000005])
    assert "2 of 3" in warning and "vector's rate" in warning and "9000005" in warning
    _, (warning,) = showered([36], *sets("theory.quark_mass=10"))
    assert "scalar's rate" in warning and "pseudoscalar" in warning
    assert showered([9000005], *sets("shower.matrix_element=false"))[1] == []


def test_a_generated_scalar_is_written_as_25():
    run("generate", write("run.yaml", SCALAR), "--out", "out", "--hepmc", "e.hepmc", "--lhe", "e.lhe", *HADRONS)
    for record in hepmc_events(Path("e.hepmc").read_text()):
        assert [particle[0] for particle in record["particles"][:3]] == [11, -11, 25]
    assert Path("e.lhe").read_text().count("\n25 2 1 2 ") == 200


def test_the_spin_is_only_for_a_generated_quark_pair():
    write("run.yaml", SCALAR)
    refused("generate", "run.yaml", "--out", "out", *sets("process.spin=2"), saying=["process.spin", "0 to 1"])
    refused("generate", "run.yaml", "--out", "out", *sets("process.type=gg"), saying=["process.spin", "qq"])


def test_a_scalar_merges_only_with_a_scalar():
    whole = generate(content=SCALAR, out="whole")
    for shard in (1, 2):
        generate("--shard", f"{shard}/2", content=SCALAR, out=f"shard{shard}")
    run("merge", "shard1", "shard2", "--out", "merged")
    assert_same_observables(result("merged"), whole)
    generate("--shard", "2/2", *sets("process.spin=1"), content=SCALAR, out="vector")
    refused("merge", "shard1", "vector", "--out", "mixed", saying="process.spin")


def test_a_result_of_a_release_that_gave_scalars_a_vectors_rate_does_not_grow_or_merge():
    write("in.lhe", lhe(*[decay_of(25)] * 6))
    for shard in (1, 2):
        assert generate("--shard", f"{shard}/2", "--events", 4, content=FROM_FILE, out=f"s{shard}")["scalar_pairs"] == 4
    path = Path("s1/result.json")
    path.write_text(path.read_text().replace(result("s1")["version"], "1.1.0"))
    refused("merge", "s1", "s2", "--out", "merged", saying="1.1.0")
    refused("generate", "run.yaml", "--out", "s1", "--shard", "1/2", "--events", 6, "--extend", saying="make it anew")


def test_a_finished_scan_of_a_files_scalars_is_not_run_again():
    write("in.lhe", lhe(*[decay_of(25)] * 4))
    scan = ["scan", write("scan.yaml", FROM_FILE + "scan: {cases: {a: {}}}\n"), "--out", "out", "--no-report"]
    assert "1 of 1 points" in run(*scan).stderr
    assert "0 of 1 points" in run(*scan).stderr


def test_a_result_without_a_spin_is_that_of_a_vector():
    stored = ROOT / "tests/stored/format_1/release_1.1"
    shutil.copytree(stored / "shard1", "old")
    assert "spin" not in result("old")["config"]["process"]
    for spin, status in ((1, 0), (0, 2)):
        shutil.copytree(stored / "shard2", f"spin{spin}")
        path = Path(f"spin{spin}/result.json")
        path.write_text(path.read_text().replace('"process": {', f'"process": {{"spin": {spin}, ', 1))
        assert result(f"spin{spin}")["config"]["process"]["spin"] == spin
        run("merge", "old", f"spin{spin}", "--out", f"merged{spin}", status=status)
