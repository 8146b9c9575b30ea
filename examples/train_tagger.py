"""Trains a neural network to tell the jets of two scan points apart, and draws its ROC curve.

    python3 train_tagger.py SCAN_FOLDER SIGNAL BACKGROUND

SIGNAL and BACKGROUND are labels of points that were run with output.particle_table, each with a seed of its own.
It needs h5py, NumPy, scikit-learn and matplotlib.
"""
import argparse
import json
import sys
from pathlib import Path

import h5py
import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray
from sklearn.metrics import roc_auc_score, roc_curve
from sklearn.neural_network import MLPClassifier
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

Array = NDArray[np.float64]


def leading_jets(path: Path, size: int) -> tuple[Array, Array, Array]:
    """The hardest jet of each event: its constituents, its momentum and its event's weight.

    The constituents have the shape (jets, size, 4). Each is px, py, pz, e; the hardest are first, and zeros follow.
    """
    with h5py.File(path) as file:
        event = np.repeat(np.arange(len(file["events/count"])), file["events/count"][:])
        momenta = np.stack([file[f"particles/{name}"][:] for name in ("px", "py", "pz", "e")], axis=1)
        in_jet = file["particles/jet"][:] == 1
        weights = file["events/weight"][:]
    event, momenta = event[in_jet], momenta[in_jet]
    order = np.lexsort((-np.hypot(momenta[:, 0], momenta[:, 1]), event))
    event, momenta = event[order], momenta[order]
    events, first, jet = np.unique(event, return_index=True, return_inverse=True)
    place = np.arange(len(jet)) - first[jet]
    kept = place < size
    padded = np.zeros((len(events), size, 4))
    padded[jet[kept], place[kept]] = momenta[kept]
    return padded, np.add.reduceat(momenta, first), weights[events]


def features(constituents: Array, jets: Array) -> Array:
    """For each constituent: 1, the log of its share of the jet's pT, and Delta eta, phi and R from the jet's axis."""
    real = constituents[..., 3] > 0
    # As complex numbers, the ratio of two transverse momenta holds both the share and the angle between them.
    pt, jet_pt = (k[..., 0] + 1j * k[..., 1] for k in (constituents, jets[:, None]))
    pt = np.where(real, pt, jet_pt)
    delta_eta = np.arcsinh(constituents[..., 2] / abs(pt)) - np.arcsinh(jets[:, None, 2] / abs(jet_pt))
    delta_phi = np.angle(pt / jet_pt)
    columns = [real, np.log(abs(pt / jet_pt)), delta_eta, delta_phi, np.hypot(delta_eta, delta_phi)]
    padded: Array = np.stack(columns, axis=-1) * real[..., None]
    return padded


def table_of(scan: Path, label: str) -> Path:
    folders = {point["label"]: point["folder"] for point in json.loads((scan / "scan.json").read_text())["points"]}
    if label not in folders:
        sys.exit(f"{scan} has no point {label!r}: choose among {list(folders)}")
    path = scan / str(folders[label]) / "particles.h5"
    if not path.exists():
        sys.exit(f"{path} is missing: run the scan with --set output.particle_table=true")
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("scan", type=Path)
    parser.add_argument("signal")
    parser.add_argument("background")
    parser.add_argument("--size", type=int, default=30, help="constituents kept of each jet")
    parser.add_argument("--out", default="roc.png", help="the figure")
    arguments = parser.parse_args()

    labels = (arguments.background, arguments.signal)
    samples = [leading_jets(table_of(arguments.scan, label), arguments.size) for label in labels]
    constituents, jets, weights = (np.concatenate(parts) for parts in zip(*samples))
    is_signal = np.arange(len(jets)) >= len(samples[0][0])
    inputs = features(constituents, jets)
    print(f"{len(jets)} jets, as an array of shape {inputs.shape}")

    # The network learns from every second event, and is judged on the others. Weights enter the judging alone.
    train, test = slice(0, None, 2), slice(1, None, 2)
    flat = inputs.reshape(len(jets), -1)
    network = make_pipeline(StandardScaler(), MLPClassifier((64, 32), early_stopping=True, random_state=1))
    network.fit(flat[train], is_signal[train])
    scores = {
        "network": network.predict_proba(flat[test])[:, 1],
        "number of constituents": inputs[test, :, 0].sum(axis=1),
    }

    figure, axes = plt.subplots(figsize=(4.5, 4), layout="constrained")
    for (name, score), style in zip(scores.items(), ("-", "--")):
        background_kept, signal_kept, _ = roc_curve(is_signal[test], score, sample_weight=weights[test])
        area = roc_auc_score(is_signal[test], score, sample_weight=weights[test])
        print(f"ROC area of the {name}: {area:.3f}")
        axes.plot(background_kept, signal_kept, style, label=f"{name}, area {area:.3f}")
    axes.plot([0, 1], [0, 1], ":", color="grey", label="guessing")
    axes.set_xlabel(f"share of {arguments.background} jets kept", parse_math=False)
    axes.set_ylabel(f"share of {arguments.signal} jets kept", parse_math=False)
    axes.legend(loc="lower right")
    figure.savefig(arguments.out, dpi=130)


if __name__ == "__main__":
    main()
