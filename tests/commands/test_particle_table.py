import json
import os
import resource
import signal
from pathlib import Path

import h5py
import numpy as np
import pytest

from cli import ROOT, RUN, files, generate, hepmc_events, refused, result, rows, run, sets, start, wait_for, write
from samples import HADRONS, TABLES, assert_same_particles, attributes, datasets, needs_hdf5

pytestmark = needs_hdf5
PARTICLES = sets("output.particle_table=true")
LHC_JETS = sets("analysis.jets={algorithm: antikt, radius: 0.6, min_pt: 15, leading: 3}")
BOOSTED = (ROOT / "config/les_houches.yaml").read_text().replace("zprime.lhe", str(ROOT / "config/zprime.lhe"))


def momenta(table, group):
    return np.stack([table[f"{group}/{name}"] for name in ("px", "py", "pz", "e")], axis=1)


def constituents(table):
    """The particles of each jet, in the order of the jets."""
    event = np.repeat(table["events/number"], table["events/count"])
    rank = np.arange(len(table["jets/event"])) - np.searchsorted(table["jets/event"], table["jets/event"]) + 1
    all_momenta = momenta(table, "particles")
    return [all_momenta[(event == n) & (table["particles/jet"] == r)] for n, r in zip(table["jets/event"], rank)]


@pytest.mark.parametrize("jets", [[], LHC_JETS], ids=["durham", "antikt"])
@pytest.mark.parametrize("content", [RUN, HADRONS], ids=["partons", "hadrons"])
def test_constituents_add_up_to_fastjets_jets_and_particles_to_their_events(content, jets):
    generate(*TABLES, *jets, "--hepmc", "events.hepmc", content=content)
    table = datasets("out")
    assert list(table["events/number"]) == list(range(1, 301)) and set(table["events/weight"]) == {1}
    by_event = np.split(np.c_[table["particles/code"], momenta(table, "particles")], np.cumsum(table["events/count"]))
    assert len(by_event.pop()) == 0
    for particles, event in zip(by_event, hepmc_events(Path("events.hepmc").read_text())):
        assert particles[:, 1:].sum(axis=0) == pytest.approx([0, 0, 0, 100], abs=1e-9)
        final = sorted(particle[:5] for particle in event["particles"] if particle[-1] == 1)
        assert np.array(sorted(map(tuple, particles))) == pytest.approx(np.array(final), rel=1e-14)

    found = rows("out/jets.csv")
    assert list(table["jets/event"]) == [int(jet["event"]) for jet in found]
    for jet, stored, members in zip(found, momenta(table, "jets"), constituents(table)):
        expected = [float(jet[name]) for name in ("px", "py", "pz", "e")]
        assert stored == pytest.approx(expected, abs=1e-9) and members.sum(axis=0) == pytest.approx(expected, abs=1e-9)
        assert len(members) == float(jet["jet_constituents"])
    assert 0 < sum(float(jet["jet_constituents"]) for jet in found) == np.count_nonzero(table["particles/jet"])
    assert 0 in table["particles/jet"]


def test_jets_that_are_found_in_the_rest_frame_are_stored_in_that_of_their_particles():
    generate(*PARTICLES, *sets("analysis.jets={algorithm: ee_kt, radius: null, count: 2}"), content=BOOSTED)
    table = datasets("out")
    assert momenta(table, "jets")[:2].sum(axis=0) == pytest.approx([0, 0, 750, 1250], abs=1e-6)
    assert np.array([jet.sum(axis=0) for jet in constituents(table)]) == pytest.approx(momenta(table, "jets"))
    assert {abs(code) // 100 for code in table["particles/code"]} == {49000, 49101}


def test_it_is_chunked_compressed_and_the_same_for_any_threads_and_with_variations():
    flags = [*PARTICLES, "--events", 40_000, "--no-analysis", *sets("process.energy=10")]
    stored = generate(*flags, "--threads", 1)
    generate(*flags, "--threads", 3, *sets("run.uncertainty=[cutoff]"), out="threaded")
    assert Path("out/particles.h5").read_bytes() == Path("threaded/particles.h5").read_bytes()
    table = datasets("out")
    sums = np.add.reduceat(table["particles/e"], np.cumsum(table["events/count"]) - table["events/count"])
    assert len(sums) == 40_000 and np.allclose(sums, 10, rtol=1e-12)
    assert Path("out/particles.h5").stat().st_size < 0.85 * sum(column.nbytes for column in table.values())
    with h5py.File("out/particles.h5") as file:
        assert all(file[name].ndim == 1 and file[name].chunks and file[name].compression == "gzip" for name in table)
    del stored["config"]["run"]["uncertainty"]
    assert json.loads(attributes("out")["settings"]) == stored["config"] and "partial" not in attributes("out")


def test_it_changes_no_result_and_goes_with_its_run():
    with_table = generate(*PARTICLES)
    assert generate()["observables"] == with_table["observables"]
    assert not Path("out/particles.h5").exists()
    refused("generate", "run.yaml", "--out", "new", "--hepmc", "new/particles.h5", saying="--hepmc")


@pytest.mark.parametrize("content", [RUN, HADRONS], ids=["partons", "hadrons"])
def test_analyse_gives_the_table_of_the_run(content):
    generate(*PARTICLES, "--hepmc", "events.hepmc", content=content)
    run("analyse", "events.hepmc", "--out", "again", *PARTICLES)
    first, second = datasets("out"), datasets("again")
    for table in (first, second):
        # HepMC3 lists the strings of an event in an order of its own.
        order = np.lexsort((table["particles/px"], np.repeat(table["events/number"], table["events/count"])))
        table.update({name: table[name][order] for name in table if name.startswith("particles/")})
    for name, column in first.items():
        assert second[name] == pytest.approx(column, abs=1e-9), name


def test_analyse_keeps_the_codes_and_weights_of_another_generator():
    lines = ["P 1 0 11 0 0 5 5 0 4", "P 2 0 -11 0 0 -5 5 0 4", "V -1 0 [1,2]"]
    lines += ["P 3 -1 211 3 0 0 3 0 1", "P 4 -1 22 -4 0 0 4 0 1", "P 5 -1 12 1 0 0 1 0 1"]
    event = "\n".join(["E 7 1 5", "U GEV MM", "W -2.5", *lines])
    write("in.hepmc", f"HepMC::Asciiv3-START_EVENT_LISTING\n{event}\nHepMC::Asciiv3-END_EVENT_LISTING\n")
    run("analyse", "in.hepmc", "--out", "out", *PARTICLES, *sets("analysis.particles=visible"), "--config",
        write("jets.yaml", "analysis: {jets: {algorithm: antikt, min_pt: 3.5}}"))
    table = datasets("out")
    assert [list(table[name]) for name in ("particles/code", "particles/jet", "events/weight")] == [
        [211, 22], [0, 1], [-2.5]
    ]


def test_merged_shards_hold_the_table_of_the_whole_run():
    generate(*PARTICLES, "--events", 5000)
    for index in (1, 2, 3):
        generate(*PARTICLES, "--events", 5000, "--shard", f"{index}/3", out=index * "x")
    run("merge", "xxx", "x", "xx", "--out", "merged")
    assert_same_particles("merged", "out")


@pytest.mark.parametrize("damage", ["remove", "truncate", "swap"])
def test_merge_refuses_a_shard_whose_table_is_not_whole(damage):
    for index in (1, 2):
        generate(*PARTICLES, "--shard", f"{index}/2", out=f"shard{index}")
    table = Path("shard2/particles.h5")
    if damage == "remove":
        table.unlink()
    else:
        table.write_bytes(table.read_bytes()[:-5000] if damage == "truncate" else files("shard1")[Path(table.name)])
    refused("merge", "shard1", "shard2", "--out", "merged", saying=str(table))
    assert files("merged") == {}


@pytest.mark.parametrize("limit", [50, 3000, 100_000, 1_000_000])
@pytest.mark.parametrize("events", [3000, 20_000], ids=["at the end", "on the way"])
def test_a_full_disk_leaves_the_earlier_table_and_says_why(limit, events):
    generate(*PARTICLES)
    before = files("out")
    failed = run(
        *("generate", "run.yaml", "--out", "out", "--force", "--events", events, "--no-analysis", *PARTICLES),
        *sets("output.quark_code_offset=4910000"),
        status=1,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
    )
    assert failed.stderr == "error: cannot write out/particles.h5: File too large\n"
    assert files("out") == before


def test_a_killed_run_leaves_no_table_and_a_stopped_one_whole_events():
    for stop in (signal.SIGKILL, signal.SIGTERM):
        process = start("generate", write("run.yaml", RUN), "--out", stop.name, "--events", "1e9", *PARTICLES)
        staging = Path(stop.name, "particles.h5.part")
        wait_for(lambda: staging.exists() and staging.stat().st_size > 100_000)
        process.send_signal(stop)
        assert process.wait() != 0
    assert not Path("SIGKILL/particles.h5").exists()
    table = datasets("SIGTERM")
    assert len(table["events/count"]) == result("SIGTERM")["events"] and "partial" in attributes("SIGTERM")
    assert table["events/count"].sum() == len(table["particles/px"])


def test_hdf5s_own_locks_do_not_get_in_the_way():
    environment = {**os.environ, "HDF5_USE_FILE_LOCKING": "TRUE"}
    run("generate", write("run.yaml", RUN), "--out", "out", *PARTICLES, env=environment)
    assert len(datasets("out")["events/number"]) == 300
