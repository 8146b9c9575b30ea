"""shower.model, shower.cmw and shower.scale_factor, through every command."""
import json
import math
from pathlib import Path

import pytest

from cli import RUN, assert_same_observables, files, generate, refused, result, rows, run, sets, write

NLL = RUN + "shower: {model: nll}\n"
FIXED = "theory: {nc: 3, nf: 3}\ncoupling: {backend: fixed, alpha: 0.2}\nshower: {cutoff: 1}\nprocess: {energy: 100}\n"
TABLE = "1,0.5\n10,0.3\n30,0.25\n60,0.2\n"


def means(done):
    return {name: observable["mean"] for name, observable in done["observables"].items()}


def test_a_result_says_which_shower_made_it_and_runs_again():
    message = run("generate", write("run.yaml", NLL), "--out", "out", *sets("shower.scale_factor=2")).stderr
    assert "Shower: nll, CMW coupling, alpha at 2 pT" in message
    first = result("out")
    assert [first["config"]["shower"][key] for key in ("model", "cmw", "scale_factor")] == ["nll", True, 2]
    assert generate(content=json.dumps(first["config"])) == first
    assert json.loads(run("describe", "run.yaml", "--json").stdout) == first["theory"]


def test_the_defaults_are_the_dipole_shower_as_it_was():
    assert generate(*sets("shower.model=dipole", "shower.cmw=false", "shower.scale_factor=1")) == generate()


@pytest.mark.parametrize("model", ["dipole", "nll"])
def test_cmw_at_a_fixed_coupling_is_a_larger_fixed_coupling(model):
    effective = 0.2 * (1 + (3 * (67 / 18 - math.pi**2 / 6) - 5 / 3) * 0.2 / (2 * math.pi))
    common = ["--events", 300, *sets(f"shower.model={model}")]
    with_cmw = generate(*common, *sets("shower.cmw=true"), content=FIXED)
    larger = generate(*common, *sets("shower.cmw=false", f"coupling.alpha={effective}"), content=FIXED)
    assert means(with_cmw) == pytest.approx(means(larger), rel=1e-7)
    assert with_cmw["theory"]["max_alpha_nc"] == pytest.approx(3 * effective)


@pytest.mark.parametrize("model", ["dipole", "nll"])
def test_twice_the_scale_is_half_of_lambda(model):
    common = ["--events", 300, *sets(f"shower.model={model}", "shower.cutoff=3", "theory.quark_mass=0")]
    scaled = generate(*common, *sets("shower.scale_factor=2"))
    assert means(scaled) == pytest.approx(means(generate(*common, *sets("coupling.lambda=50"))), rel=1e-7)
    assert means(scaled) != pytest.approx(means(generate(*common)), rel=1e-3)


@pytest.mark.parametrize(
    "changes, regime",
    [
        *[([f"coupling.backend={name}", "theory.nf=3"], "qcd_like") for name in ("one_loop", "pdg", "2oa", "3oa")],
        *[([f"coupling.backend={name}", "coupling.lambda=200"], "conformal_window") for name in ("ir", "transition")],
        (["coupling.backend=patched", "coupling.lambda=5"], "conformal_window"),
        (["coupling.backend=table", "coupling.file=alpha.csv", "coupling.lambda=null"], "conformal_window"),
        (["coupling.lambda=1e5", "coupling.above_fixed_point=true"], "above_fixed_point"),
        (["coupling.lambda=null", f"coupling.alpha={6 * math.pi / 25}", "coupling.at_scale=9"], "fixed_point"),
        (["coupling.lambda=1e9", "theory.nf=20"], "infrared_free"),
        (["theory.nf=0", "process.type=gg"], "qcd_like"),
        (["theory.nf=4", "theory.quark_mass=[0, 3, 9, 30]", "coupling.thresholds=false"], "qcd_like"),
    ],
    ids=str,
)
def test_every_backend_and_regime_showers(changes, regime):
    write("alpha.csv", TABLE)
    base = sets("coupling.lambda=0.3", "shower.cutoff=2", "analysis.observables=[n_partons]", "shower.cmw=true")
    counts = []
    for model in ("dipole", "nll"):
        done = generate(*base, *sets(*changes, f"shower.model={model}"))
        assert done["theory"]["regime"] == regime
        counts.append(means(done)["n_partons"] - 2)
    assert 0.6 < counts[1] / counts[0] < 1.2


def test_threads_and_shards_change_nothing():
    for threads in (1, 3):
        generate("--threads", threads, "--hepmc", f"{threads}/events.hepmc", content=NLL, out=str(threads))
    assert files("1") == files("3")
    for shard in (1, 2):
        generate("--shard", f"{shard}/2", content=NLL, out=f"part{shard}")
    run("merge", "part1", "part2", "--out", "merged")
    assert_same_observables(result("merged"), result("1"))
    generate("--shard", "2/2", out="other")
    refused("merge", "part1", "other", "--out", "mixed", saying="shower.")


def test_the_history_changes_no_event():
    plain = generate(content=NLL)
    assert means(generate("--hepmc", "events.hepmc", *sets("output.history=on"), content=NLL)) == means(plain)
    run("analyse", "events.hepmc", "--out", "back")
    assert_same_observables(result("back"), plain, 1e-10)


def test_a_scan_gives_each_model_its_own_default_and_the_report_names_it():
    scan = RUN + "analysis: {observables: [n_quarks]}\nscan: {grid: {shower.model: [dipole, nll]}}\n"
    run("scan", write("scan.yaml", scan), "--out", "out")
    configs = [result(Path("out", row["folder"]))["config"]["shower"] for row in rows("out/summary.csv")]
    assert [(config["model"], config["cmw"]) for config in configs] == [("dipole", False), ("nll", True)]
    assert '<td data-title="shower">nll, CMW coupling</td>' in Path("out/index.html").read_text()


def test_a_shard_stored_without_these_settings_merges_as_the_default_shower():
    for shard in (1, 2):
        generate("--shard", f"{shard}/2", out=f"part{shard}")
    stored = result("part1")
    for key in ("model", "cmw", "scale_factor"):
        del stored["config"]["shower"][key]
    write("part1/result.json", json.dumps(stored))
    run("merge", "part1", "part2", "--out", "merged")
    assert_same_observables(result("merged"), generate())
    generate("--shard", "2/2", *sets("shower.cmw=true"), out="part2")
    refused("merge", "part1", "part2", "--out", "mixed", saying="shower.cmw is false in one and true in the other")


@pytest.mark.parametrize("command", [["describe"], ["generate", "--out", "out"]], ids=lambda words: words[0])
@pytest.mark.parametrize(
    "changes, saying",
    [
        (["shower.model=nlo"], ["shower.model", "nll"]),
        (["shower.scale_factor=0"], ["shower.scale_factor", "0.01"]),
        (["shower.model=nll", "theory.nf=16", "coupling.alpha=3"], ["run.yaml", "shower.cmw", "not positive"]),
        (
            ["coupling.backend=table", "coupling.alpha=null", "coupling.file=alpha.csv", "shower.scale_factor=2"],
            ["shower.scale_factor", "100 GeV", "alpha.csv:4"],
        ),
        (
            ["coupling={backend: exact, alpha: null, lambda: 80}", "theory.nf=20", "shower.scale_factor=2"],
            ["shower.scale_factor", "Landau pole"],
        ),
    ],
    ids=["model", "factor", "negative", "table", "pole"],
)
def test_what_no_branching_can_take_is_refused(command, changes, saying):
    write("alpha.csv", TABLE)
    refused(command[0], write("run.yaml", FIXED), *command[1:], *sets(*changes), saying=saying)
    assert not Path("out").exists()
