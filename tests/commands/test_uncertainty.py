"""The variations of a run, and the band that they give."""
import contextlib
import json
import os
import pty
import re
import signal
import subprocess
from pathlib import Path

import pytest

from cli import PROGRAM, ROOT, RUN, files, generate, refused, result, rows, run, sets, start, wait_for, write

FEW = sets("analysis.observables=[n_partons, c_parameter, jet_mass, lund_plane]")
HADRONS = sets("hadrons.pion_mass=2", "hadrons.rho_mass=2.5")
LONG = ["--events", 8000, "--uncertainty"]
NAMES = ["scale_up", "scale_down", "shower", "cutoff", "loops", "hadrons"]
SCAN = RUN + "analysis: {observables: [c_parameter, jet_mass]}\nscan:\n  grid: {theory.nf: [12, 13]}\n"


def theory(text):
    return f"process: {{energy: 100}}\nrun: {{events: 50}}\nanalysis: {{observables: [c_parameter]}}\n{text}\n"


def events_made(done):
    return int(re.search(r"(\d+) events in", done.stderr)[1])


def without_bands(observables):
    return {name: {k: v for k, v in o.items() if k not in ("variations", "band")} for name, o in observables.items()}


def assert_same_variations(one, other):
    assert list(one["variations"]) == NAMES
    for name, entry in one["variations"].items():
        twin = other["variations"][name]
        assert (entry["status"], entry.get("shower")) == (twin["status"], twin.get("shower"))
        for key, observable in entry.get("observables", {}).items():
            assert observable["histogram"]["counts"] == twin["observables"][key]["histogram"]["counts"]
    for key, observable in one["observables"].items():
        assert observable["band"] == pytest.approx(other["observables"][key]["band"], rel=1e-12)


@pytest.mark.parametrize(
    "central, alone",
    [
        (
            [],
            {
                "scale_up": ["shower.scale_factor=2"],
                "scale_down": ["shower.scale_factor=0.5"],
                "shower": ["shower.model=nll"],
                "cutoff": ["shower.cutoff_factor=2.2"],
                "loops": ["coupling.backend=four_loop"],
                "hadrons": ["hadrons.tune=scaled_qcd"],
            },
        ),
        (
            "shower.model=nll shower.cmw=true shower.scale_factor=1.5 shower.cutoff=1 coupling.backend=four_loop "
            "hadrons.tune=scaled_qcd theory.quark_mass=null theory.confinement_scale=0.5".split(),
            {
                "scale_up": ["shower.scale_factor=3"],
                "scale_down": ["shower.scale_factor=0.75"],
                "shower": ["shower.model=dipole", "shower.cmw=null"],
                "cutoff": ["shower.cutoff=2"],
                "loops": ["coupling.backend=exact"],
                "hadrons": ["hadrons.tune=constituent"],
            },
        ),
    ],
)
def test_each_variation_is_the_run_that_its_setting_gives_alone(central, alone):
    flags = [*FEW, *HADRONS, *sets(*central)]
    varied = generate(*flags, "--uncertainty", "--threads", 2)
    assert without_bands(varied["observables"]) == generate(*flags)["observables"]
    for name, changes in alone.items():
        single = generate(*flags, *sets(*changes), "--threads", 1)
        for key in ("observables", "theory", "events", "shower", "hadrons"):
            assert varied["variations"][name][key] == single[key], (name, key)
        for key, observable in single["observables"].items():
            assert varied["observables"][key]["variations"][name] == {k: observable[k] for k in ("mean", "error")}
    for observable in varied["observables"].values():
        means = [observable["mean"], *(each["mean"] for each in observable["variations"].values())]
        assert list(observable["variations"]) == NAMES and observable["band"] == [min(means), max(means)]


def test_event_files_and_tables_hold_the_central_run():
    outputs = [*FEW, *HADRONS, *sets("output.event_table=on", "output.jet_table=on")]
    outputs += ["--hepmc", "out/events.hepmc", "--lhe", "out/events.lhe"]
    assert "variations" not in generate(*outputs)
    plain = files("out")
    generate(*outputs, *sets("run.uncertainty=true"))
    varied = files("out")
    assert varied.keys() == plain.keys()
    assert [str(name) for name in plain if plain[name] != varied[name]] == ["result.json"]


def test_les_houches_events_get_a_band():
    run("generate", ROOT / "config/les_houches.yaml", "--out", "out", "--uncertainty", *FEW)
    assert list(result("out")["observables"]["n_partons"]["variations"]) == NAMES[:5]


@pytest.mark.parametrize(
    "text, name, status, saying",
    [
        ("theory: {nc: 3, nf: 3, confinement_scale: 1}", "hadrons", "not_applicable", "no hadrons"),
        ("theory: {nc: 3, nf: 8, confinement_scale: 1}", "loops", "impossible", "does not confine"),
        ("theory: {nc: 3, nf: 3}\ncoupling: {lambda: 1}\nshower: {cutoff: 1.2}", "loops", "impossible", "1.61512"),
        ("theory: {nc: 3, nf: 3}\ncoupling: {lambda: 1, backend: pdg}", "loops", "not_applicable", "pdg"),
        ("theory: {nc: 3, nf: 3}\ncoupling: {lambda: 1}\nshower: {cutoff: 30}", "cutoff", "impossible", "hard scale"),
        ("theory: {nc: 3, nf: 20}\ncoupling: {lambda: 80}\nshower: {cutoff: 5}", "scale_up", "impossible", "Landau"),
        ("theory: {nc: 3, nf: 3, confinement_scale: 1}\nshower: {scale_factor: 80}", "scale_up", "impossible", "100"),
        ("theory: {nc: 3, nf: 3, confinement_scale: 1}\nrun.uncertainty: [loops]", "cutoff", "not_applicable", "out"),
        (
            "theory: {nc: 3, nf: 3, confinement_scale: 1}\n"
            "hadrons: {pion_mass: 2, rho_mass: 3, a: 0.3, b: 0.8, r: 1, sigma: 0.5, stop_mass: 3}",
            "hadrons",
            "not_applicable",
            "all five",
        ),
    ],
)
def test_a_variation_that_cannot_run_is_listed_with_its_reason(text, name, status, saying):
    flags = [] if "run.uncertainty" in text else ["--uncertainty"]
    done = run("generate", write("run.yaml", theory(text)), "--out", "out", *flags)
    entry = result("out")["variations"][name]
    assert entry["status"] == status and saying in entry["reason"] and entry["reason"] in done.stderr
    assert name not in result("out")["observables"]["c_parameter"]["variations"]
    assert ("warning: the variation " + name in done.stderr) == (status == "impossible")


def test_a_variation_that_fails_on_its_way_leaves_the_rest():
    # Only the dipole shower passes the limit on partons.
    text = "theory: {nc: 3, nf: 9}\ncoupling: {lambda: 1e10}\nshower: {model: nll, cutoff: 1}\nprocess.energy: 1e10\n"
    flags = sets("run.uncertainty=[shower, cutoff]", "run.events=1", "analysis.observables=[n_partons]")
    varied = generate(*flags, content=text)
    assert "limit" in varied["variations"]["shower"]["reason"] and not varied["partial"]
    assert list(varied["observables"]["n_partons"]["variations"]) == ["cutoff"]


def test_without_observables_no_variation_runs():
    done = run("generate", write("run.yaml", RUN), "--out", "out", "--uncertainty", "--no-analysis")
    assert events_made(done) == 300 and done.stderr.count("measures no observable") == 6


def test_a_misspelt_variation_is_refused():
    refused("generate", write("run.yaml", RUN), "--out", "out", *sets("run.uncertainty=[loop]"), saying="loops")


@pytest.mark.parametrize(
    "coupling, nf, flat",
    [("{backend: fixed, alpha: 0.2}", 3, True), ("{lambda: 1e9}", 12, True), ("{lambda: 0.3}", 3, False)],
)
def test_a_scale_variation_that_vanishes_says_so(coupling, nf, flat):
    text = theory(f"theory: {{nc: 3, nf: {nf}}}\ncoupling: {coupling}\nshower: {{cutoff: 1}}")
    done = run("generate", write("run.yaml", text), "--out", "out", "--uncertainty")
    assert ("no sign of accuracy" in done.stderr) == flat == ("note" in result("out")["variations"]["scale_up"])


def test_merged_shards_have_the_band_of_the_whole_run():
    flags = [*FEW, *HADRONS, "--uncertainty"]
    for shard in (1, 2, 3):
        generate(*flags, "--shard", f"{shard}/3", out=f"part{shard}")
    run("merge", "part3", "part1", "part2", "--out", "merged")
    assert_same_variations(result("merged"), generate(*flags))
    generate(*FEW, *HADRONS, "--shard", "3/3", out="part3")
    refused("merge", "part1", "part2", "part3", "--out", "mixed", saying="run.uncertainty")


def test_merged_shards_of_a_scan_have_its_bands():
    write("scan.yaml", SCAN)
    for name, shard in (("whole", "1/1"), ("one", "1/2"), ("two", "2/2")):
        run("scan", "scan.yaml", "--out", name, "--shard", shard, "--uncertainty", "--no-report")
    run("merge", "one", "two", "--out", "merged", "--no-report")
    for point in rows("merged/summary.csv"):
        merged = result(Path("merged", point["folder"]))
        assert_same_variations(merged, result(Path("whole", point["folder"])))
        assert [float(point[f"jet_mass_{end}"]) for end in ("low", "high")] == merged["observables"]["jet_mass"]["band"]
    assert "0 of 2 points" in run("scan", "scan.yaml", "--out", "whole", "--uncertainty", "--no-report").stderr


def stopped_after(checkpoints, stop, *words):
    process = start(*words, "--threads", 1)
    wait_for(lambda: len(list(Path(".").glob("**/checkpoints/*.json"))) >= checkpoints)
    process.send_signal(stop)
    assert process.wait() != 0
    return len(list(Path(".").glob("**/checkpoints/*.json")))


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
@pytest.mark.parametrize("command, runs", [("generate", 6), ("scan", 12)])
def test_a_stopped_band_resumes_to_the_same_files(command, runs, stop):
    words = [command, write("run.yaml", SCAN if command == "scan" else RUN), *LONG]
    words += ["--no-report"] * (command == "scan")
    assert events_made(run(*words, "--out", "whole")) == runs * 8000
    kept = stopped_after(2, stop, *words, "--out", "out")
    assert events_made(run(*words, "--out", "out")) <= (runs - kept) * 8000
    assert files("out") == files("whole")


def test_a_run_stopped_in_its_variations_is_partial_and_its_event_file_is_made_again():
    words = ["generate", write("run.yaml", RUN), *LONG, "--out", "out", "--hepmc", "events.hepmc"]
    kept = stopped_after(1, signal.SIGTERM, *words)
    partial = result("out")
    assert partial["partial"] and partial["events"] == 8000
    assert [partial["variations"][name]["status"] for name in ("scale_up", "loops")] == ["done", "pending"]
    refused("report", "out", "--out", "report", saying="partial")
    assert events_made(run(*words)) == (6 - kept) * 8000 and not result("out")["partial"]


def test_a_stopped_band_replaces_no_finished_result():
    before = generate()
    stopped_after(1, signal.SIGTERM, "generate", "run.yaml", *LONG, "--out", "out", "--force")
    assert result("out") == before
    generate()
    assert not Path("out/checkpoints").exists()


def test_a_variation_that_one_shard_lacks_leaves_the_band():
    for shard in (1, 2):
        generate(*FEW, "--uncertainty", "--shard", f"{shard}/2", out=f"part{shard}")
    stored = result("part2")
    stored["variations"]["loops"] = {"status": "impossible", "reason": "too many partons"}
    write("part2/result.json", json.dumps(stored))
    run("merge", "part1", "part2", "--out", "merged")
    assert result("merged")["variations"]["loops"]["reason"] == "too many partons"
    assert list(result("merged")["observables"]["n_partons"]["variations"]) == NAMES[:4]


def test_the_variations_of_one_shard_do_not_pass_for_those_of_all():
    # Release 1.0 merges the central runs, and copies all else from the first shard.
    first = generate(*FEW, "--uncertainty", "--shard", "1/2")
    write("out/result.json", json.dumps({**generate(*FEW), "variations": first["variations"]}))
    run("merge", "out", "--out", "again")
    assert result("again")["observables"]["n_partons"]["variations"] == {}
    assert "merge again" in result("again")["variations"]["loops"]["reason"]


@pytest.mark.parametrize("damage", [lambda v: v["loops"]["observables"].pop("jet_mass"), lambda v: v.update(loops=3)])
def test_damaged_variations_are_refused(damage):
    stored = generate(*FEW, "--uncertainty")
    damage(stored["variations"])
    write("out/result.json", json.dumps(stored))
    refused("report", "out", "--out", "report", saying=["result.json", "damaged"])


def test_all_runs_share_one_progress_bar():
    terminal, end = pty.openpty()
    words = ["generate", write("run.yaml", RUN), "--out", "out", *LONG]
    process = subprocess.Popen([PROGRAM, *map(str, words)], stderr=end)
    os.close(end)
    shown = b""
    # Linux ends a terminal with an error.
    with contextlib.suppress(OSError):
        while chunk := os.read(terminal, 1 << 16):
            shown += chunk
    assert process.wait() == 0
    shares = [int(share) for share in re.findall(rb"(\d+)%  \d+ events/s", shown)]
    assert shares == sorted(shares) and shares[0] < 100 / 6 and shares[-1] <= 100
