"""analysis.define: observables from families, against the built-in ones and against NumPy."""
import itertools
import json
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from cli import RUN, assert_same_observables, generate, refused, result, rows, run, sets, write
from samples import datasets, needs_hdf5

TWINS = {
    "jet_lha": "{kind: angularity, beta: 0.5}",
    "jet_width": "{kind: angularity}",
    "jet_constituents": "{kind: angularity, kappa: 0, beta: 0}",
    "jet_e2": "{kind: energy_correlation, beta: 2}",
    "jet_e3": "{kind: energy_correlation, points: 3, beta: 2}",
    "jet_c2": "{kind: energy_correlation, points: 3, beta: 2, quantity: c}",
    "jet_d2": "{kind: energy_correlation, points: 3, beta: 2, quantity: d}",
    "jet_tau32": "{kind: subjettiness, prongs: 3, quantity: ratio}",
    "soft_drop_mass": "{kind: soft_drop, z_cut: 0.2, beta: -1}",
    "soft_drop_zg": "{kind: soft_drop, z_cut: 0.2, beta: -1, quantity: zg}",
    "soft_drop_rg": "{kind: soft_drop, z_cut: 0.2, beta: -1, quantity: rg}",
    "lund_multiplicity": "{kind: lund_multiplicity, kt_cut: 2000 MeV}",
}
OWN = RUN + (
    "analysis:\n"
    "  observables: [c_parameter, soft]\n"
    "  define:\n"
    "    soft: {kind: angularity, kappa: 0, beta: 1}\n"
    "    wide: {kind: angularity, beta: 2}\n"
    "    share: {kind: soft_drop, quantity: zg}\n"
    "  binning: {share: {from: 0.1, to: 0.5, bins: 4}}\n"
    "output: {jet_table: true}\n"
)
NAMES = ["c_parameter", "share", "soft", "wide"]


def column(folder, name):
    return np.array([float(row[name] or "nan") for row in rows(Path(folder, "jets.csv"))])


@pytest.mark.parametrize("algorithm", ["ee_kt", "antikt"])
def test_each_family_has_its_built_in_members(algorithm):
    common = sets("output.jet_table=true", f"analysis.jets.algorithm={algorithm}")
    defined = sets(*(f"analysis.define.my_{name}={twin}" for name, twin in TWINS.items()))
    own = generate(*common, *defined, *sets("analysis.observables=none"), out="own")["observables"]
    parameters = ["correlator_beta=2", "soft_drop={z_cut: 0.2, beta: -1}", "lund_kt_cut=2", "observables=all"]
    built_in = generate(*common, *sets(*(f"analysis.{each}" for each in parameters)))["observables"]
    assert list(own) == sorted(f"my_{name}" for name in TWINS)
    for name in TWINS:
        assert own[f"my_{name}"]["entries"] == built_in[name]["entries"] > 50
        assert column("own", f"my_{name}") == pytest.approx(column("out", name), rel=1e-12, nan_ok=True), name
        assert own[f"my_{name}"]["histogram"]["overflow"]["counts"] == 0


@needs_hdf5
def test_other_members_are_their_formulas():
    defined = {
        "a": "{kind: angularity, kappa: 0.5, beta: 1.5}",
        "e4": "{kind: energy_correlation, points: 4, beta: 0.5}",
        "c3": "{kind: energy_correlation, points: 4, beta: 0.5, quantity: c}",
        "tau1": "{kind: subjettiness, prongs: 1, beta: 2}",
    }
    changes = ["output={jet_table: true, particle_table: true}", "analysis.jets={algorithm: ee_antikt, leading: 1}"]
    generate(*sets(*changes, *(f"analysis.define.{name}={each}" for name, each in defined.items())), "--events", 40)
    table = datasets("out")
    momenta = np.stack([table[f"particles/{name}"] for name in ("px", "py", "pz", "e")], axis=1)
    events = np.repeat(np.arange(40), table["events/count"])
    expected = {name: [] for name in defined}
    for event in range(40):
        jet = momenta[(events == event) & (table["particles/jet"] == 1)]
        z, vectors = jet[:, 3] / jet[:, 3].sum(), np.vstack([jet[:, :3], jet[:, :3].sum(axis=0)])
        angles = np.arctan2(np.linalg.norm(np.cross(vectors[:, None], vectors), axis=2), vectors @ vectors.T)
        e = {
            n: sum(
                z[list(group)].prod() * np.prod([angles[pair] ** 0.5 for pair in itertools.combinations(group, 2)])
                for group in itertools.combinations(range(len(z)), n)
            )
            for n in (2, 3, 4)
        }
        expected["a"].append((z**0.5 * (angles[-1, :-1] / 0.8) ** 1.5).sum())
        expected["tau1"].append((z * (angles[-1, :-1] / 0.8) ** 2).sum())
        expected["e4"].append(e[4])
        expected["c3"].append(e[4] * e[2] / e[3] ** 2 if e[3] else np.nan)
    for name, values in expected.items():
        assert (np.array(values) > 0).sum() > 20
        assert column("out", name) == pytest.approx(values, rel=1e-8, abs=1e-14, nan_ok=True), name


def test_they_have_bands_in_threads_shards_and_extensions():
    whole = generate("--uncertainty", "--threads", 1, content=OWN)
    assert list(whole["observables"]) == NAMES
    assert whole["config"]["analysis"]["define"]["wide"] == {"kind": "angularity", "kappa": 1, "beta": 2}
    assert whole["observables"]["share"]["histogram"]["edges"] == pytest.approx([0.1, 0.2, 0.3, 0.4, 0.5])
    assert whole["observables"]["soft"]["band"][0] < whole["observables"]["soft"]["band"][1]
    assert "/DARKSHOWER/wide" in Path("out/histograms.yoda").read_text()
    assert generate("--threads", 2, content=json.dumps(whole["config"]), out="again") == whole
    for shard in (1, 2):
        command = ["generate", write("run.yaml", OWN), "--uncertainty", "--shard", f"{shard}/2", "--out", shard]
        run(*command, "--events", 100)
        run(*command, "--extend")
    run("merge", 1, 2, "--out", "merged")
    assert_same_observables(result("merged"), whole)
    assert result("merged")["observables"]["soft"]["band"] == pytest.approx(whole["observables"]["soft"]["band"])
    assert Path("merged/jets.csv").read_text() == Path("out/jets.csv").read_text()


def test_a_report_ranks_and_draws_them_without_the_run_file():
    write("scan.yaml", OWN + "scan: {grid: {process.energy: [30, 1000]}}\n")
    run("scan", "scan.yaml", "--out", "scan", "--no-report", "--reference", "energy=30", "--observables", "wide")
    Path("scan.yaml").unlink()
    shutil.move("scan", "moved")
    assert "soft" in run("report", "moved", "--out", "report").stdout
    ranked = {row["observable"]: row for row in rows("report/separation.csv")}
    assert {name: row["infrared_safe"] for name, row in ranked.items()} == {
        "c_parameter": "true",
        "share": "false",
        "soft": "false",
        "wide": "true",
    }
    assert ranked["soft"]["verdict"] == "apart"
    assert all(Path(f"report/figures/distribution_{name}.pdf").exists() for name in NAMES)
    if shutil.which("pdftotext"):
        legend = subprocess.check_output(["pdftotext", "report/figures/roc_1_unsafe.pdf", "-"], text=True)
        assert "soft, area" in legend and "share, area" in legend
    assert "soft_mean" in rows("report/summary.csv")[0]


def test_a_scan_varies_a_parameter_and_says_that_the_points_differ():
    define = "analysis: {observables: none, define: {my_tau: {kind: subjettiness}}}\n"
    write("scan.yaml", RUN + define + "scan: {grid: {analysis.define.my_tau.prongs: [1, 2]}}\n")
    assert "analysis.define.my_tau.prongs is 1 and 2" in run("scan", "scan.yaml", "--out", "out").stderr
    one, two = (float(row["my_tau_mean"]) for row in rows("out/summary.csv"))
    assert one > two > 0
    assert Path("out/figures/distribution_my_tau.pdf").exists()


def test_analyse_measures_them_too():
    made = generate("--hepmc", "events.hepmc", content=OWN)
    run("analyse", "events.hepmc", "--config", "run.yaml", "--out", "read")
    assert_same_observables(result("read"), made, 1e-9)


def test_they_can_be_left_out():
    content = RUN + "analysis: {observables: none, define: {a: {kind: angularity}, b: {kind: soft_drop}}}\n"
    assert list(generate(*sets("analysis.define.a=null"), content=content)["observables"]) == ["b"]
    assert generate("--no-analysis", content=content)["observables"] == {}
    assert not Path("out/histograms.yoda").exists()
    write("scan.yaml", RUN + "scan: {cases: {a: {analysis.define.a.kind: angularity}}}\n")
    refused("scan", "scan.yaml", "--check", "--no-analysis", saying=["analysis.define.a.kind", "--no-analysis"])


def test_a_table_with_their_columns_is_known_as_ours():
    generate(content=OWN)
    generate()
    assert not Path("out/jets.csv").exists()


@pytest.mark.parametrize(
    "line, saying",
    [
        ("define: {a: {kind: angularty}}", ["a.kind", "did you mean angularity"]),
        ("define: {a: {beta: 1}}", ["analysis.define.a.kind", "missing"]),
        ("define: {a: {}}", ["analysis.define.a.kind", "missing"]),
        ("define: {a: angularity}", ["analysis.define.a", "key: value"]),
        ("define: {a: {kind: angularity, kapa: 1}}", ["did you mean analysis.define.a.kappa"]),
        ("defines: {a: {kind: angularity}}", ["did you mean analysis.define?"]),
        ("define: {a: {kind: angularity, z_cut: 0.1}}", [":11:", "a.z_cut", "no parameter of angularity"]),
        ("define: {a: {kind: angularity, beta: -1}}", [":11:", "a.beta", "out of range for angularity"]),
        ("define: {a: {kind: soft_drop, quantity: tau}}", [":11:", "a.quantity", "mass, zg, rg"]),
        ("define: {a: {kind: energy_correlation, quantity: d}}", ["a.quantity", "points: 3"]),
        ("define: {a: {kind: subjettiness, prongs: 1, quantity: ratio}}", ["a.quantity", "2 or more"]),
        ("define: {jet_mass: {kind: angularity}}", [":11:", "taken"]),
        ("define: {weight: {kind: angularity}}", ["taken"]),
        ("define: {'a$b<i>': {kind: angularity}}", ["cannot name"]),
        ("define: {'../a': {kind: angularity}}", ["cannot name"]),
        ("define: {mine: {kind: angularity}}, observables: [mien]", [":11:", "did you mean mine"]),
        ("define: {mine: {kind: angularity}}, binning: {mien: [0, 1]}", [":11:", "analysis.binning.mine?"]),
        ("define: {" + ", ".join(f"a{i}: {{kind: angularity}}" for i in range(101)) + "}", ["limit of 100"]),
    ],
)
def test_a_bad_definition_is_refused(line, saying):
    refused(
        "generate", write("run.yaml", RUN + f"analysis: {{{line}}}\n"), "--out", "out", saying=["run.yaml", *saying]
    )
    assert not Path("out").exists()


def test_a_stored_name_that_was_tampered_with_is_refused():
    generate(content=OWN)
    write("out/result.json", Path("out/result.json").read_text().replace('"wide"', '"<b>$wide"'))
    refused("report", "out", "--out", "report", saying=["result.json", "damaged"])
