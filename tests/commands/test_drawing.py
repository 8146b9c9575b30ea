"""Drawing on several cores, which must not show in a figure."""
import os
import pty
import re
import sys
from pathlib import Path

import pytest

from cli import PROGRAM, ROOT, files, run, write

sys.path.insert(0, str(ROOT / "apps/python/darkshower"))
from _plotter.workers import as_made  # noqa: E402

SCAN = """\
theory: {nc: 3, confinement_scale: 1}
process: {energy: 100}
run: {events: 200}
analysis: {observables: [c_parameter, ln_y23, jet_mass, lund_plane]}
scan:
  cases:
    QL: {theory.nf: 3}
    CW: {theory.nf: 12, coupling.lambda: 100}
"""


def test_a_report_is_the_same_on_one_core_and_on_two():
    for threads in (1, 2):
        done = run("scan", write("scan.yaml", SCAN), "--out", threads, "--threads", threads)
        assert "\r" not in done.stderr
    assert len(list(Path("1/figures").glob("*.pdf"))) >= 6
    assert files("1/figures") == files("2/figures")
    assert Path("1/index.html").read_bytes() == Path("2/index.html").read_bytes()


def test_on_a_terminal_a_bar_counts_the_figures_of_a_scan():
    shown = bytearray()

    def keep(terminal):
        text = os.read(terminal, 4096)
        shown.extend(text)
        return text

    assert pty.spawn([PROGRAM, "scan", str(write("scan.yaml", SCAN)), "--out", "out"], keep) == 0
    figures = len(list(Path("out/figures").glob("*.pdf")))
    assert f" {figures} figures to make" in shown.decode()
    shares = [int(share) for share in re.findall(r"(\d+)%  \S+ figures/s", shown.decode())]
    assert len(shares) == figures and shares == sorted(shares) and shares[-1] == 100


def test_workers_give_each_task_its_own_result():
    assert sorted(as_made(lambda task: task**2, range(10), 3)) == [(task, task**2) for task in range(10)]


@pytest.mark.parametrize("fail, error", [(lambda _: open("absent"), FileNotFoundError), (os._exit, ChildProcessError)])
def test_a_worker_that_fails_ends_the_work(fail, error):
    with pytest.raises(error):
        list(as_made(fail, [1, 2, 3], 2))
