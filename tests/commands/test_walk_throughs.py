"""The manual's walk-throughs run as they are printed, apart from Pythia's commands, and give what they show."""
import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from cli import BUILD, ROOT, generate, rows, sets, write
from samples import TABLES, needs_hdf5

# validation/package.sh runs the installed pages with the installed program.
PREFIX = os.environ.get("DARKSHOWER_INSTALLED")
PROGRAMS = Path(PREFIX, "bin") if PREFIX else BUILD
MANUAL = Path(PREFIX, "share/doc/darkshower/docs") if PREFIX else ROOT / "docs"


def walk_through(name):
    """Its output, and the lines that the page shows of it."""
    page = (MANUAL / f"tutorial-{name}.md").read_text()
    done = subprocess.run(
        [ROOT / "validation/walk_through.sh", write("page.md", page.replace("/usr/bin/python3", sys.executable))],
        env={**os.environ, "PATH": f"{PROGRAMS}:{os.environ['PATH']}"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    shown = "".join(re.findall(r"```text\n(.*?)```", page.split("<!-- needs Pythia -->")[0], flags=re.S)).splitlines()
    assert shown
    return done.stdout, shown


def test_every_walk_through_is_run_here():
    assert sorted(page.stem for page in MANUAL.glob("tutorial-*.md")) == [
        f"tutorial-{name}" for name in ("compare", "lhc", "tagger")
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


@needs_hdf5
def test_training_a_tagger():
    output, shown = walk_through("tagger")
    assert [line for line in shown if line not in output and "network" not in line] == []
    network, counting = map(float, re.findall(r"ROC area of .*: ([\d.]+)", output))
    assert network == pytest.approx(float(shown[-2].split()[-1]), abs=0.02) and network > counting + 0.03
    assert Path("tagger/roc.png").read_bytes().startswith(b"\x89PNG")


@needs_hdf5
@pytest.mark.parametrize("size", [3, 60])
def test_the_examples_arrays_hold_the_hardest_constituents_of_each_leading_jet(size):
    generate(*TABLES, *sets("analysis.jets={algorithm: antikt, min_pt: 30}"))
    example = runpy.run_path(str(ROOT / "examples/train_tagger.py"))
    constituents, jets, weights = example["leading_jets"](Path("out/particles.h5"), size)
    leading = [jet for jet in rows("out/jets.csv") if jet["jet"] == "1"]
    assert constituents.shape == (len(leading), size, 4) and 0 < len(weights) == len(leading) < 300
    assert jets == pytest.approx(np.array([[float(jet[key]) for key in ("px", "py", "pz", "e")] for jet in leading]))
    counts = [min(size, float(jet["jet_constituents"])) for jet in leading]
    assert list(np.count_nonzero(constituents[..., 3], axis=1)) == counts
    assert np.all(np.diff(np.hypot(constituents[..., 0], constituents[..., 1])) <= 0)
    assert np.allclose(constituents.sum(axis=1), jets) == (size == 60)
    features = example["features"](constituents, jets)
    assert list(features[..., 0].sum(axis=1)) == counts and not features[constituents[..., 3] == 0].any()
    assert np.isfinite(features).all() and np.median(features[:, 0, -1]) < 0.2
