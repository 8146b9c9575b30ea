"""Means, errors, ROC areas and verdicts of weighted events: steep, negative, huge and tiny."""
import json
import os
import re
import sys
from pathlib import Path

import numpy as np
import pytest

from cli import BUILD, ROOT, generate, result, rows, run, sets, write

sys.path.insert(0, str(ROOT / "validation"))
import false_verdicts  # noqa: E402

RUN = """\
theory: {nc: 3, nf: 3}
coupling: {backend: fixed, alpha: 0.2}
shower: {cutoff: 1}
process: {type: lhe}
analysis: {observables: [n_partons, c_parameter, jet_mass, lund_plane]}
output: {event_table: true}
"""
EVENT = """\
<event>
5 1 {!r} 100 0.0078 0.09
2 -1 0 0 501 0 0 0 50 50 0 0 9
-2 -1 0 0 0 501 0 0 -50 50 0 0 9
4900023 2 1 2 0 0 0 0 0 100 100 0 9
4900101 1 3 3 0 0 50 0 0 50 0 0 9
-4900101 1 3 3 0 0 -50 0 0 50 0 0 9
</event>
"""
STRONGER = sets("coupling.alpha=0.4")
# The plotter's libraries then stop at a division by zero, and the like.
STRICT = {**os.environ, "PYTHONWARNINGS": "error::RuntimeWarning"}


def sample(name, weights, seed, *flags):
    events = "".join(EVENT.format(float(weight)) for weight in weights)
    init = "<init>\n2212 2212 6800 6800 0 0 0 0 -4 1\n0 0 1 1\n</init>\n"
    file = write("events.lhe", f'<LesHouchesEvents version="3.0">\n{init}{events}</LesHouchesEvents>\n')
    return generate(*sets(f"process.file={file}"), "--seed", seed, *flags, content=RUN, out=name)


def report(*folders, draw=False):
    done = run("report", *folders, "--out", "report", *["--no-report"] * (not draw), env=STRICT)
    page = re.sub('src="[^"]*"', "", Path("report/index.html").read_text()) if draw else ""
    assert not re.search(r"\b(nan|inf)\b", done.stdout + done.stderr + page)
    return done.stderr, rows("report/separation.csv"), page


def column(folder, name):
    return np.array([float(row[name]) for row in rows(f"{folder}/events.csv")])


@pytest.mark.parametrize("weights", false_verdicts.WEIGHTS)
def test_no_kind_of_weight_makes_false_verdicts_common(weights):
    counts = false_verdicts.verdicts(BUILD, weights, 200, 0, [40, 1500])
    assert len(counts) == 3
    for found in counts.values():
        # One in 370 is promised. The 8,000 comparisons share 200 samples, so their rate scatters by about 0.0015.
        assert sum(found.values()) == 8000 and false_verdicts.share(found, "apart") < 0.0027 + 4 * 0.0015


@pytest.mark.parametrize("weights", ["unit", "mild", "negative", "huge", "tiny"])
def test_a_real_difference_is_found_with_mild_weights(weights):
    found = false_verdicts.verdicts(BUILD, weights, 40, 0.1, [3000])[3000, 3000]
    assert false_verdicts.share(found, "apart") > 0.99


def test_steep_weights_give_no_verdict_and_the_reason():
    random = np.random.default_rng(1)
    names = [f"s{seed}" for seed in range(8)]
    for seed, name in enumerate(names):
        sample(name, (random.random(300) + 0.001) ** -2, seed)
    found = report(*names)[1]
    reason = "the weights leave under 30 effective events"
    assert len(found) == 21 and {(row["verdict"], row["reason"]) for row in found} == {("no_verdict", reason)}
    weights = column("s1", "weight")
    row = next(row for row in found if (row["point"], row["observable"]) == ("s1", "n_partons"))
    assert float(row["effective_events"]) == pytest.approx(weights.sum() ** 2 / (weights**2).sum())

    said, _, page = report("s0", "s1", draw=True)
    for text in (said, page):
        assert "These events cannot tell s1 from s0" in text and reason in text and "may be far too small" in text
    assert not list(Path("report/figures").glob("roc_*"))
    assert {row["ratio"] for row in rows("report/figures/distribution_n_partons.csv")} == {""}


@pytest.mark.parametrize(
    "weights, reason",
    [
        ([1, -1] * 150 + [1], "the weights cancel"),
        ([1, -1] * 150 + [1] * 30, "the weights leave under 30 effective events"),
        ([1, -1] * 150, "the weights sum to zero or less"),
        ([-1, -1, 1] * 100, "the weights sum to zero or less"),
    ],
)
def test_weights_that_cancel_give_no_area_and_the_reason(weights, reason):
    sample("plain", [1] * len(weights), 1)
    sample("signed", weights, 1)
    said, found, page = report("plain", "signed", draw=abs(sum(weights)) <= 1)
    assert len(found) == 3 and reason in said and (not page or reason in page)
    assert {(row["roc_area"], row["verdict"], row["reason"]) for row in found} == {("", "no_verdict", reason)}


def test_a_modest_share_of_negative_weights_keeps_its_area_error_and_verdict():
    random = np.random.default_rng(2)
    for seed, (name, flags) in enumerate({"A": [], "B": STRONGER}.items()):
        sample(name, random.choice([-1, 1], 600, p=[0.15, 0.85]) * random.lognormal(0, 0.3, 600), seed, *flags)
    said, found, _ = report("A", "B", draw=True)
    assert {row["verdict"] for row in found} == {"apart"} and "warning" not in said
    assert list(Path("report/figures").glob("roc_*"))

    a, b = (column(name, "weight") / column(name, "weight").sum() for name in "AB")
    wins = (1 + np.sign(column("B", "n_partons")[:, None] - column("A", "n_partons"))) / 2
    area = b @ wins @ a
    error = np.sqrt(np.sum((b * (wins @ a - area)) ** 2) + np.sum((a * (b @ wins - area)) ** 2))
    row = next(row for row in found if row["observable"] == "n_partons")
    assert [float(row["roc_area"]), float(row["roc_error"])] == pytest.approx([area, error])


def numbers_of(folder):
    found = []
    for stored in result(folder)["observables"].values():
        found += [stored["mean"], stored["error"], stored["std"], *stored["band"]]
        found += stored["histogram"]["density"] + stored["histogram"]["density_error"]
    return found


def test_a_common_factor_of_the_weights_changes_nothing_also_after_a_merge():
    weights = np.random.default_rng(3).uniform(0.3, 1, 300)
    weights[0] = 1
    bands = sets("run.uncertainty=[cutoff]")
    for name, factor, seed, flags in (("A", 1, 1, []), ("B", 1, 2, STRONGER), ("tiny", 1e-60, 1, [])):
        sample(name, factor * weights, seed, *flags, *bands)
    for shard in (1, 2):
        sample(f"shard{shard}", 1e60 * weights, 2, *STRONGER, *bands, "--shard", f"{shard}/2")
    run("merge", "shard1", "shard2", "--out", "huge")
    assert numbers_of("tiny") == pytest.approx(numbers_of("A"), rel=1e-9, abs=0)
    assert numbers_of("huge") == pytest.approx(numbers_of("B"), rel=1e-9, abs=0)

    def tables(*folders):
        report(*folders, draw=True)
        paths = [*Path("report").glob("*.csv"), *Path("report/figures").glob("*.csv")]
        names = ("point", "reference", "folder", "case")
        cells = [cell for path in sorted(paths) for row in rows(path) for key, cell in row.items() if key not in names]
        return [float(cell) if re.match(r"-?\d", cell) else cell for cell in cells]

    scaled = tables("tiny", "huge")
    assert "apart" in scaled and "cutoff" in scaled and scaled == pytest.approx(tables("A", "B"), rel=1e-7)


def test_a_stored_result_whose_squares_underflowed_gives_no_verdict():
    sample("A", [1] * 100, 1)
    stored = sample("B", [1] * 100, 2)
    stored["weights"]["sum_of_squares"] = 0
    for observable in stored["observables"].values():
        observable["sums"].update(nn=0, nx=0, xx=0)
    write("B/result.json", json.dumps(stored))
    assert {row["reason"] for row in report("A", "B")[1]} == {"the weights are too small or too large to square"}
    assert rows("report/summary.csv")[1]["n_partons_error"] == ""


def test_only_the_observables_with_too_few_events_lack_a_verdict():
    # Few jets are this hard across the beams.
    flags = sets("analysis.jets={algorithm: antikt, radius: 0.1, min_pt: 49.9}")
    assert 1 < sample("A", [1] * 200, 1, *flags)["observables"]["jet_mass"]["sums"]["events"] < 30
    sample("B", [1] * 200, 2, *flags, *STRONGER)
    said, found, _ = report("A", "B")
    assert [row["verdict"] for row in found] == ["apart", "apart", "no_verdict"]
    assert "There is no verdict for jet_mass (there are under 30 events)." in said


def test_one_event_has_no_error_and_no_dominant_variation():
    sample("one", [1], 1, *sets("run.uncertainty=[cutoff]"))
    assert "(no error), band" in report("one", draw=True)[2]
    assert {row["error"] for row in rows("report/figures/distribution_n_partons.csv")} == {""}
    sample("steep", [1e6] + [1] * 99, 1, *sets("run.uncertainty=[shower]"))
    report("steep")
    assert {row["dominant"] for row in rows("report/uncertainty.csv")} == {""}
