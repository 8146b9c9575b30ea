import gc
import os
import pickle
import sys

import numpy as np
import pytest

import darkshower as ds
from cli import ROOT, run
from programs import module
from samples import datasets, needs_hdf5
from theories import CW, HADRONS, SCAN, as_file, script

LABORATORY = {"analysis.jets": {"algorithm": "antikt", "min_pt": 60}}


def joined(batches):
    """By the names of particles.h5."""
    batches = list(batches)
    getters = {f"events/{name}": lambda b, n=name: getattr(b, n) for name in "number weight count".split()}
    getters |= {f"particles/{name}": lambda b, n=name: getattr(b, n) for name in "px py pz e code jet".split()}
    getters |= {f"jets/{name}": lambda b, n=name: getattr(b.jets, n) for name in "px py pz e".split()}
    getters["jets/event"] = lambda batch: batch.number[batch.jets.event_index]
    return {name: np.concatenate([get(batch) for batch in batches]) for name, get in getters.items()}


def assert_same_columns(one, other):
    assert one.keys() == other.keys() and len(one["jets/e"]) > 0
    for name, column in one.items():
        assert column.dtype == other[name].dtype and np.array_equal(column, other[name]), name


@needs_hdf5
@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("settings", [CW, {**HADRONS, **LABORATORY, "shower.model": "nll"}, "les_houches"])
def test_kept_batches_hold_the_commands_particle_table(settings, threads):
    path = ROOT / f"config/{settings}.yaml" if isinstance(settings, str) else as_file(settings)
    batches = list(ds.events(path, threads, batch_size=37))
    assert set(os.listdir()) <= {"run.yaml"} and all(len(batch) == 37 for batch in batches[:-1])
    gc.collect()
    run("generate", path, "--out", "out", "--set", "output.particle_table=true")
    assert_same_columns(joined(batches), datasets("out"))


@needs_hdf5
def test_a_variation_a_case_and_a_shard_are_the_commands():
    flags = ["--set=output.particle_table=true", "--set=output.variations=true", "--uncertainty", "--no-analysis"]
    run("generate", as_file(CW), "--shard", "2/3", "--out", "out", *flags)
    assert_same_columns(joined(ds.events(SCAN, case="CW", shard="2/3")), datasets("out"))
    for variation in ("scale_up", "shower"):
        made = ds.events(SCAN, case="CW", shard="2/3", variation=variation)
        assert_same_columns(joined(made), datasets(f"out/variations/{variation}"))


@pytest.mark.parametrize("threads", [1, 2])
def test_dropped_batches_give_their_memory_to_later_ones_but_kept_ones_do_not(threads):
    whole = list(ds.events(CW, threads, batch_size=10))
    kept = []
    for place, batch in enumerate(ds.events(CW, threads, batch_size=10)):
        assert_same_columns(joined([batch]), joined([whole[place]]))
        if place % 7 == 0:
            kept.append(batch.e)
    assert np.array_equal(np.concatenate(kept), joined(whole[::7])["particles/e"])


def test_columns_are_read_only_views_that_outlive_their_batch():
    stream = ds.events({**CW, "run.events": 10**9})
    energies = next(stream).e
    copy = energies.copy()
    for _ in range(3):
        next(stream)
    stream.close()
    gc.collect()
    assert np.array_equal(energies, copy) and not energies.flags.owndata
    with pytest.raises(ValueError, match="read-only"):
        energies[0] = 0


def test_sums_over_events_and_jets():
    (batch,) = ds.events({**CW, **LABORATORY})
    assert 0 < len(np.unique(batch.jets.event_index)) < len(batch) == 700 and set(batch.jets.rank) == {1, 2}
    assert batch.sum_per_event(batch.e) == pytest.approx(np.full(700, 200.0))
    assert np.array_equal(batch.sum_per_event(1), batch.count)
    assert batch.sum_per_jet(batch.px) == pytest.approx(batch.jets.px)
    assert np.array_equal(pickle.loads(pickle.dumps(batch)).jets.e, batch.jets.e)
    assert repr(batch) == f"<Batch: events 1 to 700, with {batch.count.sum()} particles>"


def test_vector_takes_the_awkward_records_as_momenta():
    ak = module("awkward")
    module("vector").register_awkward()
    (batch,) = ds.events({**HADRONS, **LABORATORY})
    events = batch.to_awkward()
    assert set(np.round(ak.ravel(events.particles.mass).to_numpy(), 6)) == {4.8, 6}
    assert ak.sum(events.particles, axis=1).mass.to_numpy() == pytest.approx(np.full(700, 200.0))
    assert ak.min(events.jets.pt) > 60 and ak.sum(ak.num(events.jets)) == len(batch.jets)
    own = {"mass": ds.Observable(lambda batch: batch.to_awkward().jets.mass, [0, 100])}
    result = ds.generate({**HADRONS, **LABORATORY}, own)
    assert result["mass"].mean == pytest.approx(result["jet_mass"].mean, rel=1e-10)


def test_awkward_is_optional(monkeypatch):
    monkeypatch.setitem(sys.modules, "awkward", None)
    with pytest.raises(ImportError, match="install it"):
        next(ds.events(CW)).to_awkward()


def test_settings_that_events_do_not_apply_are_named():
    unused = {"run.uncertainty": True, "output.jet_table": True, "analysis.select.n_jets.min": 3}
    with pytest.warns(ds.RunWarning, match="output.jet_table, run.uncertainty, analysis.select") as caught:
        assert sum(map(len, ds.events({**CW, **unused}))) == 700
    assert len(caught) == 1


def test_a_program_may_end_in_the_middle_of_a_run():
    child = script("stream = ds.events({**CW, 'run.events': 10**12}); print(next(stream).number[0])")
    assert child.communicate(timeout=300) == ("1\n", "") and child.returncode == 0
