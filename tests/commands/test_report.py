import json
import os
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import pytest
from matplotlib import image
from scipy import stats

from cli import generate, rows, run, sets, write

LABELS = [
    '<script>document.title="ran"</script><img src=x onerror=alert(1)>',
    r"=SUM(A1) $\frac$ ../../up",
    "_λ; `touch made`",
]
SCAN = f"""\
theory: {{nc: 3, nf: 3}}
coupling: {{lambda: 1}}
shower: {{cutoff: 2}}
process: {{energy: 100}}
run: {{events: 200}}
analysis: {{observables: [n_partons, lund_plane]}}
scan:
  cases: {json.dumps({label: {"run.seed": seed} for seed, label in enumerate(LABELS)}, ensure_ascii=False)}
  grid: {{theory.nf: [6, 12], process.energy: [50, 100]}}
"""


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data

    def values(self, tag, attribute):
        return [attributes[attribute] for name, attributes in self.tags if name == tag]


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    run("scan", write(folder / "scan.yaml", SCAN), "--out", "out", cwd=folder)
    assert sorted(path.name for path in folder.iterdir()) == ["out", "scan.yaml"]
    return folder / "out"


def assert_whole_and_inert(page):
    assert not [tag for tag, _ in page.tags if tag in ("script", "link", "iframe")]
    assert all(source.startswith("data:image/png") for source in page.values("img", "src"))
    for text in [
        *LABELS,
        "Couplings",
        "n_partons (not infrared safe), with ratios",
        "Ranking",
        "Means against theory.nf",
        "Heat maps",
        "Lund planes",
        "Event displays",
        "ROC area",
    ]:
        assert text in page.text


def test_the_page_is_self_contained_with_a_pdf_for_each_figure(report):
    page = Page((report / "index.html").read_text())
    assert_whole_and_inert(page)
    pdfs = [link for link in page.values("a", "href") if link.endswith(".pdf")]
    assert len(set(pdfs)) == len(page.values("img", "src")) > 10
    assert all((report / link).read_bytes().startswith(b"%PDF") for link in pdfs)
    others = [link for link in page.values("a", "href") if not link.startswith("#") and link not in pdfs]
    assert others == [link.replace(".pdf", ".csv") for link in pdfs] and all(rows(report / link) for link in others)


def test_the_page_gives_a_qcd_like_theory_no_fixed_point(report):
    first = rows(report / "summary.csv")[0]
    assert first["regime"] == "qcd_like" and float(first["alpha_star"]) < 0
    assert f"{float(first['alpha_star']):.4g}" not in Page((report / "index.html").read_text()).text


def test_labels_stay_text_in_tables_and_folder_names(report):
    points = rows(report / "summary.csv")
    assert [point["case"] for point in points[::4]] == [LABELS[0], "'" + LABELS[1], LABELS[2]]
    drawn = {row["point"].split(", nf")[0] for row in rows(report / "figures/couplings.csv")}
    assert drawn == {LABELS[0], "'" + LABELS[1], LABELS[2]}
    assert all(
        point["folder"].replace("_", "").replace(".", "").isalnum() and ".." not in point["folder"] for point in points
    )


@pytest.mark.skipif(not shutil.which("chromium"), reason="chromium is not installed")
def test_the_page_in_a_browser(report, tmp_path):
    flags = [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND",
        f"--user-data-dir={tmp_path}/profile",
        "--window-size=1300,3000",
        f"--screenshot={tmp_path}/page.png",
        "--dump-dom",
    ]
    if os.geteuid() == 0:
        flags.append("--no-sandbox")
    dom = subprocess.check_output(["chromium", *flags, (report / "index.html").as_uri()], text=True, timeout=120)
    assert "<title>darkshower report</title>" in dom
    assert_whole_and_inert(Page(dom))
    pixels = image.imread(tmp_path / "page.png")
    # Only figures are orange.
    assert (pixels[..., 0] - pixels[..., 2] > 0.5).sum() > 200


def test_runs_and_analysed_events_are_ranked_by_the_roc_area():
    few = sets("analysis.observables=[n_partons, x_max]", "output.event_table=on")
    generate(*few, *sets("theory.nf=13"), out="weak")
    generate("--hepmc", "events.hepmc", "--seed", 2)
    run("analyse", "events.hepmc", "--out", "strong", *few)
    assert "n_partons" in run("report", "weak", "strong", "--out", "report").stdout
    areas = {row["observable"]: float(row["roc_area"]) for row in rows("report/separation.csv")}
    counts = [[int(row["n_partons"]) for row in rows(f"{folder}/events.csv")] for folder in ("strong", "weak")]
    assert list(areas) == sorted(["n_partons", "x_max"], key=lambda name: -abs(areas[name] - 0.5))
    assert areas["n_partons"] == pytest.approx(stats.mannwhitneyu(*counts).statistic / 300**2)
    assert "strong against weak" in Path("report/index.html").read_text()


def test_without_matplotlib_the_numbers_are_still_written():
    done = run("scan", write("scan.yaml", SCAN), "--out", "out", env={**os.environ, "DARKSHOWER_PYTHON": "/bin/false"})
    assert "python3-matplotlib" in done.stderr
    assert len(rows("out/summary.csv")) == 12 and rows("out/separation.csv")
    assert not Path("out/index.html").exists()
