"""The observables of stored events, against the values that release 1.0.0 gave them."""
import pytest

from cli import ROOT, rows, run, sets

MEASURED = ROOT / "tests/released/1.0/measured"


def assert_same_rows(found, stored, corrected=()):
    assert len(found) == len(stored) > 0
    for new, old in zip(found, stored):
        for name in old.keys() - set(corrected):
            expected = pytest.approx(float(old[name] or "nan"), rel=1e-10, abs=0, nan_ok=True)
            assert float(new[name] or "nan") == expected, name


@pytest.mark.parametrize("events", ["massive", "many"])
@pytest.mark.parametrize("algorithm", ["ee_kt", "ee_antikt", "antikt"])
def test_each_event_and_jet_keeps_its_values(events, algorithm):
    jets = sets(f"analysis.jets.algorithm={algorithm}")
    run("analyse", MEASURED / f"{events}.hepmc.gz", "--config", MEASURED / "all.yaml", *jets, "--out", "out")
    corrected = ["lund_multiplicity"] if algorithm.startswith("ee_") else []
    assert_same_rows(rows("out/jets.csv"), rows(MEASURED / f"{events}.{algorithm}.csv"), corrected)
    if algorithm == "antikt":
        assert_same_rows(rows("out/events.csv"), rows(MEASURED / f"{events}.events.csv"))
