"""Trains a neural network to tell the jets of two scan points apart, and draws its ROC curve.

    python3 train_tagger.py SCAN_FOLDER SIGNAL BACKGROUND

SIGNAL and BACKGROUND are labels of points, each with a seed of its own. It needs scikit-learn.
"""
import argparse

import darkshower as ds
import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray
from sklearn.metrics import roc_auc_score, roc_curve
from sklearn.neural_network import MLPClassifier
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

Array = NDArray[np.float64]


def leading_jets(batch: ds.Batch, size: int) -> tuple[Array, Array]:
    """The hardest jet of each event, in the shape (jets, size, 5), and its weight.

    Its hardest constituents are first, and zeros follow. Each has 1, the log of its share of the jet's pT, and
    Delta eta, phi and R from the jet's axis.
    """
    # As complex numbers, the ratio of two transverse momenta holds both the share and the angle between them.
    pt, jet_pt = batch.px + 1j * batch.py, batch.jets.px + 1j * batch.jets.py
    order = np.lexsort((-abs(pt), batch.jet_index))
    order = order[batch.jet[order] == 1]
    jet = batch.jet_index[order]
    share = pt[order] / jet_pt[jet]
    eta = np.arcsinh(batch.pz[order] / abs(pt[order])) - np.arcsinh(batch.jets.pz[jet] / abs(jet_pt[jet]))
    rows = np.stack([np.ones(len(jet)), np.log(abs(share)), eta, np.angle(share), np.hypot(eta, np.angle(share))], 1)
    place = np.arange(len(jet)) - np.searchsorted(jet, jet)
    padded = np.zeros((len(batch.jets), size, 5))
    padded[jet[place < size], place[place < size]] = rows[place < size]
    leading = batch.jets.rank == 1
    return padded[leading], batch.weight[batch.jets.event_index[leading]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("scan")
    parser.add_argument("signal")
    parser.add_argument("background")
    parser.add_argument("--size", type=int, default=30, help="constituents kept of each jet")
    parser.add_argument("--out", default="roc.png", help="the figure")
    arguments = parser.parse_args()

    points = ds.load(arguments.scan).results
    samples = [
        (*leading_jets(batch, arguments.size), label == arguments.signal)
        for label in (arguments.background, arguments.signal)
        for batch in ds.events(points[label].settings)
    ]
    inputs, weights, sides = zip(*samples)
    is_signal = np.repeat(sides, list(map(len, weights)))
    jets, weight = np.concatenate(inputs), np.concatenate(weights)
    print(f"{len(jets)} jets, as an array of shape {jets.shape}")

    # The network learns from every second event, and is judged on the others. Weights enter the judging alone.
    train, test = slice(0, None, 2), slice(1, None, 2)
    flat = jets.reshape(len(jets), -1)
    network = make_pipeline(StandardScaler(), MLPClassifier((64, 32), early_stopping=True, random_state=1))
    network.fit(flat[train], is_signal[train])
    scores = {
        "network": network.predict_proba(flat[test])[:, 1],
        "number of constituents": jets[test, :, 0].sum(axis=1),
    }

    figure, axes = plt.subplots(figsize=(4.5, 4), layout="constrained")
    for (name, score), style in zip(scores.items(), ("-", "--")):
        background_kept, signal_kept, _ = roc_curve(is_signal[test], score, sample_weight=weight[test])
        area = roc_auc_score(is_signal[test], score, sample_weight=weight[test])
        print(f"ROC area of the {name}: {area:.3f}")
        axes.plot(background_kept, signal_kept, style, label=f"{name}, area {area:.3f}")
    axes.plot([0, 1], [0, 1], ":", color="grey", label="guessing")
    axes.set_xlabel(f"share of {arguments.background} jets kept", parse_math=False)
    axes.set_ylabel(f"share of {arguments.signal} jets kept", parse_math=False)
    axes.legend(loc="lower right")
    figure.savefig(arguments.out, dpi=130)


if __name__ == "__main__":
    main()
