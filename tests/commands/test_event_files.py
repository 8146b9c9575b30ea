import gzip
import math
from pathlib import Path

import numpy as np
import pytest

from cli import assert_same_observables, generate, hepmc_events, refused, result, rows, run, sets, write

RUN = """\
theory: {nc: 3, nf: 2, quark_mass: 1}
coupling: {lambda: 1}
process: {type: lhe, file: in.lhe, dark_quarks: [1, 4900101], dark_gluons: [21]}
"""


def particle(code, status, mothers, momentum, tags=(0, 0), mass=0):
    return " ".join(map(str, [code, status, *mothers, *tags, *momentum, math.hypot(*momentum, mass), mass, 0, 9]))


def event(*particles, weight=1, tags=((0, 0), (0, 0)), codes=(11, -11), scalup=100):
    lines = [particle(code, -1, (0, 0), (0, 0, z), tag) for code, z, tag in zip(codes, (100, -100), tags)] + list(
        particles
    )
    return (
        f"<event>\n{len(lines)} 1 {weight} {scalup} 0.01 0.1\n"
        + "\n".join(lines)
        + f"\n<rwgt><wgt id='scale up'>{2 * weight}</wgt></rwgt>\n</event>\n"
    )


def lhe(*events):
    return (
        '<LesHouchesEvents version="3.0">\n<header>\n<initrwgt></initrwgt>\n</header>\n'
        "<init>\n11 -11 100 100 0 0 0 0 -2 2\n"
        "1.5 0.3 1 1\n0.5 0.4 1 2\n</init>\n" + "".join(events) + "</LesHouchesEvents>\n"
    )


def pair(**options):
    return event(particle(1, 1, (1, 2), (60, 80, 0)), particle(-1, 1, (1, 2), (-60, -80, 0)), **options)


THREE = event(
    particle(21, 1, (1, 2), (50, 0, 0)),
    particle(-1, 1, (1, 2), (0, 200 / 3, 0)),
    particle(1, 1, (1, 2), (-50, -200 / 3, 0)),
    weight=-0.25,
)
# The second resonance follows its daughters, as some generators write it.
TWO_SINGLETS = event(
    particle(23, 2, (1, 2), (0, 0, 60), mass=80),
    particle(1, 1, (3, 3), (40, 0, 30), (501, 0)),
    particle(-1, 1, (3, 3), (-40, 0, 30), (0, 501)),
    particle(4900101, 1, (8, 0), (0, 40, -30)),
    particle(-4900101, 1, (8, 0), (0, -40, -30)),
    particle(23, 2, (1, 2), (0, 0, -60), mass=80),
    weight=3,
)
LEPTONS = event(particle(13, 1, (1, 2), (100, 0, 0)), particle(-13, 1, (1, 2), (-100, 0, 0)))
MIXED = lhe(*[pair(), THREE, TWO_SINGLETS, LEPTONS] * 25)


def shower(content, *flags, out="out"):
    write("in.lhe", content)
    return generate(*flags, content=RUN, out=out)


def chain_momenta(record):
    """The summed momenta of the colour-connected groups of final particles."""
    groups = []
    for number, (_, *momentum, _, status) in enumerate(record["particles"], 1):
        tags = {
            record["attributes"][number, flow][0]
            for flow in ("flow1", "flow2")
            if (number, flow) in record["attributes"]
        }
        if status == 1:
            joined = [group for group in groups if group[0] & tags]
            groups = [group for group in groups if not group[0] & tags]
            groups.append(
                (tags.union(*(group[0] for group in joined)), sum((group[1] for group in joined), np.array(momentum)))
            )
    return sorted((list(group[1]) for group in groups), key=lambda momentum: momentum[2])


@pytest.mark.parametrize("model", ["dipole", "nll"])
@pytest.mark.parametrize("history", ["off", "on"])
def test_singlets_keep_their_momenta_and_all_else_passes_through(history, model):
    changes = sets("shower.gluon_splitting=off", f"output.history={history}", f"shower.model={model}")
    direct = shower(MIXED, "--hepmc", "events.hepmc", *changes)
    text = Path("events.hepmc").read_text()
    records = hepmc_events(text)
    assert "W Default\\|scale_up" in text
    assert [record["weights"] for record in records[:4]] == [[1, 2], [-0.25, -0.5], [3, 6], [1, 2]]
    assert list(map(float, records[0]["attributes"][0, "GenCrossSection"][:2])) == [2, 0.5]
    for record in records[1::4]:
        assert chain_momenta(record) == [pytest.approx([0, 0, 0, 200], abs=1e-9)]
    for record in records[2::4]:
        assert chain_momenta(record) == [pytest.approx([0, 0, z, 100], abs=1e-9) for z in (-60, 60)]
    assert [p for p in records[3]["particles"] if p[-1] == 1] == [
        (13, 100, 0, 0, 100, 0, 1),
        (-13, -100, 0, 0, 100, 0, 1),
    ]
    finals = {(p[0], p[5]) for record in records[2::4] for p in record["particles"] if p[-1] == 1}
    assert finals == {(4900021, 0), (4900101, 1), (-4900101, 1), (4900102, 1), (-4900102, 1)}
    run("analyse", "events.hepmc", "--out", "back")
    assert_same_observables(result("back"), direct, 1e-9)


def test_histograms_use_the_weights():
    mean = shower(MIXED, *sets("output.event_table=on"))["observables"]["n_partons"]["mean"]
    table = [(float(row["n_partons"]), float(row["weight"])) for row in rows("out/events.csv")]
    assert mean == pytest.approx(sum(n * w for n, w in table) / (25 * 4.75))


def test_a_history_ends_in_the_final_partons_even_if_one_never_branched():
    finals = {}
    for history in ("off", "on"):
        changes = sets("shower.model=nll", "shower.cutoff=20", f"output.history={history}")
        shower(lhe(*[THREE] * 200), "--hepmc", "events.hepmc", *changes)
        records = hepmc_events(Path("events.hepmc").read_text())
        finals[history] = [sorted(p for p in record["particles"] if p[-1] == 1) for record in records]
    assert finals["on"] == finals["off"]
    assert sum(len(partons) == 4 for partons in finals["on"]) > 20


@pytest.mark.parametrize("model", ["dipole", "nll"])
def test_a_boosted_pair_showers_like_a_generated_singlet(model):
    boosted = event(particle(1, 1, (1, 2), (50, 0, 1200)), particle(-1, 1, (1, 2), (-50, 0, 1200)))
    from_file = shower(lhe(*[boosted] * 5000), *sets(f"shower.model={model}"))["observables"]
    content = RUN.split("process")[0] + "process: {energy: 100}"
    generated = generate("--events", 5000, "--seed", 2, *sets(f"shower.model={model}"), content=content)["observables"]
    for name in ("n_partons", "c_parameter", "jet_mass"):
        assert from_file[name]["mean"] == pytest.approx(
            generated[name]["mean"], abs=4 * math.sqrt(2) * generated[name]["error"]
        )


def test_scalup_can_start_the_shower():
    assert (
        shower(lhe(*[pair(scalup=1)] * 20), *sets("process.start_scale=scalup"))["observables"]["n_partons"]["mean"]
        == 2
    )


def test_gzip_line_ends_threads_and_shards_change_nothing():
    whole = shower(MIXED, "--threads", 1)
    assert shower(gzip.compress(MIXED.replace("\n", "\r\n").encode()), "--threads", 3) == whole
    for index in (1, 2, 3):
        shower(MIXED, "--shard", f"{index}/3", out=f"shard{index}")
    run("merge", "shard1", "shard2", "shard3", "--out", "merged")
    assert_same_observables(result("merged"), whole)


@pytest.mark.parametrize("comment", ["<!-- <scales> -->", "# p p > j j"])
def test_comments_in_an_event_change_nothing(comment):
    commented = MIXED.replace("<rwgt>", f"{comment}\n<rwgt>").replace("<event>\n", "<event>\n<!-- 1 2 -->\n")
    shower(MIXED, "--hepmc", "plain.hepmc", out="plain")
    shower(commented, "--hepmc", "commented.hepmc", out="commented")

    def weights(path):
        return [line for line in Path(path).read_text().splitlines() if line.startswith("W ")]

    assert "scale" in weights("commented.hepmc")[0]
    assert weights("commented.hepmc") == weights("plain.hepmc")
    assert result("commented")["observables"] == result("plain")["observables"]


TO_BEAMS = event(
    particle(21, 1, (1, 2), (100, 0, 0), (501, 503)),
    particle(21, 1, (1, 2), (-100, 0, 0), (503, 502)),
    codes=(2, -2),
    tags=((501, 0), (0, 502)),
)
AMBIGUOUS = event(
    *(
        particle(code, 1, (1, 2), momentum)
        for code, momentum in ((1, (50, 0, 0)), (-1, (-50, 0, 0)), (21, (0, 50, 0)), (21, (0, -50, 0)))
    )
)
BAD_FILES = {
    "beams": (lhe(pair(), TO_BEAMS), [], ["event 2", "colour-connected to the beams"]),
    "ambiguous": (lhe(AMBIGUOUS), [], ["event 1", "ambiguous"]),
    "nothing dark": (lhe(LEPTONS), [], "process.dark_quarks"),
    "cut in an event": (lhe(pair(), pair(), pair())[:-100], [], ["event 3", "truncated"]),
    "cut between events": (lhe(pair(), pair()).replace("</LesHouchesEvents>\n", ""), [], ["event 3", "truncated"]),
    "cut gzip": (gzip.compress(MIXED.encode())[:-30], [], ["event ", "truncated"]),
    "letters": (lhe(pair(), pair().replace("80", "x")), [], "event 2"),
    "run-on numbers": (lhe(pair()).replace("11 -11", "2 1-11"), [], ["<init>", "'1-11' is not an integer"]),
    "huge count": (lhe(pair().replace("4 1 1", "2000000000 1 1")), [], ["event 1", "limit"]),
    "open quote": (lhe(pair().replace("up'", "up")), [], ["event 1", "quoted"]),
    "attribute with no value": (lhe(pair().replace("up'", "up' bare ")), [], ["event 1", "quoted"]),
    "no nominal weight": (lhe(pair(), pair(weight=math.nan)), [], ["event 2", "'nan' is not a number"]),
    "not LHE": ("hello\n", [], "not a Les Houches file"),
    "too few": (lhe(pair()), ["--events", 2], ["--events", "has 1"]),
    "too heavy": (lhe(pair()), sets("theory.quark_mass=101"), ["event 1", "too light"]),
    "too many flavours": (lhe(TWO_SINGLETS), sets("theory.nf=1"), ["event 1", "flavour 2"]),
}


@pytest.mark.parametrize("name", BAD_FILES)
def test_a_bad_les_houches_file_is_refused_before_any_event(name):
    content, flags, saying = BAD_FILES[name]
    write("in.lhe", content)
    refused("generate", write("run.yaml", RUN), "--out", "out", *flags, saying=saying)
    assert not Path("out").exists()


HEPMC2_EVENT = """\
E 7 0 -1 -1 -1 0 0 1 1 2 0 1 0.5
U MEV MM
V -1 0 0 0 0 0 2 3 0
P 1 11 0 0 6000 6000 0 4 0 0 -1 0
P 2 -11 0 0 -6000 6000 0 4 0 0 -1 0
P 3 211 3000 0 0 3000 0 1 0 0 0 0
P 4 14 0 4000 0 4000 0 1 0 0 0 0
P 5 22 -3000 -4000 0 5000 0 1 0 0 0 0
"""
HEPMC2 = (
    "\nHepMC::Version 2.06.09\nHepMC::IO_GenEvent-START_EVENT_LISTING\n"
    + 3 * HEPMC2_EVENT
    + "HepMC::IO_GenEvent-END_EVENT_LISTING\n"
)


@pytest.mark.parametrize("choice, count, energy", [("auto", 3, 4.5), ("visible", 2, math.sqrt(48) / 2), ("[22]", 1, 5)])
def test_analyse_reads_hepmc2_in_mev_with_a_choice_of_particles(choice, count, energy):
    config = write("analysis.yaml", f"analysis: {{particles: {choice}}}")
    run("analyse", write("events.hepmc", HEPMC2), "--out", "out", "--config", config)
    found = result("out")
    assert (found["events"], found["weights"]["sum"], found["theory"]) == (3, 1.5, None)
    assert found["observables"]["n_partons"]["mean"] == count
    assert found["observables"]["jet_energy"]["mean"] == pytest.approx(energy)


def test_analyse_keeps_the_particles_of_a_vertex_with_nothing_incoming():
    gun = "".join(line for line in HEPMC2.splitlines(keepends=True) if not line.startswith(("P 1", "P 2")))
    run("analyse", write("events.hepmc", gun), "--out", "out")
    assert result("out")["observables"]["n_partons"]["mean"] == 3


def test_analyse_reads_joined_files_from_standard_input():
    run("analyse", "-", "--out", "out", input=HEPMC2 + HEPMC2)
    assert result("out")["events"] == 6


def test_analyse_names_the_broken_event_and_keeps_those_before():
    shower(MIXED, "--hepmc", "events.hepmc")
    text = Path("events.hepmc").read_text()
    refused(
        "analyse",
        write("cut.hepmc", text[: text.index("\nE 42 ") - 40]),
        "--out",
        "cut",
        saying=["event 41", "truncated"],
    )
    assert (result("cut")["partial"], result("cut")["events"]) == (True, 40)
    refused(
        "analyse", write("bad.hepmc", text.replace("e+01", "e+O1", 1)), "--out", "bad", saying=["event 1", "damaged"]
    )
    refused("analyse", "in.lhe", "--out", "wrong", saying="not a HepMC")
