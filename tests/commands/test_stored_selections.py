"""What release 1.2 stored, with selections, slopes, defined observables and Pythia's collisions, opens whole."""
import pytest

from cli import BUILD, ROOT, assert_same_observables, result, rows, run
from samples import assert_same_particles, needs_hdf5, points

STORED = ROOT / "tests/stored/format_1/release_1.2"


def assert_same_numbers(one, other, tolerance):
    first, second = result(one), result(other)
    assert_same_observables(first, second, tolerance)
    assert first["observables"]["efficiency"]["band"] == pytest.approx(second["observables"]["efficiency"]["band"])
    assert [step["events"] for step in first["cut_flow"]] == [step["events"] for step in second["cut_flow"]]


def slopes(folder):
    return {(row["axis"], row["observable"]): float(row["slope"] or 0) for row in rows(f"{folder}/slopes.csv")}


@pytest.mark.parametrize(
    "words", [["merge", STORED / "scan/shard2", STORED / "scan/shard1"], ["scan", STORED / "scan.yaml"]]
)
def test_its_shards_and_its_scan_file_give_its_scan(words):
    run(*words, "--out", "out", "--no-report")
    assert len(points("out")) == 2
    for made, stored in zip(points("out"), points(STORED / "scan/whole")):
        assert_same_numbers(made, stored, 1e-9)
    assert slopes("out") == pytest.approx(slopes(STORED / "scan/whole")) and any(slopes("out").values())


@needs_hdf5
def test_its_collisions_merge_and_compare_without_pythia():
    whole = STORED / "collisions/whole"
    run("merge", STORED / "collisions/shard1", STORED / "collisions/shard2", "--out", "merged")
    assert_same_numbers("merged", whole, 1e-12)
    assert_same_particles("merged", whole)
    assert result("merged")["cross_section"] == pytest.approx(result(whole)["cross_section"])
    run("report", whole, "merged", "--out", "report", "--no-report")
    assert len(rows("report/efficiency.csv")) == 2


@pytest.mark.skipif(not (BUILD / "lib/libdarkshower_pythia.so").exists(), reason="this build has no Pythia")
def test_its_run_file_gives_the_same_collisions():
    run("generate", STORED / "collisions.yaml", "--out", "again")
    assert_same_numbers("again", STORED / "collisions/whole", 1e-6)
