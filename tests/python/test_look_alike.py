"""examples/look_alike.py."""
import runpy
import sys

import darkshower as ds
import pytest

from cli import ROOT

SCRIPT = str(ROOT / "examples/look_alike.py")
pytestmark = pytest.mark.filterwarnings("ignore::darkshower.RunWarning")


def test_a_fit_finds_the_coupling_of_a_theory_of_its_own_kind():
    example = runpy.run_path(SCRIPT)
    fixed = {"theory": {"nc": 3, "nf": 3}, "coupling.backend": "fixed", "shower.cutoff": 3, "process.energy": 300}
    fixed["hadrons"] = {"pion_mass": 5, "rho_mass": 6, "constituent_mass": 2.5}
    target, statistical = example["with_covariance"]({**fixed, "coupling.alpha": 0.3}, 1, 2000)
    errors = [target[name].error for name in example["NAMES"]]
    assert (statistical.diagonal() / 2000) ** 0.5 == pytest.approx(errors, rel=0.03)
    rival = ("own", fixed, lambda alpha: {"coupling.alpha": alpha}, [(0.05, 1)])
    best = example["fit"](rival, example["means"](target), statistical / 1000, 1000, 4)
    assert best["coupling.alpha"] == pytest.approx(0.3, rel=0.15)


def test_the_script_judges_each_rival_at_two_energies(monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", [SCRIPT, str(ROOT / "config/lattice.yaml"), "--events=100", "--generations=0"])
    runpy.run_path(SCRIPT, run_name="__main__")
    said = capsys.readouterr().out
    assert said.count("At 2000 GeV") == said.count("At 8000 GeV") == 6 and "Pythia, fixed: coupling.alpha" in said


def test_a_result_has_its_slopes_as_the_report_does():
    changes = {"run": {"events": 200, "uncertainty": ["loops"]}}
    found = ds.generate(ROOT / "config/lattice.yaml", changes=changes)
    slope, table = found.slopes["e3c/e2c"], ds.report(found).tables["slopes"]
    row = list(table["observable"]).index("e3c/e2c")
    assert [slope.value, slope.error, *slope.band] == [table[key][row] for key in ("slope", "error", "low", "high")]
    assert (slope.axis, slope.range, list(slope.variations)) == ("angle", (0.03, 0.3), ["loops"])
