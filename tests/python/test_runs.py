"""Runs and scans give the command's numbers and files."""
import io
import os
import pickle
import signal
import sys
import threading
from pathlib import Path

import numpy as np
import pandas
import pytest

import darkshower as ds
from cli import ROOT, files, result, run, wait_for
from collisions import run_file
from programs import module
from theories import CW, FEW, HADRONS, SCAN, as_file, own_count, script

BANDS = {"run.uncertainty": True}


@pytest.mark.parametrize("settings", [CW, {**HADRONS, **BANDS, "run.seed": 7}])
def test_a_seed_gives_the_commands_result_on_any_threads_and_no_file(settings):
    one, two = (ds.generate(settings, threads=threads) for threads in (1, 2))
    assert os.listdir() == []
    run("generate", as_file(settings), "--out", "out")
    assert one.data == two.data == result("out") and ds.load("out") == one == pickle.loads(pickle.dumps(one))
    stored = one.data["observables"]["jet_mass"]
    assert (one["jet_mass"].mean, one["jet_mass"].error) == (stored["mean"], stored["error"])
    assert one["jet_mass"].band == (tuple(stored["band"]) if "hadrons" in settings else None)
    assert "700 events, Nc = 3, Nf = 12" in repr(one) and f"{stored['mean']:.4g} +- " in repr(one["jet_mass"])
    with pytest.raises(KeyError, match="jet_mass"):
        one["jet_mas"]


def test_a_folder_gets_the_commands_files():
    settings = {**CW, **FEW, **BANDS, "output": {"jet_table": True, "variations": True, "quark_code_offset": 4910100}}
    run("generate", as_file(settings), "--out", "out", "--hepmc", "out/events.hepmc")
    Path("out").rename("command")
    ds.generate(settings, out="out", threads=2, hepmc="out/events.hepmc")
    assert files("out") == files("command") and len(files("out")) > 10
    with pytest.raises(ds.InputError, match="force"):
        ds.generate(CW, out="out")
    with pytest.warns(ds.RunWarning, match="not written"):
        ds.generate(settings)


def test_a_scan_is_the_commands_with_its_report_and_gives_pandas_its_summary():
    settings = {**SCAN, "run.uncertainty": ["cutoff"]}
    in_memory = ds.scan(settings, threads=1)
    assert os.listdir() == []
    stored = ds.scan(settings, "out", threads=2)
    run("scan", as_file(settings), "--out", "command")
    assert files("out") == files("command") and Path("out/index.html").exists()
    summary = pandas.read_csv("command/summary.csv", float_precision="round_trip").dropna(axis=1, how="all")
    for scan in (in_memory, stored, ds.load("command")):
        frame = pandas.DataFrame(scan)
        pandas.testing.assert_frame_equal(frame[summary.columns], summary, check_dtype=False, check_exact=True)
        assert list(frame["label"]) == ["QL", "CW"] and "CW: done" in repr(scan)
        assert scan.results["CW"].data == result(Path("command", scan["folder"][1]))


def test_a_scan_lists_an_impossible_point_and_goes_on():
    with pytest.warns(ds.RunWarning, match="impossible"):
        scan = ds.scan({**CW, **FEW, "scan": {"grid": {"shower.cutoff": [0.1, 2]}}})
    assert list(scan["status"]) == ["impossible", "done"] and len(scan.results) == 1
    assert np.isnan(scan["jet_mass_mean"]).tolist() == [True, False]


def test_shards_of_a_scan_with_an_own_observable_merge():
    for shard in (1, 2):
        ds.scan(SCAN, f"part{shard}", observables=own_count(), shard=f"{shard}/2")
    run("merge", "part1", "part2", "--out", "merged", "--no-report")
    assert ds.load("merged")["mine_mean"] == pytest.approx(ds.scan(SCAN)["n_partons_mean"], rel=1e-12)


@pytest.mark.filterwarnings("ignore::darkshower.RunWarning")
def test_stored_results_of_earlier_releases_load_whole():
    stored = list((ROOT / "tests/stored").rglob("result.json"))
    assert stored
    for path in stored:
        loaded = ds.load(path.parent)
        for name, expected in result(path.parent)["observables"].items():
            assert loaded[name].entries == expected["entries"]
            assert loaded[name].histogram.values().sum() == pytest.approx(sum(expected["histogram"]["sumw"]))
    for path in (ROOT / "tests/stored").rglob("scan.json"):
        assert all(point.events > 0 for point in ds.load(path.parent).results.values())


def test_a_histogram_holds_what_numpy_counts():
    edges = [0, 10, 15, 20, 40]
    measured = ds.generate({**CW, **BANDS, "analysis.binning.n_partons": edges})
    histogram = measured["n_partons"].histogram
    counts, _ = np.histogram(np.concatenate([batch.count for batch in ds.events(CW)]) + 0.5, edges)
    assert list(histogram.values()) == list(histogram.variances()) == list(histogram.counts()) == list(counts)
    assert list(histogram.axes[0]) == list(zip(edges, edges[1:])) and histogram.axes[0][-1] == (20, 40)
    assert histogram.density == pytest.approx(counts / 700 / np.diff(edges))
    low, high = measured["jet_mass"].histogram.density_band
    assert np.all(low <= measured["jet_mass"].histogram.density) and np.any(low < high)
    plane = measured["lund_plane"].histogram
    assert plane.values().shape == tuple(map(len, plane.axes))
    assert plane.values().sum() == measured["lund_plane"].entries


def test_histograms_follow_the_uhi_protocol():
    module("uhi")
    from uhi.numpy_plottable import ensure_plottable_histogram

    for measurement in ds.generate(CW).values():
        assert ensure_plottable_histogram(measurement.histogram) is measurement.histogram


@pytest.mark.filterwarnings("ignore::darkshower.RunWarning")
def test_pythias_collisions_are_the_commands():
    path = Path("run.yaml")
    path.write_text(run_file(events=20, lines={"PartonLevel:MPI": "off"}))
    missing = ds.Observable(lambda b: np.hypot(b.sum_per_event(b.px), b.sum_per_event(b.py)), [0, 1e4])
    own = ds.generate(path, {"mine": missing}, threads=2)
    run("generate", path, "--out", "out")
    assert own["mine"].mean == pytest.approx(own["missing_pt"].mean, rel=1e-12)
    assert own.data["observables"]["mt"] == result("out")["observables"]["mt"]


def test_other_threads_run_during_a_call():
    """The run ends only once this thread has seen it begin."""
    seen = threading.Event()
    errors = []

    class Bar(io.StringIO):
        def write(self, text):
            if seen.is_set() and "%" in text:
                raise InterruptedError
            return super().write(text)

    def generate():
        try:
            ds.generate({**CW, "run.events": 10**12}, threads=1, progress=True)
        except InterruptedError as error:
            errors.append(error)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "stderr", Bar())
        thread = threading.Thread(target=generate)
        thread.start()
        wait_for(lambda: "events/s" in sys.stderr.getvalue())
        seen.set()
        thread.join()
    assert len(errors) == 1


def test_there_is_no_bar_unless_someone_watches(capfd):
    ds.generate({**CW, "run.events": 30000})
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    "call",
    [
        "ds.generate(long, out='out', progress=True)",
        "ds.scan({**long, 'scan': {'grid': {'run.seed': [1, 2]}}}, progress=True)",
        "ds.scan({**long, 'scan': {'grid': {'run.seed': [1, 2]}}}, 'out', progress=True)",
        "sum(map(len, ds.events(long, progress=True)))",
    ],
)
def test_ctrl_c_stops_a_call_and_python_goes_on(call):
    child = script(
        f"long = {{**CW, 'run.events': 10**12}}\ntry: {call}\nexcept KeyboardInterrupt: print(ds.generate(CW).events)",
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while "events/s" not in child.stderr.readline():
        assert child.poll() is None
    child.send_signal(signal.SIGINT)
    assert child.communicate(timeout=300)[0] == "700\n"
    if "'out'" in call:
        with pytest.warns(ds.RunWarning, match="partial"):
            assert ds.load("out").partial
