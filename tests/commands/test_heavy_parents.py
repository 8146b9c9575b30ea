"""Les Houches events in which resonances carry dark colour, as bifundamentals do."""
from pathlib import Path

import numpy as np
import pytest

from cli import result, run, sets
from samples import assert_same_results, points
from test_lhe_fields import event, lhe
from test_odd_events import USUAL, command, lhe_events, shower

GLUONS = ("21 -1 0 0 501 502 0 0 500 500 0 0 9", "21 -1 0 0 502 503 0 0 -500 500 0 0 9")
PAIR = (
    *GLUONS,
    "4900001 2 1 2 501 0 300 0 0 500 400 0 9",
    "-4900001 2 1 2 0 503 -300 0 0 500 400 0 9",
    "1 1 3 3 501 0 150 200 0 250 0 0 9",
    "4900101 1 3 3 0 0 150 -200 0 250 0 0 9",
    "-1 1 4 4 0 503 -150 0 200 250 0 0 9",
    "-4900101 1 4 4 0 0 -150 0 -200 250 0 0 9",
)
# As a t-channel mediator that is made with a dark quark, under the code of a model file.
SINGLE = (
    *GLUONS,
    "9000005 2 1 2 501 503 420 0 0 580 400 0 9",
    "-4900101 1 1 2 0 0 -420 0 0 420 0 0 9",
    "21 1 3 3 501 503 210 200 0 290 0 0 9",
    "4900101 1 3 3 0 0 210 -200 0 290 0 0 9",
)
ADJOINTS = tuple(line.replace("-4900101", "4900021").replace("4900101", "4900021") for line in PAIR)
PARTONS = sets("hadrons=null")
TOTAL = [0, 0, 0, 1000]


def many(particles, count=30):
    return lhe(*[event(particles=particles)] * count)


def mass(momentum):
    return np.sqrt(momentum[3] ** 2 - np.dot(momentum[:3], momentum[:3]))


def mothers(record, number):
    parent = record["parents"][number - 1]
    return [parent] if parent > 0 else record["vertices"][parent][0] if parent < 0 else []


def daughters(record, number):
    return [other for other in range(1, len(record["particles"]) + 1) if number in mothers(record, other)]


def momentum(record, numbers):
    return np.sum([record["particles"][number - 1][1:5] for number in numbers], axis=0)


@pytest.mark.parametrize("model", ["dipole", "nll"])
@pytest.mark.parametrize("particles, code", [(PAIR, 4900001), (SINGLE, 9000005)])
def test_each_decay_keeps_the_mass_of_its_parent(model, particles, code):
    stored, warnings, records = shower(many(particles), *PARTONS, *sets(f"shower.model={model}"))
    assert "across_resonances" not in stored["odd_events"] and "vector's rate" not in warnings
    sizes, moved = [], 0
    for record in records:
        listed = list(enumerate(record["particles"], 1))
        assert momentum(record, [number for number, p in listed if p[6] == 1]) == pytest.approx(TOTAL, abs=1e-9)
        for number, particle in listed:
            if abs(particle[0]) != code or particle[6] != 2:
                continue
            products = daughters(record, number)
            assert all(record["particles"][product - 1][6] == 1 for product in products)
            assert momentum(record, products) == pytest.approx(particle[1:5], abs=1e-9)
            assert mass(momentum(record, products)) == pytest.approx(400, rel=1e-12)
            before = mothers(record, number)
            assert momentum(record, before) == pytest.approx(momentum(record, daughters(record, before[0])), abs=1e-9)
            sizes.append(len(products))
            moved += abs(particle[2]) > 0.1
    assert len(sizes) == 30 * (2 if particles is PAIR else 1) and np.mean(sizes) > 4 and moved > 5


def test_lhe_output_has_the_quarks_after_their_recoil_and_one_mother_of_all_mesons():
    *_, records = shower(many(PAIR), "--lhe", "m.lhe")
    for rows, record in zip(lhe_events("m.lhe"), records, strict=True):
        assert [row[:6] for row in rows[2:5]] == [[1, 1, 1, 2, 501, 0], [-1, 1, 1, 2, 0, 503], [4900023, 2, 1, 2, 0, 0]]
        assert {tuple(row[1:4]) for row in rows[5:]} == {(1, 5, 5)}
        assert np.sum([row[6:10] for row in rows[5:]], axis=0) == pytest.approx(rows[4][6:10], abs=1e-9)
        assert np.sum([row[6:10] for row in rows if row[1] == 1], axis=0) == pytest.approx(TOTAL, abs=1e-9)
        (quark,) = [particle for particle in record["particles"] if particle[0] == 1]
        assert rows[2][6:10] == pytest.approx(quark[1:5]) != [150, 200, 0, 250]


def test_a_resonance_with_two_colour_lines_is_no_heavy_parent():
    stored, warnings, _ = shower(lhe(USUAL, event(particles=ADJOINTS), USUAL), "--lhe", "m.lhe")
    assert stored["odd_events"]["across_resonances"] == 1 and "does not keep their masses" in warnings
    assert [row[:4] for row in lhe_events("m.lhe")[1][2:5]] == [[1, 1, 1, 2], [-1, 1, 1, 2], [25, 2, 1, 2]]


def test_two_pairs_are_two_singlets():
    def inside(mother):
        lines = ["4900023 2 1 2 0 0 0 0 0 1000 1000 0 9"]
        for line in PAIR[2:]:
            code, status, first, _, *rest = line.split()
            source = mother if first == "1" else mother + int(first) - 2
            lines.append(" ".join([code, status, str(source), str(source), "0", "0", *rest[2:]]))
        return lines

    beams = ("11 -1 0 0 0 0 0 0 1000 1000 0 0 9", "-11 -1 0 0 0 0 0 0 -1000 1000 0 0 9")
    stored, _, records = shower(many((*beams, *inside(3), *inside(10)), 5))
    assert set(stored["odd_events"]) == {"changed_masses"} and stored["hadrons"]["strings"] >= 10
    assert sum(abs(particle[0]) == 4900001 and particle[6] == 2 for particle in records[0]["particles"]) == 4


def test_a_parent_too_light_for_the_theorys_quark_is_not_showered():
    heavy = sets("theory.quark_mass=450", "hadrons=null")
    wide = event(particles=(*GLUONS, "4900101 1 1 2 0 0 500 0 0 500 0 0 9", "-4900101 1 1 2 0 0 -500 0 0 500 0 0 9"))
    stored, *_ = shower(lhe(wide, event(particles=PAIR)), *heavy)
    assert stored["odd_events"]["too_light_for_quarks"] == 1


def test_a_history_says_that_it_lacks_these_branchings():
    _, warnings, _ = shower(many(PAIR, 2), *sets("output.history=true"))
    assert "output.history" in warnings and "heavy parents" in warnings


def test_threads_shards_bands_scans_and_the_report_take_them():
    source = lhe(*[event(particles=PAIR), USUAL, event(particles=SINGLE)] * 100)
    flags = sets("run.uncertainty=true", "analysis.observables=[n_hadrons, c_parameter]")
    for out, threads in (("one", 1), ("three", 3)):
        run(*command(source, *flags, "--threads", threads, "--lhe", f"{out}.lhe", out=out))
    assert Path("one.lhe").read_bytes() == Path("three.lhe").read_bytes()
    assert_same_results("one", "three")
    low, high = result("one")["observables"]["n_hadrons"]["band"]
    assert low < high and result("one")["variations"]["shower"]["status"] == "done"
    for shard in "12":
        run(*command(source, *flags, "--shard", f"{shard}/2", out=shard))
    run("merge", "1", "2", "--out", "merged", "--no-report")
    assert result("merged")["hadrons"] == result("one")["hadrons"]

    run("scan", *command(source, *flags, *sets("scan.grid.theory.nf=[2, 5]"), out="scan")[1:])
    assert len(points("scan")) == 2 and "n_hadrons" in Path("scan/index.html").read_text()
