"""The manual's walk-throughs run as they are printed, apart from Pythia's commands, and give what they show."""
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from cli import BUILD, ROOT, rows, write

# validation/package.sh runs the installed pages with the installed program.
PREFIX = os.environ.get("DARKSHOWER_INSTALLED")
PROGRAMS = Path(PREFIX, "bin") if PREFIX else BUILD
MANUAL = Path(PREFIX, "share/doc/darkshower/docs") if PREFIX else ROOT / "docs"
PACKAGES = Path(PREFIX, "lib/python3/dist-packages") if PREFIX else BUILD / "python"
needs_module = pytest.mark.skipif(
    not PREFIX and not list(PACKAGES.glob("darkshower/_core.*.so")), reason="this build has no Python module"
)


def walk_through(name):
    """Its output, and the lines that the page shows of it."""
    page = (MANUAL / f"tutorial-{name}.md").read_text()
    paths = {"PATH": f"{PROGRAMS}:{os.environ['PATH']}", "PYTHONPATH": str(PACKAGES)}
    done = subprocess.run(
        [ROOT / "validation/walk_through.sh", write("page.md", page.replace("/usr/bin/python3", sys.executable))],
        env={**os.environ, **paths, "DARKSHOWER_PYTHON": sys.executable},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    shown = "".join(re.findall(r"```text\n(.*?)```", page.split("<!-- needs Pythia -->")[0], flags=re.S)).splitlines()
    assert shown
    return done.stdout, shown


def test_every_walk_through_is_run_here():
    assert sorted(page.stem for page in MANUAL.glob("tutorial-*.md")) == [
        f"tutorial-{name}" for name in ("compare", "lhc", "python", "tagger")
    ]


def test_comparing_two_theories():
    output, shown = walk_through("compare")
    assert [line for line in shown if line not in output] == []
    assert Path("compare/results/index.html").exists()
    assert [point["events"] for point in rows("compare/results/summary.csv")] == ["20000", "20000"]
    for scan, wider in (("results", "CW"), ("same_alpha", "QL")):
        girths = {point["case"]: float(point["jet_girth_mean"]) for point in rows(f"compare/{scan}/summary.csv")}
        assert max(girths, key=girths.get) == wider


def test_taking_a_search_into_the_window():
    output, shown = walk_through("lhc")
    assert [line for line in shown if line not in output] == []
    assert Path("lhc/window.cmnd").read_text().startswith(Path("lhc/card.cmnd").read_text() + "Init:plugins")


@needs_module
def test_training_a_tagger():
    output, shown = walk_through("tagger")
    assert [line for line in shown if line not in output and "network" not in line] == []
    network, counting = map(float, re.findall(r"ROC area of .*: ([\d.]+)", output))
    assert network == pytest.approx(float(shown[-2].split()[-1]), abs=0.02) and network > counting + 0.03
    assert Path("tagger/roc.png").read_bytes().startswith(b"\x89PNG")


@needs_module
def test_from_couplings_to_an_own_observable_in_python():
    output, shown = walk_through("python")
    assert [line for line in shown if line not in output] == []
    assert Path("couplings.png").read_bytes().startswith(b"\x89PNG") and Path("share.pdf").exists()
    assert "leading_share" in Path("comparison/index.html").read_text()
