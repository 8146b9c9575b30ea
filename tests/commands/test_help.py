"""The examples of --help, completion for bash, and the schema of a run file."""
import json
import os
import re
import subprocess
from pathlib import Path

import jsonschema
import pytest
import yaml

from cli import BUILD, ROOT, RUN, generate, refused, result, run, write


def bash(script, *arguments):
    environment = {**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"}
    return subprocess.check_output(["bash", "-e", "-c", script, "bash", *arguments], env=environment, text=True)


def commands():
    listing = re.split("Subcommands:", run("--help").stdout, flags=re.I)[1].split("\n\n")[0]
    return re.findall(r"^  ([a-z-]+)", listing, flags=re.M)


@pytest.mark.parametrize(
    "words",
    [
        *(f"generate run.yaml --out new {flag}" for flag in "--seed --events --shard --threads --hepmc --lhe".split()),
        "report out --out new --no-report --reference",
        "analyse e.hepmc --out new --config",
        "coupling run.yaml --mu 10 --sudakov-from",
        "describe run.yaml --case",
        "import-pythia card.cmnd --subrun",
    ],
)
def test_an_empty_value_is_not_taken_for_none(words):
    generate("--events", 5, "--hepmc", "e.hepmc")
    write("card.cmnd", "HiddenValley:nFlav = 2")
    run(*words.split()[:-1])
    run(*words.replace("new", "other").split(), "", status=2)


def test_the_help_of_each_command_ends_with_an_example_that_runs():
    assert {"generate", "merge", "schema"} < set(commands())
    for command in [[], *([name] for name in commands())]:
        example = run(*command, "--help").stdout.split("\nExample:\n")[1].rstrip()
        assert all(line.startswith("  ") for line in example.splitlines())
        assert " ".join(["darkshower", *command]) in example
        bash(example)
    assert (result("results/mine")["events"], result("results/both")["events"]) == (3000, 3000)
    assert Path("results/compared/index.html").exists()


def completed(line):
    script = """source <(darkshower completion)
    complete -p darkshower | grep -q 'default -F _darkshower'
    COMP_LINE="$1 --ignored" COMP_POINT=${#1} COMP_WORDBREAKS=' ='
    _darkshower || exit
    printf '%s\\n' "${COMPREPLY[@]}" """
    return bash(script, line).split()


@pytest.mark.parametrize(
    "line, words",
    [
        ("darkshower sc", ["scan", "schema"]),
        ("darkshower --v", ["--version"]),
        ("darkshower generate run.yaml --e", ["--events", "--extend"]),
        ("darkshower merge a b --no-", ["--no-event-files", "--no-report"]),
        ("darkshower scan --force --set theory.n", ["theory.nc=", "theory.nf="]),
        ("darkshower scan --set shower.model=", ["dipole", "nll"]),
        ("darkshower scan --set=output.particle_table=", ["false", "true"]),
        ("darkshower scan --set=shower.mod", ["shower.model="]),
        ("darkshower scan --set run.uncertainty=sc", ["scale_down", "scale_up"]),
        ("darkshower report --observables jet_mass,c_p", ["jet_mass,c_parameter"]),
        ("darkshower coupling --backends th", ["three_loop"]),
        ("darkshower generate ", []),
        ("darkshower generate --out ", []),
        ("darkshower import-pythia --set th", []),
        ("darkshower generate $(touch${IFS}made) 'ru", []),
    ],
)
def test_bash_completes(line, words):
    assert completed(line) == words
    assert os.listdir() == []


def test_bash_completes_every_command_and_flag():
    assert completed("darkshower ") == sorted(commands())
    for command in commands():
        listed = re.findall(r"^  (?:-h,)? {0,8}(--[a-z-]+)", run(command, "--help").stdout, flags=re.M)
        assert completed(f"darkshower {command} -") == sorted(listed)


@pytest.fixture(scope="module")
def schema():
    printed = json.loads(run("schema").stdout)
    jsonschema.Draft7Validator.check_schema(printed)
    return jsonschema.Draft7Validator(printed)


def test_the_schema_takes_every_shipped_run_file_and_a_results_settings(schema):
    paths = [*(ROOT / "config").glob("*.yaml"), *(ROOT / "validation/reference").rglob("*.yaml")]
    imported = run("import-pythia", ROOT / "config/lhc/card.cmnd", "--hadrons").stdout
    assert len(paths) > 30
    for text in [imported, *(path.read_text() for path in paths)]:
        schema.validate(yaml.safe_load(text))
    schema.validate(generate()["config"])


def test_the_schema_describes_every_setting_with_its_default(schema):
    definitions = schema.schema["definitions"]
    for key in re.findall(r"^\| `(\S+)`", run("settings").stdout, flags=re.M):
        assert definitions[key]["description"]
    assert definitions["shower.cutoff_factor"]["default"] == 1.1


@pytest.mark.parametrize(
    "line",
    [
        "shower.cutoff: 2500 MeV",
        "shower: {cmw: 'on', cutoff: null}",
        "analysis: {jets.leading: 3, soft_drop: {beta: -1}}",
        "analysis.binning: {jet_mass: {from: 1, to: 1 TeV, bins: 1e1, spacing: log}, jet_pt: [0, 5]}",
        "analysis.observables: [default, jet_mass]",
        "hadrons: {pion_mass: [2, 2.1], rho_mass: 3}",
        "hadrons: null",
        "analysis: {define: {my_1: {kind: angularity, kappa: 0}}, observables: [my_1], binning.my_1: [0, 1]}",
        "analysis.define.a.kind: soft_drop\nscan: {grid: {analysis.define.a.beta: [0, 1]}}",
        "scan: {grid: {theory: {nf: {from: 11, to: 12, step: 1}}, shower.model: [dipole, nll]}}",
        "scan: {cases: {a: {}, b: {run.uncertainty: [cutoff], grid: {run.seed: [1, 2]}}}}",
    ],
)
def test_the_schema_takes_what_the_program_takes(schema, line):
    run("scan", write("run.yaml", RUN + line), "--check")
    schema.validate(yaml.safe_load(RUN + line))


@pytest.mark.parametrize(
    "line",
    [
        "showr: {cutoff: 2}",
        "shower: {cutof: 2}",
        "shower: {model: pythia}",
        "shower.cutoff: 2 kg",
        "shower.cutoff: -2",
        "shower.cmw: maybe",
        "shower: 3",
        "analysis: {jets: {leading: 1.5}}",
        "analysis: {observables: [jet_weight]}",
        "analysis.binning.jet_mass: {from: 1, to: 2}",
        "analysis.define.a: {kind: angularity, kapa: 1}",
        "analysis: {define: {2a: {kind: angularity}}}",
        "scan: {grids: {}}",
        "scan: {grid: {theory.nff: [1]}}",
        "scan: {grid: {theory.nc: [1, 2]}}",
        "scan: {cases: {a: {theory.nf: many}}}",
    ],
)
def test_the_schema_refuses_what_the_program_refuses(schema, line):
    refused("scan", write("run.yaml", RUN + line), "--check", saying="run.yaml")
    assert not schema.is_valid(yaml.safe_load(RUN + line))
