"""What a search needs and no Pythia does: its observables on a file, the decay tables, and the refusal."""
import json
import math
import os
import shutil
import subprocess
from pathlib import Path

import jsonschema
import pytest
import yaml

from cli import PROGRAM, ROOT, RUN, generate, refused, result, rows, run, sets, write
from samples import HADRONS

SEARCH = "missing_pt ht mt rt min_dphi delta_eta invisible_fraction".split()
# Each has its mother's number, its code, its momentum and its status. The rho's two pions decay to a photon with
# neutrinos from a tau, and to dark matter. The other meson is stable.
PARTICLES = [
    (0, 2212, (0, 0, 6500), 4),
    (1, 4900113, (600, 0, 0), 2),
    (1, 4900211, (0, 100, 0), 1),
    (1, 211, (0, -400, 300), 1),
    (1, 22, (-30, 0, 0), 1),
    (2, 4900111, (400, 0, 0), 2),
    (2, 4900111, (200, 0, 0), 2),
    (6, 22, (350, 0, 0), 1),
    (6, 15, (50, 0, 0), 2),
    (7, 51, (200, 0, 0), 1),
    (9, 16, (50, 0, 0), 1),
]


def momentum_text(momentum):
    return "{} {} {} {} 0".format(*momentum, math.hypot(*momentum))


def version_3():
    lines = [f"P {n} {up} {code} {momentum_text(p)} {status}" for n, (up, code, p, status) in enumerate(PARTICLES, 1)]
    # The same mother again, through a vertex.
    lines[9:10] = ["V -7 0 [7] @ 1 0 0 1", lines[9].replace("P 10 7", "P 10 -7")]
    return ["HepMC::Asciiv3-START_EVENT_LISTING", "E 1 5 11", "U GEV MM", *lines, "HepMC::Asciiv3-END_EVENT_LISTING"]


def version_2():
    def line(n):
        _, code, p, status = PARTICLES[n - 1]
        return f"P {n} {code} {momentum_text(p)} {status} 0 0 {-n * (status > 1)} 0"

    lines = ["HepMC::IO_GenEvent-START_EVENT_LISTING", "E 1 0 0 0 0 0 0 5 1 0 0 0", "U GEV MM"]
    for mother in (9, 1, 7, 2, 6):
        made = [n for n, particle in enumerate(PARTICLES, 1) if particle[0] == mother]
        lines += [f"V {-mother} 0 0 0 0 0 {int(mother == 1)} {len(made)} 0", *map(line, [1] * (mother == 1) + made)]
    return [*lines, "HepMC::IO_GenEvent-END_EVENT_LISTING"]


@pytest.mark.parametrize("lines", [version_2, version_3])
def test_the_observables_of_a_search_on_an_event_worked_out_by_hand(lines):
    write("event.hepmc", "\n".join(["HepMC::Version 3", *lines(), ""]))
    run("analyse", "event.hepmc", "--out", "out", *sets(f"analysis.observables=[{','.join(SEARCH)}]"))
    stored = result("out")
    missing = math.hypot(320, 400)
    # The jets are (0, -400, 300) and (350, 0, 0), and the soft photon.
    across = math.sqrt(850**2 - 300**2)
    mt = math.sqrt((across + missing) ** 2 - 30**2)
    expected = [missing, 780, mt, missing / mt, math.acos(-320 / missing), math.asinh(0.75), 300 / 700]
    assert [stored["observables"][name]["mean"] for name in SEARCH] == pytest.approx(expected)
    analysis = stored["config"]["analysis"]
    assert (analysis["particles"], analysis["jets"]["algorithm"], stored["warnings"]) == ("visible", "antikt", [])


def test_other_runs_measure_them_only_on_request_and_are_warned():
    assert not set(SEARCH) & set(generate(*sets("analysis.observables=all"))["observables"])
    stored = generate(*sets("analysis.observables=[missing_pt,invisible_fraction]"))
    assert stored["observables"]["missing_pt"]["mean"] < 1e-9
    assert stored["observables"]["invisible_fraction"]["entries"] == 0
    assert "measured on the dark particles" in stored["warnings"][0]


@pytest.mark.parametrize("typed, in_mm", [("10", 10), ("2 cm", 20), ("0.3m", 300), ("50 um", 0.05), ("50 µm", 0.05)])
def test_describe_prints_the_decay_tables(typed, in_mm):
    flags = [write("run.yaml", HADRONS), *sets("decays.r_inv=0.4", f"decays.lifetime={typed}")]
    tables = {table["code"]: table for table in json.loads(run("describe", *flags, "--json").stdout)["decays"]}
    assert tables[4900213]["lifetime"] == in_mm
    assert [channel["share"] for channel in tables[4900213]["channels"]] == pytest.approx([0.2, 0.2, 0.2, 0.4])
    assert f"4900213 c tau {in_mm} mm 0.2 d dbar" in " ".join(run("describe", *flags).stdout.split())


def test_a_scan_writes_each_points_decays_into_a_card_that_it_knows_as_its_own():
    scan = HADRONS + "scan: {grid: {decays: {r_inv: [0.25, flavour], lifetime: {from: 1 cm, to: 20, step: 1 cm}}}}\n"
    flags = [write("scan.yaml", scan), "--out", "out", "--no-report", "--lhe", "mesons.lhe", "--events"]
    assert "has no effect" not in run("scan", *flags, 20).stderr
    paths = [Path("out", row["folder"], "pythia.cmnd") for row in rows("out/summary.csv")]
    assert "4900211:tau0 = 20\n" in paths[1].read_text() and "= 1 0.25 0 4900051 4900051\n" in paths[1].read_text()
    assert "4900211:mayDecay = off\n" in paths[2].read_text()
    run("scan", *flags, 30)
    write(paths[0], paths[0].read_text().replace("4900211:tau0 = 10", "4900211:tau0 = 11"))
    refused("scan", *flags, 40, saying="pythia.cmnd exists")
    run("scan", *flags, 40, "--extend")
    assert "4900211:tau0 = 11" in paths[0].read_text() and "numberOfEvents = 40" in paths[0].read_text()


def test_decays_that_nothing_makes_get_a_warning():
    assert "decays has no effect" in generate(*sets("decays.lifetime=1"), content=HADRONS)["warnings"][-1]


@pytest.mark.parametrize(
    "content, change, saying",
    [
        (RUN, "decays.r_inv=0.3", ["decays.r_inv", "hadrons are on"]),
        (HADRONS, "decays.r_inv=30%", ["decays.r_inv", "flavour"]),
        (HADRONS, "decays.r_inv=1.2", ["decays.r_inv", "out of range"]),
        (HADRONS, "decays.lifetime=3 ps", ["decays.lifetime", "not a length"]),
        (HADRONS, "decays.lifetime=-1 cm", ["decays.lifetime", "out of range"]),
        (HADRONS + "decays: {r_inv: 0.5}", "hadrons.pion_mass=0.5", ["hadrons.pion_mass", "4900111", "closed"]),
        (RUN, "analysis={jets: {algorithm: ee_kt}, observables: ht}", ["analysis.jets.algorithm", "ht needs them"]),
        (RUN, "analysis={jets: {algorithm: ee_kt}, select: {mt: {min: 1}}}", ["analysis.jets.algorithm", "mt needs"]),
        (RUN, "process.card=my.cmnd", ["process.card", "process.type is pythia"]),
        (RUN, "process.lines.Beams:eCM=100", ["process.lines.beams:ecm", "process.type is pythia"]),
        (RUN, "process.lines.Beams:eCM=13 apples", ["process.lines.beams:ecm", "is not a number"]),
    ],
)
def test_a_bad_setting_is_refused(content, change, saying):
    refused("generate", write("run.yaml", content), "--out", "out", *sets(change), saying=saying)


@pytest.mark.parametrize("command", [["generate", "--out", "out"], ["scan", "--out", "out"], ["describe"]])
def test_without_the_plugin_the_process_is_refused_with_the_remedy(command):
    os.mkdir("bin")
    alone = shutil.copy(PROGRAM, "bin")
    settings = {**os.environ, "LD_LIBRARY_PATH": ""}
    words = [alone, command[0], ROOT / "config/emerging_jets.yaml", *command[1:]]
    done = subprocess.run(words, capture_output=True, text=True, env=settings)
    assert done.returncode == 2 and "emerging_jets.yaml:5: process.type" in done.stderr
    assert "./run conda build" in done.stderr and not Path("out").exists()


def test_the_schema_takes_pythias_keys():
    schema = json.loads(run("schema").stdout)
    grid = "{process.lines.4900023:m0: [1 TeV, 2000], analysis.select.mt.min: [1, 2], decays.r_inv: [0.1, flavour]}"
    jsonschema.validate(yaml.safe_load(f"process: {{lines: {{'Beams:eCM': 1}}}}\nscan: {{grid: {grid}}}"), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"process": {"lines": {"ecm": 1}}}, schema)
