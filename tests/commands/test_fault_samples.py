"""The files of tests/faults, each written after a public file or a bug report, give their right values."""
import pytest

from cards import CLAIM, advice, imported, imported_file
from cli import ROOT, generate, hepmc_events, refused, result, run, sets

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
        ("closed_channel.cmnd", {"type": "qq", "spin": "0"}, ""),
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


def card(name, *flags):
    return imported_file(FAULTS / name, "--hadrons", *flags)


def test_scan_points():
    _, text, messages = card("scan_points.py.txt")
    assert "4900023:m0 (400, 900, 2500), HiddenValley:Lambda (2, 5, 8), HiddenValley:pTminFSR (2.4, 6, 9.6)" in messages
    assert CLAIM not in text
    values, text, messages = card("scan_points.py.txt", *advice(messages, 900, 5, 6))
    assert (values["energy"], values["lambda"], values["cutoff"], messages) == ("900", "5", "6", "") and CLAIM in text


def test_spectrum_file():
    values, _, messages = card("spectrum_file.cmnd")
    assert [values[key] for key in ("energy", "quark_mass", "pion_mass", "rho_mass")] == ["3000", "12", "25", "30"]
    assert "4900023:m0 is 3000, not 1000" in messages
    assert card("spectrum_file.cmnd", *advice(messages))[0]["energy"] == "1000"


def test_header_mass():
    text = card("header_mass.cmnd")[1]
    config = generate(*sets("process.type=lhe", f"process.file={FAULTS}/header_mass.lhe"), content=text)[
        "config"
    ]
    assert (config["theory"]["quark_mass"], config["hadrons"]["constituent_mass"]) == (10, 10)


def test_leftover_zprime():
    values, text, messages = card("leftover_zprime.cmnd")
    assert "energy" not in values and CLAIM not in text and "process.energy is for you to set" in messages


def test_clock_seed():
    values, _, messages = card("clock_seed.cmnd")
    assert "seed" not in values and "give each job its own --seed" in messages


@pytest.mark.parametrize(
    "name, values, key, expected", [("blank_value.cmnd", [0], "energy", "125"), ("after_subrun.cmnd", [], "nf", "2")]
)
def test_the_advice_of_a_refusal_works(name, values, key, expected):
    message = run("import-pythia", FAULTS / name, "--hadrons", status=2).stderr
    found, text, _ = card(name, *advice(message, *values))
    assert found[key] == expected and CLAIM in text


@pytest.mark.parametrize("name", ["q_squared", "inverse_alpha", "pt_in_tev", "error_column", "step_at_threshold"])
def test_table(name):
    listed = run("coupling", FAULTS / "table.yaml", "--mu", 20, *sets(f"coupling.file={FAULTS / name}.csv")).stdout
    assert float(listed.splitlines()[1].split(",")[1]) == pytest.approx(0.66, rel=1e-9)
