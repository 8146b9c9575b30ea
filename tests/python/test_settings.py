"""Settings go through the command's table, and a theory needs no run."""
import json
import math
import os
from pathlib import Path

import numpy as np
import pytest

import darkshower as ds
from cli import ROOT, run, write
from theories import CW, FEW, SCAN, as_file

ONE_LOOP = {"theory": {"nc": 3, "nf": 3}, "shower.cutoff": 2, "process.energy": 200, "run.events": 3000, **FEW}
pytestmark = pytest.mark.filterwarnings("ignore:.*differs from the exact two-loop coupling")


def one_loop(mu):
    """For Nc = Nf = 3 and Lambda = 1 GeV."""
    return 2 * np.pi / (9 * np.log(mu))


def test_a_dict_a_file_and_the_command_describe_one_theory():
    described = json.loads(run("describe", as_file(CW), "--json").stdout)
    assert described["regime"] == "conformal_window" and described == ds.describe(CW) == ds.describe(Path("run.yaml"))
    changed = {"theory.nf": np.int64(3), "coupling.lambda": None}
    assert ds.describe("run.yaml", changes=changed) == ds.describe(SCAN, case="QL") != described


def test_the_coupling_is_the_commands_in_the_shape_of_its_argument():
    listed = run("coupling", as_file(CW), "--mu", 2, 30, 400, 5000).stdout.splitlines()[1:]
    alpha = ds.coupling(CW)
    assert alpha([[2, 30], [400, 5000]]).ravel().tolist() == [float(line.split(",")[1]) for line in listed]
    assert alpha(np.array([400, 1, 2, 1])[::2]).tolist() == [alpha(400), alpha(2.0)]
    assert isinstance(alpha(2), float) and alpha([]).shape == (0,) and np.isnan(alpha([0.5, 0, -1, np.nan])).all()
    assert "Nf = 12" in repr(alpha)


@pytest.mark.parametrize(
    "change",
    [
        {"theory.nff": 3},
        {"run.events": -1},
        {"run.events": 1.5},
        {"run.events": float("nan")},
        {"process.energy": "1 furlong"},
        {"shower.model": ["nll"]},
        {"shower.cutoff": 0.1},
    ],
)
def test_bad_settings_get_the_commands_message(change):
    with pytest.raises(ds.InputError) as refusal:
        ds.generate({**CW, **change}, out="out")
    said = run("generate", as_file({**CW, **change}), "--out", "out", status=2).stderr
    assert isinstance(refusal.value, ValueError) and not Path("out").exists()
    assert str(refusal.value).replace("settings", "run.yaml").split(": ", 1)[1] in said.replace("settings", "run.yaml")


@pytest.mark.parametrize(
    "call, saying",
    [
        (lambda: ds.describe("absent.yaml"), "absent.yaml"),
        (lambda: ds.describe({**CW, "theory.nc": 4}), "theory.nc: is repeated"),
        (lambda: ds.describe(3), "settings: 3 is not a path"),
        (lambda: ds.describe({"theory": {"nc": object()}}), "theory.nc: has the type object"),
        (lambda: ds.describe({"coupling.alpha": one_loop}), "goes under the key coupling"),
        (lambda: ds.describe(CW, changes=["run.seed=1"]), "changes: is a list"),
        (lambda: ds.describe(SCAN, case="WC"), "WC"),
        (lambda: ds.generate(SCAN), "choose a case, or use 'scan'"),
        (lambda: ds.generate(CW, threads=0), "threads: 0"),
        (lambda: ds.generate(CW, hepmc="events.hepmc"), "hepmc: needs a folder"),
        (lambda: ds.generate(CW, shard="3/2"), "3/2"),
        (lambda: ds.generate(CW, ["jet_mass"]), "analysis.observables"),
        (lambda: ds.events(CW, batch_size=0), "batch_size: 0"),
        (lambda: ds.events(CW, variation="scale"), "variation"),
        (lambda: ds.scan(SCAN, reference=1), "reference: 1 is not a name"),
        (lambda: ds.load("."), "holds no finished run"),
        (lambda: ds.report([]), "is empty"),
    ],
)
def test_a_wrong_call_names_its_fault(call, saying):
    with pytest.raises(ds.InputError, match=saying):
        call()
    assert os.listdir() == []


def test_text_stays_text():
    for label in ('a: "b" # {c}', "null", "1e3", "\N{GREEK SMALL LETTER ALPHA}\N{MATHEMATICAL BOLD CAPITAL A}\\n"):
        settings = {**CW, **FEW, "run.events": 5}
        assert ds.generate({**settings, "run.label": label}).settings["run"]["label"] == label
        assert ds.generate(settings, changes={"run.label": label}).settings["run"]["label"] == label


def test_a_warning_is_pythons_and_names_the_callers_line():
    no_jets = {**CW, "analysis.jets": {"algorithm": "antikt", "min_pt": 500}}
    with pytest.warns(ds.RunWarning) as caught:
        result = ds.generate(no_jets)
    said = run("generate", as_file(no_jets), "--out", "out").stderr
    assert [str(each.message) for each in caught] == result.warnings and result.warnings[0] in said
    assert caught[0].filename == __file__


@pytest.mark.parametrize("function", [one_loop, lambda mu: 2 * math.pi / (9 * math.log(mu))])
def test_a_function_as_the_coupling_showers_as_the_built_in_formula(function):
    mu = np.geomspace(1.05, 1e9, 1000)
    assert ds.coupling({**ONE_LOOP, "coupling": function})(mu) == pytest.approx(one_loop(mu), rel=2e-6)
    own = ds.generate({**ONE_LOOP, "coupling": function})
    built_in = ds.generate({**ONE_LOOP, "coupling": {"backend": "one_loop", "lambda": 1}})
    for name in own:
        assert abs(own[name].mean - built_in[name].mean) < 4 * math.hypot(own[name].error, built_in[name].error)


def test_a_function_is_tabulated_once_and_its_result_runs_again_without_python():
    calls = []

    def alpha(mu):
        calls.append(len(mu))
        return one_loop(mu)

    ds.coupling({**ONE_LOOP, "coupling": alpha})
    once = calls.copy()
    result = ds.generate({**ONE_LOOP, "coupling": alpha, "run.uncertainty": ["scale_up"]}, threads=2)
    assert calls == 2 * once and result["n_partons"].band[0] < result["n_partons"].mean
    run("generate", as_file(result.settings), "--out", "again")
    assert ds.load("again") == result


def test_functions_are_the_cases_of_a_scan():
    cases = {"one": {"coupling": one_loop}, "half": {"coupling": lambda mu: one_loop(mu) / 2}}
    scan = ds.scan({**ONE_LOOP, "run.events": 300, "scan": {"cases": cases}}, "out", report=False)
    assert scan["n_partons_mean"][0] > 1.3 * scan["n_partons_mean"][1]
    assert Path("out/summary.csv").stat().st_size < 2000


@pytest.mark.parametrize(
    "function, error, saying",
    [
        (lambda mu: -1, ds.InputError, "gives no alpha"),
        (lambda mu: np.where(mu < 50, 0.3, np.nan), ds.ImpossiblePhysics, "does not cover the shower"),
        (lambda mu: mu.absent, AttributeError, "absent"),
    ],
)
def test_a_function_that_cannot_serve_is_refused(function, error, saying):
    with pytest.raises(error, match=saying):
        ds.generate({**ONE_LOOP, "coupling": function})


def test_rows_in_the_settings_give_what_a_file_of_them_gives():
    rows = [[1, 0.9], [10, 0.4], [1000, 0.2]]
    write("alpha.csv", "".join(f"{mu} {alpha}\n" for mu, alpha in rows))
    listed = ds.generate({**ONE_LOOP, "coupling": {"backend": "table", "table": np.array(rows)}})
    from_file = ds.generate({**ONE_LOOP, "coupling": {"backend": "table", "file": Path("alpha.csv")}})
    assert listed.data["observables"] == from_file.data["observables"]
    with pytest.raises(ds.InputError, match="coupling.file"):
        ds.describe({**ONE_LOOP, "coupling": {"backend": "table", "table": rows, "file": "alpha.csv"}})


def test_the_version_is_that_of_the_command_the_wheel_and_the_recipe():
    assert ds.__version__ in run("--version").stdout.split()
    assert f"  version: {ds.__version__}\n" in (ROOT / "recipe/recipe.yaml").read_text()
    assert f'\nversion = "{ds.__version__}"' in (ROOT / "pyproject.toml").read_text()
