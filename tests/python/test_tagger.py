import runpy

import numpy as np
import pytest

import darkshower as ds
from cli import ROOT
from theories import CW


@pytest.mark.parametrize("size", [3, 60])
def test_the_examples_arrays_hold_the_hardest_constituents_of_each_leading_jet(size):
    (batch,) = ds.events({**CW, "analysis.jets": {"algorithm": "antikt", "min_pt": 60}})
    features, weights = runpy.run_path(str(ROOT / "examples/train_tagger.py"))["leading_jets"](batch, size)
    counts = batch.sum_per_event(batch.jet == 1)
    assert features.shape == (np.count_nonzero(counts), size, 5) and 0 < len(weights) == len(features) < len(batch)
    real, log_share, _, delta_phi, delta_r = np.moveaxis(features, -1, 0)
    assert list(real.sum(axis=1)) == list(np.minimum(counts[counts > 0], size)) and not features[real == 0].any()
    assert np.all(np.diff(real * np.exp(log_share)) <= 0) and np.median(delta_r[:, 0]) < 0.2
    assert np.allclose((real * np.exp(log_share + 1j * delta_phi)).sum(axis=1), 1) == (size == 60)
