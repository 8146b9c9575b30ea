import io
import os
import re
import subprocess
import sys
from pathlib import Path

import matplotlib
import pytest
from matplotlib.figure import Figure

import darkshower as ds
from cli import ROOT, files, run, write
from theories import SCAN, own_count

BANDS = {**SCAN, "run.uncertainty": ["cutoff", "scale_up"]}


def test_results_in_memory_give_the_commands_report():
    for case in ("QL", "CW"):
        ds.generate(SCAN, out=case, case=case)
    run("report", "QL", "CW", "--out", "command")
    ds.report({case: ds.generate(SCAN, case=case) for case in ("QL", "CW")}, "out")
    assert files("out") == files("command") and Path("out/index.html").exists()
    assert ds.report(["QL", ds.load("CW")]).tables["summary"]["case"].tolist() == ["QL", "CW"]


def test_an_own_observable_gets_the_rank_and_the_figures_of_a_built_in_one():
    report = ds.report(ds.scan(BANDS, observables=own_count()))
    ranks = report.tables["separation"]
    assert sorted(ranks["observable"]) == ["mine", "n_partons"] and report.conclusion in repr(report)
    for column in ("roc_area", "roc_low", "roc_high", "verdict"):
        assert ranks[column][0] == ranks[column][1]
    own, built_in = (report.figures[f"distribution_{name}"] for name in ("mine", "n_partons"))
    assert isinstance(own, Figure) and len(own.axes[0].get_children()) == len(built_in.axes[0].get_children())
    assert os.listdir() == []


def test_bins_that_miss_most_values_are_warned_of():
    own = {"mine": ds.Observable(lambda batch: batch.count, [0, 1, 2, 3])}
    with pytest.warns(ds.RunWarning, match="most entries of mine lie outside its bins"):
        assert "n_partons" not in "".join(ds.report(ds.scan(SCAN, observables=own)).warnings)


def test_figures_leave_the_users_style_alone_and_keep_their_own():
    with matplotlib.rc_context({"font.size": 31, "pdf.fonttype": 3}):
        before = dict(matplotlib.rcParams)
        figure = ds.report(ds.scan(SCAN)).figures["couplings"]
        saved = io.BytesIO()
        figure.savefig(saved, format="pdf")
        assert dict(matplotlib.rcParams) == before
    assert figure.axes[0].xaxis.label.get_size() < 12 and b"/Type3" not in saved.getvalue()
    assert figure._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "label, shown",
    [
        (r"count $N_\mathrm{p}$ [GeV]", r"count $N_\mathrm{p}$ [GeV]"),
        (r"$\nonsense{$", r"\$\nonsense{\$ $x$"),
        ("5 $ <b>", r"5 \$ <b> $x$"),
    ],
)
def test_a_label_is_a_formula_only_if_it_is_a_sound_one(label, shown):
    report = ds.report(ds.scan(SCAN, observables=own_count(label=label)))
    assert shown in [axes.get_xlabel() for axes in report.figures["distribution_mine"].axes]


def test_a_label_stays_text_on_the_page_and_users_files_stay():
    scan = ds.scan({**SCAN, "analysis.observables": "none"}, observables=own_count(label='<script>"$'))
    write("out/index.html", "mine")
    with pytest.raises(ds.InputError, match="index.html"):
        ds.report(scan, "out")
    assert files("out") == {Path("index.html"): b"mine"}
    ds.report({"<i>a</i>": scan, "b": scan.results["QL"]}, "out", force=True)
    assert not re.search('<script>"|<i>a', Path("out/index.html").read_text())


def test_mypy_passes_a_users_script_and_finds_its_faults():
    page = (ROOT / "docs/tutorial-python.md").read_text() + (ROOT / "docs/python.md").read_text()
    sound = write("sound.py", "".join(re.findall(r"```python\n(.*?)```", page, flags=re.S)))
    wrong = write("wrong.py", "import darkshower as ds\nds.generate({})['a'].mean.upper()\nds.events(3)\n")
    command = [sys.executable, "-m", "mypy", "--strict", "--config-file", ROOT / "mypy.ini", sound, wrong]
    said = subprocess.run(command, capture_output=True, text=True).stdout
    assert re.findall(r"^(\S+:\d+): error", said, flags=re.M) == ["wrong.py:2", "wrong.py:3"], said
