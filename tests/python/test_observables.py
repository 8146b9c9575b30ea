"""A user's function is measured as a built-in observable is."""
import threading
from pathlib import Path

import numpy as np
import pytest

import darkshower as ds
from cli import ROOT, files, refused, rows, run
from theories import COUNT_BINS, CW, HADRONS, SCAN, as_file, own_count


def c_parameter(batch):
    momenta = np.stack([batch.px, batch.py, batch.pz])
    size = np.linalg.norm(momenta, axis=0)
    squares = sum(batch.sum_per_event(a * b / size) ** 2 for a in momenta for b in momenta)
    return 1.5 * (1 - squares / batch.sum_per_event(size) ** 2)


def jet_ptd(batch):
    return np.sqrt(batch.sum_per_jet(batch.e**2)) / batch.jets.e


def assert_same_measurement(own, built_in):
    assert own.entries == built_in.entries > 0 and list(own.variations) == list(built_in.variations)
    assert (own.mean, own.error) == pytest.approx((built_in.mean, built_in.error), rel=1e-9)
    assert own.band == pytest.approx(built_in.band, rel=1e-9)
    assert np.array_equal(own.histogram.values(), built_in.histogram.values())
    assert np.array_equal(own.histogram.density_band, built_in.histogram.density_band)


@pytest.mark.parametrize("settings, threads", [(CW, 1), (HADRONS, 2)])
def test_built_in_observables_written_in_numpy_have_the_same_mean_error_and_band(settings, threads):
    # No edge is at 0 or 1, where two partons and a lone constituent lie.
    bins = {"from": -0.05, "to": 1.1, "bins": 7}
    functions = {"c_parameter": c_parameter, "jet_ptd": jet_ptd}
    built_in = {"analysis": {"observables": list(functions), "binning": dict.fromkeys(functions, bins)}}
    own = {f"own_{name}": ds.Observable(function, bins) for name, function in functions.items()}
    result = ds.generate({**settings, **built_in, "run.uncertainty": True}, own, threads=threads)
    for name in functions:
        assert len(result[name].variations) >= 5
        assert_same_measurement(result[f"own_{name}"], result[name])


def test_the_threads_change_nothing_and_the_function_runs_in_the_callers():
    callers = set()

    def counted(batch):
        callers.add(threading.get_ident())
        return batch.count

    own = {"mine": ds.Observable(counted, COUNT_BINS, version="1")}
    assert ds.generate(CW, own, threads=1) == ds.generate(CW, own, threads=2)
    assert callers == {threading.get_ident()}


@pytest.mark.filterwarnings("ignore::darkshower.RunWarning")
def test_weights_enter_as_they_do_for_a_built_in_observable():
    changes = {"process.file": ROOT / "tests/faults/weights_carry_cross_section.lhe"}
    own = {"mine": ds.Observable(lambda batch: batch.jets.e, [0, 1e4], per="jet")}
    result = ds.generate(ROOT / "tests/faults/lhe.yaml", own, changes=changes)
    assert len(set(next(ds.events(ROOT / "tests/faults/lhe.yaml", changes=changes)).weight)) > 1
    assert result["mine"].mean == pytest.approx(np.average(*weighted_jets(changes)), rel=1e-12)


def weighted_jets(changes):
    (batch,) = ds.events(ROOT / "tests/faults/lhe.yaml", changes=changes)
    return batch.jets.e, 0, batch.weight[batch.jets.event_index]


def test_nan_infinite_and_masked_values_give_no_entry():
    own = {
        "nan": ds.Observable(lambda batch: np.where(batch.number % 7, np.nan, batch.number), [0, 1000]),
        "infinite": ds.Observable(lambda batch: np.where(batch.number % 7, np.inf, batch.number), [0, 1000]),
        "masked": ds.Observable(lambda batch: np.ma.array(batch.number, mask=batch.number % 7), [0, 1000]),
    }
    result = ds.generate(CW, own)
    assert [(result[name].entries, result[name].mean) for name in own] == [(100, 353.5)] * 3


def test_it_selects_events_and_enters_the_tables():
    settings = {**CW, "output.event_table": True}
    own = ds.generate({**settings, "analysis.select.mine.min": 20}, own_count(), "own")
    built_in = ds.generate({**settings, "analysis.select.n_partons.min": 20}, out="built_in")
    assert 0 < own["efficiency"].mean == built_in["efficiency"].mean < 1
    assert [row["mine"] for row in rows("own/events.csv")] == [row["n_partons"] for row in rows("built_in/events.csv")]


def test_shards_merge_and_a_run_extends():
    settings = {**CW, "run.uncertainty": ["cutoff"]}
    whole = ds.generate(settings, own_count())
    for shard in (1, 2):
        ds.generate(settings, own_count(), f"part{shard}", shard=f"{shard}/2")
    run("merge", "part1", "part2", "--out", "merged")
    assert_same_measurement(ds.load("merged")["mine"], whole["mine"])
    ds.generate({**settings, "run.events": 300}, own_count(), "grown")
    assert_same_measurement(ds.generate(settings, own_count(), "grown", extend=True)["mine"], whole["mine"])
    ds.generate(settings, {"mine": ds.Observable(lambda batch: batch.count + 1, COUNT_BINS)}, "other", shard="2/2")
    refused("merge", "part1", "other", "--out", "mixed", saying="analysis.define.mine.version")


def test_a_scan_resumes_only_with_the_same_function():
    def scaled(factor):
        return {"mine": ds.Observable(lambda batch: factor * batch.count, COUNT_BINS)}

    first = ds.scan(SCAN, "out", observables=scaled(1), report=False)
    written = [path.stat().st_mtime_ns for path in Path("out").glob("*/result.json")]
    ds.scan(SCAN, "out", observables=scaled(1), report=False)
    assert written == [path.stat().st_mtime_ns for path in Path("out").glob("*/result.json")] and len(written) == 2
    assert list(ds.scan(SCAN, "out", observables=scaled(2), report=False)["mine_mean"]) == list(2 * first["mine_mean"])


def test_the_version_follows_what_a_function_uses_and_not_where_it_stands():
    def version(text):
        names = {"np": np, "__name__": "__main__"}
        exec(text, names)
        own = {"mine": ds.Observable(names["f"], [0, 1])}
        return ds.generate({**CW, "run.events": 1}, own).settings["analysis"]["define"]["mine"]["version"]

    text = "CUT = np.array([1.])\ndef g(x): return np.sqrt(x) + 2\ndef f(b, n=3): return g(b.count) * n > CUT"
    assert version(text) == version("# Moved.\n\n" + text) == version("count = sqrt = b = 7\n" + text)
    changes = [("[1.]", "[5.]"), ("sqrt", "log"), ("+ 2", "+ 4"), ("n=3", "n=4"), (">", "<")]
    assert len({version(text), *(version(text.replace(*change)) for change in changes)}) == 6


def test_the_command_says_that_it_lacks_the_function_but_draws_its_results():
    result = ds.generate({**CW, "analysis.observables": "none"}, own_count(), "out")
    refused("generate", as_file(result.settings), "--out", "again", saying="needs its function")
    assert ds.generate(result.settings, own_count()) == result
    run("report", "out", "--out", "report")
    assert Path("report/figures/distribution_mine.pdf").exists()


@pytest.mark.parametrize("threads", [1, 2])
def test_an_exception_ends_the_run_with_that_error_and_whole_events(threads):
    fault = ZeroDivisionError("mine")

    def failing(batch):
        if batch.number[-1] > 3000:
            raise fault
        return batch.count

    own = {"mine": ds.Observable(failing, COUNT_BINS)}
    before = threading.active_count(), len(list(Path("/proc/self/task").glob("*")))
    with pytest.raises(ZeroDivisionError) as raised:
        ds.generate({**CW, "run.events": 10**9, "output.event_table": True}, own, "out", threads)
    assert raised.value is fault and raised.traceback[-1].name == "failing"
    assert before == (threading.active_count(), len(list(Path("/proc/self/task").glob("*"))))
    with pytest.warns(ds.RunWarning, match="partial"):
        kept = ds.load("out")
    assert 0 < kept.events == kept["mine"].entries == len(rows("out/events.csv")) <= 3000
    with pytest.raises(ZeroDivisionError):
        ds.scan({**SCAN, "run.events": 10**9}, threads=threads, observables=own)


@pytest.mark.parametrize("per", [None, "event"])
def test_a_failure_at_the_first_batch_keeps_an_earlier_result(per):
    ds.generate({**CW, "output.event_table": True}, out="out")
    before = files("out")
    with pytest.raises(AttributeError):
        ds.generate(CW, {"mine": ds.Observable(lambda batch: batch.absent, [0, 1], per=per)}, "out", force=True)
    assert files("out") == before


@pytest.mark.parametrize(
    "function, per, saying",
    [
        (lambda batch: batch.e, None, r"returned \d+ values: .* events or .* jets"),
        (lambda batch: batch.jets.e, "event", "pass per='jet'"),
        (lambda batch: batch.count[:10], None, "returned 10 values"),
        (lambda batch: None, None, "returned None"),
        (lambda batch: batch.e.sum(), None, "returned"),
        (lambda batch: batch.count * 1j, None, "complex"),
        (lambda batch: batch.count * 1e200, None, "beyond the limit"),
        (lambda batch: batch.count[:, None], None, "shape"),
    ],
)
def test_a_wrong_answer_is_an_error(function, per, saying):
    with pytest.raises(ds.InputError, match=f"observables: mine: .*{saying}"):
        ds.generate(CW, {"mine": ds.Observable(function, [0, 1], per=per)})


@pytest.mark.parametrize(
    "name, bins, saying",
    [
        ("jet_mass", [0, 1], "built-in"),
        ("a.b", [0, 1], "cannot name"),
        ("../x", [0, 1], "cannot name"),
        ("Mine", [0, 1], "lower case"),
        ("mine", [1, 0], "binning.mine"),
    ],
)
def test_a_wrong_name_or_binning_is_an_error(name, bins, saying):
    with pytest.raises(ds.InputError, match=saying):
        ds.generate(CW, {name: ds.Observable(lambda batch: batch.count, bins)})
