"""One odd event does not refuse a Les Houches file: it is handled, counted in the result, and warned of."""
import math
from pathlib import Path

import numpy as np
import pytest

from cli import ROOT, assert_same_observables, hepmc_events, refused, result, run, sets, write
from samples import assert_same_results, datasets, needs_hdf5
from test_lhe_fields import BACKWARD, DECAY, FORWARD, event, lhe

FAULTS = ROOT / "tests/faults"
GLUE = 4900991


def command(source, *flags, out="out"):
    """Quarks of 5 GeV, and pions of 10 GeV."""
    path = FAULTS / source if source.endswith(".lhe") else write("in.lhe", source)
    return "generate", FAULTS / "lhe_hadrons.yaml", "--out", out, *sets(f"process.file={path}"), *flags


def shower(source, *flags, out="out"):
    """The result, its warnings as one text, and the HepMC3 events."""
    done = run(*command(source, "--force", "--hepmc", f"{out}.hepmc", *flags, out=out))
    stored = result(out)
    assert all(warning in done.stderr for warning in stored["warnings"])
    return stored, "\n".join(stored["warnings"]), hepmc_events(Path(f"{out}.hepmc").read_text())


def final(code, px, pz, mass, mother="1 2"):
    return f"{code} 1 {mother} 0 0 {px} 0 {pz} {math.hypot(px, pz, mass)} {mass} 0 9"


def pair(mass, codes=(4900101, -4900101), quark=0.0, pz=20.0, mother="1 2"):
    px = math.sqrt(mass**2 / 4 - quark**2)
    return final(codes[0], px, pz, quark, mother), final(codes[1], -px, pz, quark, mother)


def collision(*particles, **options):
    return event(particles=(FORWARD, BACKWARD, *particles), **options)


def decay(quark):
    return collision(final(4900023, 0, 40, 200).replace(" 1 ", " 2 ", 1), *pair(200, quark=quark, mother="3 3"))


USUAL = collision(*pair(200, quark=5))
EXACT = sets("coupling={backend: exact, lambda: 4}")


def finals(record):
    return [particle for particle in record["particles"] if particle[6] == 1]


def total(particles):
    return np.sum([particle[1:5] for particle in particles], axis=0)


def lhe_events(path):
    blocks = [block.split("<")[0].strip().splitlines()[1:] for block in Path(path).read_text().split("<event>")[1:]]
    return [[list(map(float, line.split())) for line in block if line[:1] != "#"] for block in blocks]


@needs_hdf5
def test_one_light_pair_becomes_a_meson_and_glueballs_in_every_output():
    stored, warnings, records = shower("one_light_pair.lhe", "--lhe", "m.lhe", *sets("output.particle_table=on"))
    assert (stored["events"], stored["weights"]["sum"], stored["cross_section"]["value"]) == (3, 3, 1)
    assert stored["odd_events"] == {"too_light_for_mesons": 1}
    assert "1 of 3 events have a singlet that is too light for two mesons (event 2: it has 17 GeV" in warnings
    meson, glue = finals(records[1])
    assert (meson[0], meson[5], glue[0]) == (4900111, 10, GLUE) and 0 < glue[5] < 7
    assert total([meson, glue]) == pytest.approx([0, 0, 0, 17], abs=1e-9)
    assert [(row[0], row[1]) for row in lhe_events("m.lhe")[1][2:]] == [(4900023, 2), (4900111, 1), (GLUE, 1)]
    table = datasets("out")
    assert table["events/count"][1] == 2 and list(table["particles/code"]).count(GLUE) == 1
    run("analyse", "out.hepmc", "--out", "again")
    assert_same_observables(stored, result("again"), 1e-6)


def test_the_glueballs_mass_is_flat_and_their_direction_isotropic():
    records = shower(lhe(USUAL, *[collision(*pair(18, quark=5, pz=0))] * 1000))[2][1:]
    glue = np.array([finals(record)[1] for record in records])
    for uniform in (glue[:, 5] / 8, (1 + glue[:, 3] / np.linalg.norm(glue[:, 1:4], axis=1)) / 2):
        # Kolmogorov's distance, at a chance of 1 in 1,000.
        assert np.abs(np.sort(uniform) - np.linspace(0, 1, 1000)).max() < 1.95 / math.sqrt(1000)


LIGHT = {
    "at the threshold": (pair(20, quark=5), [4900111, GLUE]),
    "of two flavours": (pair(17, (4900101, -4900102), 5), [-4900211, GLUE]),
    "of gluons": (pair(17, (4900021, 4900021)), [4900111, GLUE]),
    "under one meson": (pair(9, (4900021, 4900021)), [GLUE]),
    "under its quarks": (pair(3), [GLUE]),
    "without mass": ((final(4900101, 0, 10, 0), final(-4900101, 0, 30, 0)), [GLUE]),
}


@pytest.mark.parametrize("name", LIGHT)
def test_any_light_singlet_keeps_its_momentum(name):
    partons, codes = LIGHT[name]
    stored, _, records = shower(lhe(collision(*partons), USUAL), *sets("output.history=on"))
    assert [particle[0] for particle in finals(records[0])] == codes
    expected = np.sum([list(map(float, line.split()[6:10])) for line in partons], axis=0)
    assert total(finals(records[0])) == pytest.approx(expected, abs=1e-9)
    assert stored["odd_events"]["too_light_for_mesons"] == 1
    assert all(math.isfinite(each["mean"]) for each in stored["observables"].values() if each["entries"])


@pytest.mark.parametrize("model", ["dipole", "nll"])
def test_a_singlet_too_light_for_its_quarks_is_not_showered_and_its_neighbour_is(model):
    resonances = [f"23 2 1 2 0 0 0 0 40 {math.hypot(40, mass)} {mass} 0 9" for mass in (8, 900)]
    both = collision(*resonances, *pair(8, mother="3 3"), *pair(900, quark=5, mother="4 4"))
    stored, warnings, (record,) = shower(lhe(both), *sets("hadrons=null", "output.history=on", f"shower.model={model}"))
    assert stored["odd_events"] == {"too_light_for_quarks": 1} and "it has 8 GeV, and they weigh 10 GeV" in warnings
    kept = [particle for particle in finals(record) if abs(particle[1]) == 4]
    assert [particle[:4] for particle in kept] == [(4900101, 4, 0, 20), (-4900101, -4, 0, 20)]
    assert total(finals(record)) == pytest.approx([0, 0, 80, math.hypot(40, 8) + math.hypot(40, 900)])
    assert len(finals(record)) == stored["shower"]["partons"] > 4


@pytest.mark.parametrize("quark", [5, 30])
def test_partons_at_rest_make_mesons(quark):
    records = shower(lhe(collision(*pair(50, quark=25, pz=0)), USUAL), *sets(f"theory.quark_mass={quark}"))[2]
    assert len(finals(records[0])) >= 2 and total(finals(records[0])) == pytest.approx([0, 0, 0, 50], abs=1e-7)


def test_some_undecayed():
    stored, warnings, _ = shower("some_undecayed.lhe", "--lhe", "m.lhe")
    assert stored["odd_events"] == {"no_dark_partons": 1, "undecayed": 1}
    assert "1 of 2 events hold an undecayed particle (event 2: particle 4900001): it gets no dark jets" in warnings


@pytest.mark.parametrize("changes", [[], ["process.dark_quarks=[25]"], ["process.dark_gluons=[25]"]])
def test_undecayed_higgs(changes):
    message = run(*command("undecayed_higgs.lhe", *sets(*changes)), status=2).stderr
    assert "particle 25 is undecayed" in message and "decay it to dark partons first" in message
    assert "colour tags" not in message


def test_an_unknown_particle_may_be_dark_or_undecayed():
    saying = ["if particle 5000521 is one", "process.dark_quarks", "if it is undecayed"]
    refused(*command(lhe(collision(*pair(100, (5000521, -5000521))))), saying=saying)


ODD = {
    "half decayed": (collision(*pair(100, (4900101, -4900001))), {"undecayed": 1, "not_showered": 1}, "4900001"),
    "ambiguous": (collision(*pair(100), *pair(80)), {"not_showered": 1}, "ambiguous"),
    "a stray bracket": (USUAL.replace("</event>", "# pt < 20\n</event>"), {"damaged_tags": 1}, "not closed"),
    "a stable particle": (
        collision(*pair(200, quark=5), final(22, 5, 0, 0).replace(" 0 9", " 1e99 9")),
        {"endless_lifetime": 1},
        "particle 22",
    ),
}


@pytest.mark.parametrize("name", ODD)
def test_an_odd_event_is_counted_and_named(name):
    odd, counts, saying = ODD[name]
    stored, warnings, records = shower(lhe(USUAL, odd, USUAL), "--lhe", "m.lhe")
    assert (stored["events"], stored["odd_events"], len(lhe_events("m.lhe"))) == (3, counts, 3)
    assert "1 of 3 events" in warnings and "(event 2: " in warnings and saying in warnings
    if "not_showered" in counts:
        assert odd.strip().replace("\n\n", "\n") in Path("m.lhe").read_text()
        assert not [key for key in records[1]["attributes"] if "flow" in key[1] and key[0] > 4]


def test_an_ordinary_file_has_no_counts_and_no_warning():
    stored, warnings, _ = shower(lhe(decay(quark=5)), *EXACT)
    assert "odd_events" not in stored and warnings == ""


def test_counts_add_up_over_shards_extensions_and_variations():
    light, empty = collision(*pair(17, quark=5)), collision(*pair(100, (13, -13)))
    source = lhe(USUAL, USUAL, light, USUAL, empty, light, USUAL, light)
    flags = sets("run.uncertainty=[scale_up, shower]", "analysis.observables=n_hadrons")
    run(*command(source, *flags, out="whole"))
    whole = result("whole")
    assert whole["odd_events"] == {"no_dark_partons": 1, "too_light_for_mesons": 3}
    for shard in "1234":
        run(*command(source, *flags, "--shard", f"{shard}/4", out=shard))
    assert [result(shard).get("odd_events", {}).get("too_light_for_mesons") for shard in "1234"] == [None, 1, 1, 1]
    run("merge", *"1234", "--out", "merged", "--no-report")
    for events in (2, 4, 8):
        run(*command(source, *flags, "--events", events, "--extend", out="grown"))
    assert_same_results("grown", "whole")
    for stored in map(result, ("whole", "merged", "grown")):
        assert (stored["odd_events"], stored["warnings"]) == (whole["odd_events"], whole["warnings"])
        assert all(stored["variations"][name]["odd_events"] == whole["odd_events"] for name in ("scale_up", "shower"))


HEADER_MASS = "<slha>\nBlock MASS # GeV\n  25 125\n 4900101 1.0D+01 # qv\n 4900102 7\nBLOCK X\n 4900101 3\n</slha>"


def test_other_masses_are_named_with_the_key_to_set():
    source = lhe(decay(quark=10), header=HEADER_MASS)
    header, events = shower(source, *EXACT)[1].splitlines()
    assert "BLOCK MASS gives 4900101 a mass of 10 GeV" in header and "one of 5 GeV" in header
    assert "set theory.quark_mass to 10" in header
    assert "4900101 has 10 GeV in the file, and 5 GeV in the theory" in events and "theory.quark_mass" in events
    assert shower(source, *EXACT, *sets("theory.quark_mass=10", "hadrons=null"))[1] == ""
    assert "BLOCK MASS" in shower(lhe(USUAL, header=HEADER_MASS))[1]


def test_mlm_sample():
    stored, warnings, _ = shower("mlm_sample.lhe")
    assert stored["cross_section"]["value"] == 2
    assert "ickkw = 1 (MLM)" in warnings and "cross section is that before matching" in warnings


WITH_JET = collision(*pair(200, quark=5), final(21, 30, 0, 0))


@pytest.mark.parametrize(
    "source, sign",
    [
        (lhe(USUAL, header="<MGRunCard><![CDATA[\n 3\t= ickkw ! FxFx\n]]></MGRunCard>"), "FxFx"),
        (lhe(USUAL, header="<MGRunCard>\n 0 = ickkw\n 30.0 = ktdurham\n</MGRunCard>"), "CKKW-L"),
        (lhe(USUAL, header="<MGRunCard> 2d1 = ptlund </MGRunCard>"), "CKKW-L"),
        (lhe(USUAL, init="<mergeinfo iproc='7' mergingscale='20'/>"), "<mergeinfo>"),
        (lhe(USUAL.replace("</event>", "<scales pt_clust_3='9'/></event>")), "pt_clust_"),
        (lhe(USUAL.replace("<event>", '<event npLO=" -1 " npNLO=" 1 ">')), "npNLO"),
        (lhe(USUAL, WITH_JET.replace(" 7 ", " 8 ", 1)), "from 0 to 1 ordinary partons"),
        (lhe(USUAL, header=" 0 = ickkw ! 1 MLM\n -1.0 = ktdurham\n# 1 = ickkw"), None),
        (lhe(USUAL.replace("<event>", '<event npLO=" -1 " npNLO=" -1 ">'), WITH_JET), None),
    ],
    ids=range(9),
)
def test_signs_of_a_matched_sample(source, sign):
    matched = [line for line in shower(source)[1].splitlines() if "before matching" in line]
    assert [sign in line for line in matched] == ([True] if sign else [])


def with_lifetimes(code, *lifetimes, header=""):
    flying = [final(code, 5, 0, 1).replace(" 0 9", f" {lifetime} 9") for lifetime in lifetimes]
    return lhe(*(event(particles=(FORWARD, BACKWARD, *DECAY, line)) for line in flying), header=header)


@pytest.mark.parametrize(
    "source, warned",
    [
        (with_lifetimes(13, 6.6e5, 2e4, 1.5e6), None),
        (with_lifetimes(-15, 0.2), None),
        (with_lifetimes(11, 1e20), None),
        (with_lifetimes(9000006, 15, 30, header="DECAY 9000006 1e-14"), None),
        (with_lifetimes(-13, 5, 3), "13:tau0"),
        (with_lifetimes(15, *[0.3] * 50), "15:tau0"),
        (with_lifetimes(9000006, 15, 30, header="DECAY 9000006 1e-3"), "9000006:tau0"),
    ],
    ids=range(7),
)
def test_a_lifetime_gets_a_warning_only_if_pythias_differs(source, warned):
    messages = run(*command(source, "--lhe", "m.lhe")).stderr
    assert f"give your card {warned}" in messages if warned else "tau0" not in messages
