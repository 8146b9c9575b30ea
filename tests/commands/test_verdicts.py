"""What a report concludes, and whether its errors keep their promise."""
import itertools
from collections import defaultdict
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from cli import generate, refused, rows, run, sets, write

FIXED = """\
theory: {nc: 3, nf: 3}
coupling: {backend: fixed, alpha: 0.2}
shower: {cutoff: 1}
process: {energy: 100}
"""
FEW = sets("analysis.observables=[n_partons, c_parameter, jet_girth, jet_width, jet_profile, soft_drop_zg]")


def report(*words):
    done = run("report", *words, "--out", "report", "--no-report")
    return done.stderr, {row["observable"]: row for row in rows("report/separation.csv")}


def pairs_of_seeds(count, change, *flags):
    """The rows of many independent comparisons. The second run of each has the change."""
    cases = {f"{side}{i}": 2 * i + (side == "B") for i in range(count) for side in "AB"}
    text = "".join(f"    {name}: {{run.seed: {seed}, {change * (seed % 2)}}}\n" for name, seed in cases.items())
    run("scan", write("scan.yaml", f"{FIXED}scan:\n  cases:\n{text}"), "--out", "out", "--no-report", *flags)
    folders = [Path("out", point["folder"]) for point in rows("out/summary.csv")]
    return [row for pair in zip(folders[::2], folders[1::2]) for row in report(*pair)[1].values()]


def test_two_seeds_of_one_theory_differ_at_the_rate_that_the_errors_promise():
    names = ["n_partons", "c_parameter", "ln_y23", "n_jets", "jet_energy", "jet_mass", "jet_girth", "soft_drop_zg"]
    found = pairs_of_seeds(400, "", "--events", 200, *sets(f"analysis.observables=[{', '.join(names)}]"))
    pulls = defaultdict(list)
    for row in found:
        pulls[row["observable"]].append((float(row["roc_area"]) - 0.5) / float(row["roc_error"]))
        assert (row["verdict"] == "apart") == (abs(pulls[row["observable"]][-1]) > 3)
    assert sorted(pulls) == sorted(names)
    for name, values in pulls.items():
        # The width of 400 pulls is known to 3.5%.
        assert 0.86 < np.std(values) < 1.14, name
        for errors in (2, 3):
            beyond = sum(np.abs(values) > errors)
            assert stats.binomtest(beyond, 400, 2 * stats.norm.sf(errors), "greater").pvalue > 1e-4


def test_a_planted_difference_is_found_at_the_rate_that_the_errors_promise():
    found = pairs_of_seeds(200, "coupling.alpha: 0.24", "--events", 400, *sets("analysis.observables=[c_parameter]"))
    pull = np.mean([(float(row["roc_area"]) - 0.5) / float(row["roc_error"]) for row in found])
    assert 2 < pull < 4
    apart = sum(row["verdict"] == "apart" for row in found)
    assert stats.binomtest(apart, 200, stats.norm.sf(3 - pull)).pvalue > 1e-4


def test_the_energies_of_exactly_two_jets_have_an_error():
    # At this energy the error of their mean is rounding, and not zero.
    flags = ["--events", 3000, *sets("process.energy=91.2", "analysis.jets.count=2")]
    flags += sets("analysis.observables=[jet_energy]")
    assert all(float(row["roc_error"]) > 0.003 for row in pairs_of_seeds(8, "", *flags))


def test_among_many_verdicts_the_conclusion_says_how_many_chance_gives():
    seeds = f"scan: {{cases: {{A: {{}}, B: {{coupling.alpha: 0.5}}}}, grid: {{run.seed: {list(range(200))}}}}}"
    flags = ["--events", 50, "--no-report", *sets("analysis.observables=[n_partons, c_parameter]")]
    said = run("scan", write("scan.yaml", FIXED + seeds), "--out", "out", *flags).stderr
    apart = sum(row["verdict"] == "apart" for row in rows("out/separation.csv"))
    assert f"Of 400 verdicts, {apart} say apart; three errors are passed by chance in about 1." in said


def test_a_few_events_tell_nothing_apart():
    found = pairs_of_seeds(20, "", "--events", 2, *sets("analysis.observables=[c_parameter]"))
    assert any(float(row["roc_area"]) in (0, 1) and float(row["roc_error"]) > 0.2 for row in found)
    assert {(row["verdict"], row["reason"]) for row in found} == {("no_verdict", "there are under 30 events")}


@pytest.mark.parametrize(
    "alpha, verdict, saying",
    [
        (0.2, "no_difference", "No observable tells B from A by more than the band."),
        (0.22, "within_band", "c_parameter and jet_girth (the band covers the difference)"),
        (0.5, "apart", "These observables tell B from A by more than the band: c_parameter and jet_girth (infrared"),
    ],
)
def test_a_difference_counts_only_beyond_the_band(alpha, verdict, saying):
    flags = ["--uncertainty", *sets("analysis.observables=[c_parameter, jet_girth]")]
    generate(*flags, content=FIXED, out="A")
    generate(*flags, *sets(f"coupling.alpha={alpha}"), "--seed", 2, content=FIXED, out="B")
    said, found = report("A", "B")
    assert {row["verdict"] for row in found.values()} == {verdict}
    assert saying in said.replace("jet_girth and c_parameter", "c_parameter and jet_girth")


def test_the_ranges_of_a_roc_area_are_those_of_the_varied_events():
    changes = {"": [], "scale_up": ["shower.scale_factor=2"], "shower": ["shower.model=nll"]}
    counts = {}
    for side, nf in (("A", 12), ("B", 13)):
        flags = sets(f"theory.nf={nf}", "analysis.observables=[n_partons]", "output.event_table=on")
        generate(*flags, *sets("run.uncertainty=[scale_up, shower]"), out=side)
        for name, change in changes.items():
            generate(*flags, *sets(*change))
            counts[side, name] = [int(row["n_partons"]) for row in rows("out/events.csv")]
    pairs = itertools.product(changes, changes)
    areas = {(a, b): stats.mannwhitneyu(counts["B", b], counts["A", a]).statistic / 300**2 for a, b in pairs}
    row = report("A", "B")[1]["n_partons"]
    alike = [areas[name, name] for name in changes]
    expected = [min(alike), max(alike), min(areas.values()), max(areas.values())]
    assert [float(row[key]) for key in ("roc_low", "roc_high", "widest_low", "widest_high")] == pytest.approx(expected)


def test_the_table_names_the_variation_that_moves_a_mean_most():
    stored = generate(*FEW, "--uncertainty", "--events", 3000, content=FIXED)["observables"]
    run("report", "out", "--out", "report", "--no-report")
    table = {row["observable"]: row for row in rows("report/uncertainty.csv")}
    # With a fixed coupling, only the cutoff can take a third of the partons away.
    assert table["n_partons"]["dominant"] == "cutoff" and table["soft_drop_zg"]["loops_mean"] == ""
    assert float(table["n_partons"]["low"]) == stored["n_partons"]["variations"]["cutoff"]["mean"]
    generate(*FEW, *sets("run.uncertainty=[scale_up]"), content=FIXED)
    run("report", "out", "--out", "report", "--no-report")
    assert {row["dominant"] for row in rows("report/uncertainty.csv")} == {""}


def test_without_a_band_the_report_says_what_it_leaves_out():
    generate(*FEW, out="A")
    generate(*FEW, *sets("theory.nf=14"), out="B")
    said, found = report("A", "B")
    assert "three statistical errors" in said and "The points have no band" in said
    assert found["c_parameter"]["roc_low"] == "" and not Path("report/uncertainty.csv").exists()
    generate(*FEW, "--uncertainty", out="A")
    assert "Some points have no band" in report("A", "B")[0]
    generate(*FEW, "--uncertainty", *sets("shower.cutoff=30"), out="B")
    assert report("A", "B")[0].count("A band lacks cutoff, which could not run.\n") == 1


@pytest.mark.parametrize(
    "changes, unsafe",
    [
        ([], {"n_partons", "soft_drop_zg"}),
        (["analysis.soft_drop.beta=-1"], {"n_partons"}),
        (["analysis.jets.algorithm=ee_antikt"], {"n_partons", "soft_drop_zg", "n_jets"}),
        (["analysis.jets.algorithm=ee_antikt", "analysis.jets.min_energy=5"], {"n_partons", "soft_drop_zg"}),
    ],
)
def test_infrared_safety_follows_the_cuts(changes, unsafe):
    for out in "AB":
        generate(*sets("analysis.observables=[n_partons, n_jets, soft_drop_zg, jet_mass]", *changes), out=out)
    assert {name for name, row in report("A", "B")[1].items() if row["infrared_safe"] == "false"} == unsafe


def test_girth_and_width_count_once_unless_the_radii_differ():
    stored = generate(*FEW, out="A")["observables"]
    assert stored["jet_width"]["mean"] == pytest.approx(stored["jet_girth"]["mean"]) == stored["jet_profile"]["mean"]
    generate(*FEW, *sets("theory.nf=14"), out="B")
    said, found = report("A", "B")
    assert "jet_girth" in said and "jet_width" not in said and found["jet_width"]["same_as"] == "jet_girth"
    generate(*FEW, *sets("analysis.jets.algorithm=ee_antikt"), out="B")
    assert report("A", "B")[1]["jet_width"]["same_as"] == ""


SCAN = FIXED + "run: {events: 50}\nscan:\n  cases: {A: {}, B: {run.seed: 2}}\n  grid: {process.flavour: [1, 2]}\n"


@pytest.mark.parametrize(
    "reference, pairs",
    [
        ("B", {("B, flavour=1", "A, flavour=1"), ("B, flavour=2", "A, flavour=2")}),
        ("B, flavour=2", {("B, flavour=2", other) for other in ("A, flavour=1", "A, flavour=2", "B, flavour=1")}),
    ],
)
def test_a_scan_takes_the_reference_and_the_observables_that_the_user_chooses(reference, pairs):
    choice = ["--reference", reference, "--observables", "jet_width,c_parameter"]
    run("scan", write("scan.yaml", SCAN), "--out", "out", "--no-report", *choice)
    found = rows("out/separation.csv")
    assert {(row["reference"], row["point"]) for row in found} == pairs
    assert {row["observable"] for row in found} == {"jet_width", "c_parameter"}
    assert "n_partons_mean" in rows("out/summary.csv")[0]


def test_an_impossible_reference_is_refused_before_the_scan():
    file = write("scan.yaml", SCAN.replace("[1, 2]", "[1, 4]"))
    refused("scan", file, "--out", "out", "--reference", "A, flavour=4", saying="'A, flavour=4' is impossible")
    assert not Path("out").exists()


def test_a_folder_can_be_the_reference():
    generate(*FEW, out="runs/A")
    generate(*FEW, *sets("run.label=other", "theory.nf=14"), out="runs/B")
    forward = report("runs/A", "runs/B")[1]["c_parameter"]
    for name in ("runs/B/", "B", "other"):
        back = report("runs/A", "runs/B", "--reference", name)[1]["c_parameter"]
        assert back["reference"] == "other" and float(back["roc_area"]) == pytest.approx(1 - float(forward["roc_area"]))


@pytest.mark.parametrize(
    "choice, saying",
    [
        (["--reference", "C"], ["--reference", "'A, flavour=1'"]),
        (["--observables", "jet_mas"], ["--observables", "did you mean jet_mass"]),
        (["--observables", "eec"], ["--observables", "'eec' is not measured"]),
    ],
)
def test_a_wrong_choice_is_refused_before_anything_is_written(choice, saying):
    refused("scan", write("scan.yaml", SCAN), "--out", "out", *choice, saying=saying)
    assert not Path("out").exists()
    run("scan", "scan.yaml", "--out", "out", "--no-report")
    refused("report", "out", "--out", "report", *choice, saying=saying)
    assert not Path("report").exists()
