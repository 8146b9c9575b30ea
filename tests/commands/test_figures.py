"""The figures of a report, and the numbers behind them."""
import json
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from matplotlib import image

from cli import ROOT, generate, result, rows, run, sets, write

SCAN = """\
theory: {nc: 3, confinement_scale: 1}
run: {events: 1000, uncertainty: true}
output: {event_table: true}
analysis:
  observables: [c_parameter, ln_y23, jet_mass, jet_girth, jet_width, jet_profile, lund_plane]
  jets: {algorithm: ee_antikt, radius: 0.4, min_energy: 20, leading: 3}
scan:
  cases:
    QL: {theory.nf: 3}
    CW: {theory.nf: 12, coupling.lambda: 100}
  grid: {process.energy: [100, 1000]}
"""
needs_poppler = pytest.mark.skipif(not shutil.which("pdffonts"), reason="poppler-utils is not installed")


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("figures")
    run("scan", write(folder / "scan.yaml", SCAN), "--out", folder / "out")
    return folder / "out"


def folder_of(report, label):
    points = json.loads((report / "scan.json").read_text())["points"]
    return next(report / point["folder"] for point in points if point["label"] == label)


def columns(path, **chosen):
    found = [row for row in rows(path) if chosen.items() <= row.items()]
    numeric = [key for key in found[0] if key not in ("point", "observable", "keeps")]
    return {key: np.array([float(row[key] or "nan") for row in found]) for key in numeric}


def text_of(pdf):
    return re.sub(r"\s", "", subprocess.check_output(["pdftotext", pdf, "-"], text=True))


def test_each_figure_is_a_column_wide_and_has_its_numbers(report):
    figures = sorted((report / "figures").glob("*.pdf"))
    kinds = {path.stem.split("_")[0] for path in figures}
    assert kinds == {"couplings", "distribution", "roc", "mean", "slope", "lund", "event"}
    for path in figures:
        points = float(re.search(rb"/MediaBox \[ 0 0 ([\d.]+)", path.read_bytes())[1])
        assert points / 72 * 2.54 == pytest.approx(8.6, 0.01)
        assert b"/Type3" not in path.read_bytes() and rows(path.with_suffix(".csv"))


@needs_poppler
def test_fonts_are_embedded_and_none_is_type_3(report):
    for path in (report / "figures").glob("*.pdf"):
        fonts = subprocess.check_output(["pdffonts", path], text=True).splitlines()[2:]
        assert fonts and all(re.search(r"TrueType +Identity-H +yes", font) for font in fonts), path


@needs_poppler
def test_a_figure_gives_its_energy_and_jets_and_no_name_from_the_code(report):
    text = text_of(report / "figures/distribution_jet_mass.pdf")
    for part in ("100GeV", "1TeV", "anti-", "R=0.4", "3leadingjets", "dipoleshower", "partons", "SU(3)", "[GeV]"):
        assert part in text
    assert [path.name for path in (report / "figures").glob("*.pdf") if "_" in text_of(path)] == []


@needs_poppler
def test_nothing_is_cut_off_at_the_edge_of_a_figure(report):
    for path in (report / "figures").glob("*.pdf"):
        subprocess.run(["pdftoppm", "-r", "200", "-png", "-singlefile", path, "page"], check=True)
        pixels = image.imread("page.png")
        assert min(pixels[0].min(), pixels[-1].min(), pixels[:, 0].min(), pixels[:, -1].min()) > 0.99, path


def test_a_jet_observable_is_normalised_to_the_jets(report):
    for label in ("QL, energy=100", "CW, energy=1000"):
        stored = result(folder_of(report, label))
        jets = stored["observables"]["jet_mass"]["entries"]
        assert jets == stored["jet_weights"] != 2 * stored["events"]
        drawn = columns(report / "figures/distribution_jet_mass.csv", point=label)
        outside = stored["observables"]["jet_mass"]["histogram"]["underflow"]["counts"]
        assert sum(drawn["value"] * np.log(drawn["x_high"] / drawn["x_low"])) == pytest.approx(1 - outside / jets)
    plane = columns(report / "figures/lund_plane_1.csv")
    stored = result(folder_of(report, "QL, energy=100"))
    emissions = sum(stored["observables"]["lund_plane"]["histogram"]["counts"])
    assert plane["value"].sum() / 4 == pytest.approx(emissions / stored["jet_weights"])


def test_joined_bins_their_errors_bands_and_ratios_are_those_of_the_events(report):
    def density(label, *changes):
        settings = result(folder_of(report, label))["config"]
        generate(*sets("run.uncertainty=false", *changes), content=json.dumps(settings))
        return np.histogram([float(row["ln_y23"] or "nan") for row in rows("out/events.csv")], edges)[0] / 1000 / width

    drawn = columns(report / "figures/distribution_ln_y23.csv", point="CW, energy=1000")
    edges, width = np.append(drawn["x_low"], drawn["x_high"][-1]), drawn["x_high"][0] - drawn["x_low"][0]
    assert width > 0.25
    central = density("CW, energy=1000")
    assert drawn["value"] == pytest.approx(central)
    assert drawn["error"] == pytest.approx(np.sqrt(central * width * (1 - central * width) / 999) / width)
    changes = [["shower.scale_factor=2"], ["shower.scale_factor=0.5"], ["shower.model=nll", "shower.cmw=null"]]
    changes += [["shower.cutoff_factor=2.2"], ["coupling.backend=four_loop"]]
    varied = [central, *(density("CW, energy=1000", *change) for change in changes)]
    assert drawn["band_low"] == pytest.approx(np.min(varied, axis=0))
    assert drawn["band_high"] == pytest.approx(np.max(varied, axis=0))
    shown = np.isfinite(drawn["ratio"])
    assert shown.sum() > 5
    assert drawn["ratio_high"][shown] == pytest.approx(drawn["band_high"][shown] / density("QL, energy=1000")[shown])


def test_a_trend_has_the_means_and_bands_of_its_points(report):
    for row in rows(report / "figures/mean_jet_mass_against_process_energy.csv"):
        stored = result(folder_of(report, row["point"]))["observables"]["jet_mass"]
        expected = [stored["mean"], stored["error"], *stored["band"]]
        assert [float(row[key]) for key in ("mean", "error", "band_low", "band_high")] == pytest.approx(expected)


def test_the_area_under_a_roc_curve_is_the_ranked_one(report):
    ranked = [row for row in rows(report / "separation.csv") if row["point"] == "CW, energy=100" and not row["same_as"]]
    assert len(ranked) == 4
    for row in ranked:
        curve = columns(report / "figures/roc_1_safe.csv", observable=row["observable"])
        kept, mistaken = curve["efficiency"], curve["reference_efficiency"]
        area = np.sum(np.diff(mistaken) * (kept[1:] + kept[:-1]) / 2)
        assert area == pytest.approx(0.5 + abs(float(row["roc_area"]) - 0.5))
        assert np.all(curve["band_low"] <= mistaken) and np.any(curve["band_high"] > mistaken + 0.01)


def test_the_page_opens_with_its_conclusion_and_shows_the_girth_once(report):
    page = (report / "index.html").read_text()
    assert page.index("CW from QL by more than the band in all 2 comparisons") < page.index("<nav>")
    for text in ("The variation that dominates", "this run has no hadrons", "no sign of accuracy", "infrared safe"):
        assert text in page
    assert "<td>jet_girth</td>" in page and "<td>jet_width</td>" not in page and "<td>jet_profile</td>" not in page
    names = [path.stem for path in (report / "figures").glob("*.pdf")]
    assert [name for name in names if "width" in name or "profile" in name] == ["distribution_jet_profile"]


def test_chosen_observables_replace_the_figures_of_an_earlier_report(report):
    shutil.copytree(report, "out")
    run("report", "out", "--out", "out", "--observables", "jet_width", "--reference", "CW")
    names = {path.stem for path in Path("out/figures").iterdir() if not path.stem.startswith(("event", "couplings"))}
    rocs = {"roc_1_chosen_1", "roc_2_chosen_1"}
    trends = {f"{kind}_jet_width_against_process_energy" for kind in ("mean", "slope")}
    assert names == {"distribution_jet_width", *trends, *rocs}
    assert np.isfinite(columns("out/figures/distribution_jet_width.csv", point="QL, energy=100")["ratio"]).any()


def test_runs_with_one_event_no_jet_or_a_wide_label_are_drawn_without_a_complaint():
    few = [*sets("analysis.observables=[c_parameter, jet_mass, lund_plane]"), "--uncertainty"]
    generate(*few, "--events", 1, out="one")
    generate(*few, *sets("analysis.jets.min_energy=200", f"run.label={'W' * 90}"), out="no_jet")
    generate("--no-analysis", "--uncertainty", out="bare")
    assert "Warning" not in run("report", "one", "no_jet", "bare", "--out", "report").stderr
    assert rows("report/figures/distribution_c_parameter.csv")


def test_results_of_release_1_0_are_drawn_per_jet():
    folder = next((ROOT / "tests/stored/format_1/whole").glob("CW_energy_30*"))
    run("report", folder, "--out", "report", "--observables", "jet_mass")
    drawn, stored = columns("report/figures/distribution_jet_mass.csv"), result(folder)["observables"]["jet_mass"]
    in_bins = sum(stored["histogram"]["counts"]) / stored["entries"]
    assert sum(drawn["value"] * (drawn["x_high"] - drawn["x_low"])) == pytest.approx(in_bins)
    assert np.isnan(drawn["band_low"]).all()
