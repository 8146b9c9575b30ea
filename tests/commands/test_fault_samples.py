"""The files of tests/faults, each written after a public file or a bug report, give their right values."""
import pytest

from cards import imported
from cli import ROOT, hepmc_events, refused, result, run, sets

FAULTS = ROOT / "tests/faults"


@pytest.mark.parametrize("name", ["named_weights.hepmc2", "spaced_weight_name.hepmc3"])
def test_hepmc(name):
    run("analyse", FAULTS / name, "--out", "out")
    assert (result("out")["weights"]["sum"], result("out")["observables"]["n_partons"]["mean"]) == (4, 3.5)


def shower(name):
    return run("generate", FAULTS / "lhe.yaml", "--out", "out", "--hepmc", "-", *sets(f"process.file={FAULTS / name}"))


def test_weights_carry_the_cross_section():
    shower("weights_carry_cross_section.lhe")
    assert result("out")["cross_section"]["value"] == pytest.approx(0.05)


def test_unit_weights_that_differ():
    assert "IDWTUP = 3 promises equal weights" in shower("unit_weights_that_differ.lhe").stderr


def test_declared_weight_names():
    assert "\nW Default\\|mur2\\|mur05\n" in shower("declared_weight_names.lhe").stdout


def test_beams_in_the_record():
    (record,) = hepmc_events(shower("beams_in_record.lhe").stdout)
    assert [p[-1] for p in record["particles"] if p[0] == 2212] == [4, 4] and record["parents"][:4] == [0, 0, 1, 2]


def test_lifetime_and_process():
    (record,) = hepmc_events(shower("lifetime_and_process.lhe").stdout)
    carried = [record["attributes"][key] for key in ((5, "lifetime"), (0, "signal_process_id"), (0, "event_scale"))]
    assert carried == [["25"], ["7"], ["1000"]] and record["parents"][:4] == [0, 0, 2, 1]


@pytest.mark.parametrize(
    "name, expected, warning",
    [
        ("job_options.py.txt", {"nf": "4", "lambda": "5", "energy": "1500"}, ""),
        ("fragment.py.txt", {"nf": "4", "lambda": "5", "energy": "1500"}, ""),
        ("one_line_comment.cmnd", {"nf": "1"}, "comment"),
        ("trailing_comment.cmnd", {"nc": "5"}, ""),
        ("subruns.cmnd", {"lambda": "1"}, "--subrun"),
        ("forced_value.cmnd", {"nf": "12"}, ""),
        ("one_flavour_open.cmnd", {"flavour": "2"}, ""),
        ("closed_channel.cmnd", {"type": "qq"}, "scalar"),
        ("beams_over_resonance.cmnd", {"energy": "1000"}, "PDF:lepton = off"),
    ],
)
def test_card(name, expected, warning):
    values, _, messages = imported((FAULTS / name).read_bytes())
    assert {key: values[key] for key in expected} == expected
    assert warning in messages if warning else messages == ""


@pytest.mark.parametrize(
    "name, saying",
    [
        ("computed_value.cc.txt", [".txt:11:", "computed", "--set 'HiddenValley:nFlav = "]),
        ("no_dark_sector.cmnd", "no dark sector"),
        ("misspelt_group.cmnd", [".cmnd:9:", "did you mean HiddenValley:nFlav?"]),
    ],
)
def test_card_that_is_refused(name, saying):
    refused("import-pythia", FAULTS / name, saying=saying)


@pytest.mark.parametrize("name", ["q_squared", "inverse_alpha", "pt_in_tev", "error_column", "step_at_threshold"])
def test_table(name):
    listed = run("coupling", FAULTS / "table.yaml", "--mu", 20, *sets(f"coupling.file={FAULTS / name}.csv")).stdout
    assert float(listed.splitlines()[1].split(",")[1]) == pytest.approx(0.66, rel=1e-9)
