"""merge joins runs that differ only in seed and length."""
import json
from pathlib import Path

import numpy as np
import pytest

from cli import ROOT, files, generate, refused, result, rows, run, sets, write
from samples import TABLES, assert_same_folders, attributes, datasets, needs_hdf5


def job(seed, events, *flags):
    out = f"seed{seed}-{events}"
    generate("--seed", seed, "--events", events, *flags, out=out)
    return out


@needs_hdf5
def test_the_sum_has_the_statistics_of_all_rows_and_numbers_each_event_once():
    jobs = [job(7, 120, *TABLES), job(2, 300, *TABLES), job(40, 1, *TABLES)]
    run("merge", *jobs, "--out", "merged")
    merged = result("merged")
    seeds = [{"seed": 2, "events": 300}, {"seed": 7, "events": 120}, {"seed": 40, "events": 1}]
    assert merged["seeds"] == seeds == json.loads(attributes("merged")["seeds"])
    assert merged["events"] == merged["config"]["run"]["events"] == 421 and not merged["partial"]

    ordered = [jobs[1], jobs[0], jobs[2]]
    values = np.array([float(row["c_parameter"]) for folder in ordered for row in rows(f"{folder}/events.csv")])
    observable = merged["observables"]["c_parameter"]
    assert observable["mean"] == pytest.approx(values.mean(), rel=1e-12)
    assert observable["error"] == pytest.approx(values.std(ddof=1) / np.sqrt(421), rel=1e-9)
    assert observable["histogram"]["counts"] == list(np.histogram(values, observable["histogram"]["edges"])[0])

    events, table = rows("merged/events.csv"), datasets("merged")
    assert [int(row["event"]) for row in events] == list(table["events/number"]) == list(range(1, 422))
    assert [float(row["c_parameter"]) for row in events] == list(values)
    assert [int(row["event"]) for row in rows("merged/jets.csv")] == list(table["jets/event"])
    assert table["jets/event"][-1] == 421
    assert np.array_equal(table["particles/px"], np.concatenate([datasets(one)["particles/px"] for one in ordered]))


@needs_hdf5
def test_shards_and_earlier_merges_join_like_whole_runs():
    jobs = [job(1, 100, *TABLES), job(2, 50, *TABLES), job(3, 75, *TABLES)]
    run("merge", *jobs, "--out", "at_once")
    run("merge", *jobs[:2], "--out", "two")
    for index in (1, 2):
        generate("--seed", 3, "--events", 75, "--shard", f"{index}/2", *TABLES, out=f"shard{index}")
    run("merge", "shard2", "two", "shard1", "--out", "in_steps")
    assert_same_folders("in_steps", "at_once")
    refused("merge", "two", "shard1", "--out", "lacking", saying="missing shard 2/2")


def test_variations_add_up_and_the_report_takes_the_sum():
    flags = ["--uncertainty", *sets("analysis.observables=n_partons")]
    jobs = [job(1, 100, *flags), job(2, 300, *flags)]
    run("merge", *jobs, "--out", "merged")
    first, second, merged = (result(folder)["observables"]["n_partons"]["variations"] for folder in (*jobs, "merged"))
    assert len(merged) == 5
    for name, variation in merged.items():
        assert variation["mean"] == pytest.approx((first[name]["mean"] + 3 * second[name]["mean"]) / 4, rel=1e-12)
    run("report", "merged", "--out", "report", "--no-report")
    assert rows("report/summary.csv")[0]["events"] == "400"


def test_events_that_would_count_twice_are_refused():
    short, long, other = job(1, 100), job(1, 200), job(2, 100)
    generate("--events", 200, "--shard", "2/2", out="tail")
    run("merge", short, other, "--out", "both")
    run("merge", other, job(3, 10), "--out", "overlapping")
    for folders in [(short, short), (short, long), (long, "tail"), ("both", other), ("both", long), ("both", "both"),
                    ("both", "overlapping")]:
        for flags in ([], ["--allow-partial"]):
            refused("merge", *folders, "--out", "merged", *flags, saying=folders)
    refused("merge", short, long, "--out", "merged", saying="count twice")
    refused("merge", short, job(5, 100, *sets("theory.nf=11")), "--out", "merged", saying="theory.nf")
    assert not Path("merged").exists()


def test_one_les_houches_file_under_two_seeds_would_count_its_events_twice():
    for seed in (1, 2):
        run("generate", ROOT / "config/les_houches.yaml", "--out", seed, "--seed", seed)
    refused("merge", 1, 2, "--out", "merged", saying=["Les Houches", "count twice"])
    assert files("merged") == {}


def test_a_result_that_a_script_has_laid_out_anew_merges():
    for seed in (1, 2):
        made = generate("--seed", seed, "--set=analysis.observables=n_partons", out=f"seed{seed}")
        write(f"seed{seed}/result.json", json.dumps(made, indent=1, sort_keys=True))
    run("merge", "seed1", "seed2", "--out", "both")
    assert result("both")["events"] == 600
