"""What the plugin writes into Pythia's events. validation/checks/plugin.py compares them with Pythia's own."""
import math
import re
from pathlib import Path

import numpy as np
import pytest

from cli import BUILD, ROOT, generate, sets, write
from plugin import CARDS, PLUGIN, mass, mesons, momentum, need_plugin, records, started
from programs import call, delphes_environment, module, need
from test_lhe_fields import event, lhe

WINDOW = f"DarkShower:runFile = {ROOT / 'config/lhc/window.yaml'}"
BEAMS = ("11 -1 0 0 0 0 0 0 500 500 0 0 9", "-11 -1 0 0 0 0 0 0 -500 500 0 0 9")
AT_REST = ("Beams:idA = 11", "Beams:idB = -11", "Beams:eCM = 2000", "PDF:lepton = off")
BACKENDS = ["exact", "one_loop", "pdg", "2oa", "3oa", "patched", "three_loop", "four_loop"]


def from_file(*events, lines=()):
    text = re.sub(r"<init>\n[^\n]*\n", "<init>\n11 -11 500 500 0 0 0 0 3 1\n", lhe(*events))
    return started(
        "Beams:frameType = 4", f"Beams:LHEF = {write('in.lhe', text)}", "PDF:lepton = off", *lines, process=None
    )


def counts(pythia, capfd):
    capfd.readouterr()
    pythia.stat()
    box = capfd.readouterr().out.split("DarkShower Statistics")[1]
    return {name.strip(): int(count) for count, name in re.findall(r"\| +(\d+)  (.*?)\|", box)}


def test_the_record_goes_from_hard_partons_through_strings_to_mesons(capfd):
    pythia, made = started(), 0
    for record in records(pythia, 20):
        found = mesons(record)
        made += len(found)
        assert {meson.statusAbs() for meson in found} == {83, 84}
        ((first, last),) = {(meson.mother1(), meson.mother2()) for meson in found}
        partons = [record[i] for i in range(first, last + 1)]
        assert [parton.id() for parton in partons] == [4900101, *[4900021] * (len(partons) - 2), -4900101]
        assert {(parton.status(), record[parton.mother1()].status()) for parton in partons} == {(-71, -51)}
        (portal,) = [p for p in record if p.id() == 4900023 and p.iBotCopyId() == p.index()]
        assert momentum(found) == pytest.approx(momentum([portal]), abs=1e-6)
        assert all(descends(record, meson, portal.index()) for meson in found)
        assert all((meson.tau() > 0) == (meson.id() == 4900111) for meson in found)
        assert all(meson.isFinal() == (meson.idAbs() > 4900200) for meson in found)
    counted = counts(pythia, capfd)
    assert (counted["events"], counted["singlets"], counted["hadrons"]) == (20, 20, made)


@pytest.mark.parametrize("model", ["dipole", "nll"])
def test_it_makes_the_mesons_that_generate_makes_of_the_same_theory(model):
    pythia = started(*AT_REST, WINDOW, f"DarkShower:shower.model = {model}", "HadronLevel:all = off")
    found = [len(mesons(record)) for record in records(pythia, 600)]
    changes = sets(
        "process.energy=2000", "run.events=20000", "hadrons={pion_mass: 10, rho_mass: 14}", f"shower.model={model}"
    )
    alone = generate(
        *changes, *sets("analysis.observables=n_hadrons"), content=(ROOT / "config/lhc/window.yaml").read_text()
    )
    expected = alone["observables"]["n_hadrons"]
    assert np.mean(found) == pytest.approx(expected["mean"], abs=4 * expected["std"] / math.sqrt(600))


@pytest.mark.parametrize("backend", [*BACKENDS, "fixed", "table"])
def test_every_coupling_runs(backend):
    write("alpha.csv", "mu,alpha\n1,0.5\n10,0.3\n100,0.2\n10000,0.1\n")
    more = {"fixed": "coupling.alpha = 0.3", "table": "coupling.file = alpha.csv"}.get(backend, "coupling.lambda = 1")
    pythia = started(f"DarkShower:coupling.backend = {backend}", f"DarkShower:{more}", process="higgs_gluons")
    assert all(len(mesons(record)) >= 2 for record in records(pythia, 5))


@pytest.mark.parametrize("backend, scale", [("ir", 1e6), ("transition", 200)])
def test_the_windows_own_approximations_run(backend, scale):
    lines = ("theory.nf = 12", f"coupling.backend = {backend}", f"coupling.lambda = {scale}")
    pythia = started(*(f"DarkShower:{line}" for line in lines), process="higgs_gluons")
    assert all(len(mesons(record)) >= 2 for record in records(pythia, 5))


@pytest.mark.parametrize("process", ["zprime", "bifundamental"])
def test_flavours_past_eight_have_a_code_of_their_own(process):
    pythia = started(WINDOW, "DarkShower:theory.nf = 14", "DarkShower:shower.model = nll", process=process)
    codes = set()
    for record in records(pythia, 30):
        codes |= {p.idAbs() for p in record if p.idAbs() // 100000 == 49 and p.statusAbs() in (51, 71)}
    assert {4900021, 4900101, 4900109} < codes - {4900001} <= {4900021, *range(4900101, 4900110)}
    assert pythia.particleData.spinType(4900109) == 2 and not pythia.particleData.isVisible(4900109)


@pytest.mark.parametrize("early", ["on", "off"])
def test_a_bifundamental_keeps_its_mass(early):
    pythia = started(f"PartonLevel:earlyResDec = {early}", "HadronLevel:all = off", process="bifundamental")
    for record in records(pythia, 20):
        for parent in (p for p in record if p.idAbs() == 4900001 and p.iBotCopyId() == p.index()):
            quark, dark_quark = sorted((record[i] for i in parent.daughterList()), key=lambda p: p.idAbs())
            ordinary = [p for p in record if p.isFinal() and p.idAbs() < 100 and descends(record, p, quark.index())]
            while record[dark_quark.daughter1()].statusAbs() != 51:
                dark_quark = record[dark_quark.daughter1()]
            dark = [record[i] for i in dark_quark.daughterList()]
            # The pair's own gluons come last.
            masses = [mass(momentum(ordinary + dark[: count + 1])) for count in range(len(dark))]
            assert min(abs(value / parent.m() - 1) for value in masses) < 1e-7


def descends(record, particle, ancestor):
    index = particle.index()
    while index > ancestor:
        index = record[index].mother1() if record[index].mother1() < index else 0
    return index == ancestor


def test_each_of_several_singlets_makes_its_own_mesons_where_it_decays():
    portals = (
        "25:onMode = off",
        "25:addChannel = 1 0.1 100 4900023 4900023",
        "4900023:m0 = 50",
        "4900023:mMin = 45",
        "4900023:mWidth = 0.01",
    )
    decay = ("4900023:oneChannel = 1 1 100 4900101 -4900101", "4900023:tauCalc = off", "4900023:tau0 = 5")
    for record in records(started("HiggsSM:gg2H = on", *portals, *decay, process=None), 10):
        places = {(meson.xProd(), meson.tProd()) for meson in mesons(record)}
        assert len(places) == 2
        for portal in (p for p in record if p.id() == 4900023 and p.iBotCopyId() == p.index()):
            own = [meson for meson in mesons(record) if meson.xProd() == pytest.approx(portal.xDec())]
            assert momentum(own) == pytest.approx(momentum([portal]), abs=1e-6)


def test_three_partons_and_a_light_pair_from_a_file(capfd):
    three = (
        "4900101 1 1 2 0 0 400 0 0 400 0 0 9",
        "-4900101 1 1 2 0 0 -200 223.60679775 0 300 0 0 9",
        "4900021 1 1 2 0 0 -200 -223.60679775 0 300 0 0 9",
    )
    light = (
        "22 1 1 2 0 0 -499.8875 0 0 499.8875 0 0 9",
        "4900101 1 1 2 0 0 249.94375 7.5 0 250.05625 0 0 9",
        "-4900101 1 1 2 0 0 249.94375 -7.5 0 250.05625 0 0 9",
    )
    pythia = from_file(event(particles=(*BEAMS, *three)), event(particles=(*BEAMS, *light)))
    codes = [[meson.id() for meson in mesons(record)] for record in records(pythia, 2)]
    assert len(codes[0]) > 3 and codes[1] == [4900111, 4900991]
    assert counts(pythia, capfd)["events have a singlet that is too light for two mesons"] == 1


def test_the_shower_of_a_collision_starts_at_its_scale_as_pythias_does():
    pair = event(particles=(*BEAMS, "4900101 1 1 2 0 0 500 0 0 500 0 0 9", "-4900101 1 1 2 0 0 -500 0 0 500 0 0 9"))
    source = [pair.replace(" 1000 0.0078 ", " 5 0.0078 ")] * 5

    def gluons(*lines):
        return sum(p.id() == 4900021 for record in records(from_file(*source, lines=lines), 5) for p in record)

    assert gluons() == 0 < gluons("DarkShower:process.start_scale = singlet") == gluons("TimeShower:pTmaxMatch = 2")


@pytest.mark.parametrize(
    "codes, cause",
    [
        ((4900106, -4900106), "theory.nf is 4"),
        ((4900101, 22), "ambiguous or open"),
        ((4900012, -4900012), "let it decay"),
    ],
)
def test_an_event_that_cannot_be_showered_fails_with_its_cause(codes, cause, capfd):
    def pair(first, second):
        return event(
            particles=(*BEAMS, f"{first} 1 1 2 0 0 500 0 0 500 0 0 9", f"{second} 1 1 2 0 0 -500 0 0 500 0 0 9")
        )

    good = pair(4900101, -4900101)
    pythia = from_file(good, pair(*codes), good, lines=["4900012:mayDecay = off"])
    assert [pythia.next() for _ in range(3)] == [True, False, True]
    assert cause in capfd.readouterr().out
    counted = counts(pythia, capfd)
    assert (counted["events"], counted["further events failed"]) == (2, 1)


def test_a_model_files_own_codes_can_be_named():
    pair = ("52 1 1 2 0 0 500 0 0 500 0 0 9", "-52 1 1 2 0 0 -500 0 0 500 0 0 9")
    lines = ("52:all = chi chibar 2 0 0 0", "DarkShower:process.dark_quarks = {52}")
    assert all(
        len(mesons(record)) > 2 for record in records(from_file(event(particles=(*BEAMS, *pair)), lines=lines), 1)
    )


def test_pythias_own_codes_are_not_left_bare_beside_those():
    assert not started("DarkShower:process.dark_quarks = {52}").next()


def window_card(events):
    cards = [(CARDS / f"{name}.cmnd").read_text() for name in ("dark", "bifundamental")]
    theory = ["theory.nf = 12", "coupling.backend = exact", "coupling.lambda = 100", "shower.gluon_splitting = on"]
    lines = [f"Main:numberOfEvents = {events}", "Beams:eCM = 13000", PLUGIN, *(f"DarkShower:{line}" for line in theory)]
    return write("window.cmnd", "\n".join([*cards, *lines, ""]))


def test_stock_delphes_runs_twelve_flavours_from_the_card_alone():
    need_plugin()
    environment = delphes_environment()
    write("jets.tcl", JETS)
    output = call("DelphesPythia8", "jets.tcl", window_card(20), "out.root", env=environment)
    assert (
        "SU(3) with 12 flavours" in output and re.search(r"\| +20  events ", output) and "an event failed" not in output
    )
    assert "found 20" in call("root", "-l", "-b", "-q", write("count.C", COUNT), env=environment)


COUNT = """\
void count() {
  TFile file("out.root");
  printf("found %lld\\n", file.Get<TTree>("Delphes")->GetEntries("Jet_size > 1"));
}
"""
JETS = """\
set ExecutionPath {Jets TreeWriter}
module FastJetFinder Jets {
  set InputArray Delphes/stableParticles
  set OutputArray jets
  set JetAlgorithm 6
  set ParameterR 0.8
  set JetPTMin 50
}
module TreeWriter TreeWriter {
  add Branch Jets/jets Jet Jet
}
"""


def test_rivets_search_reads_what_pythia_writes_at_twelve_flavours():
    need_plugin()
    need("rivet")
    call(BUILD / "validation/pythia_events", "rows", 200, window_card(200), "--hepmc=events.hepmc")
    assert " 4900109 " in Path("events.hepmc").read_text()
    call("rivet", "--analysis", "ATLAS_2023_I2663256", "events.hepmc", "-o", "out.yoda")
    found = module("yoda").read("out.yoda")
    assert found["/RAW/_EVTCOUNT"].numEntries() == 200
    selected = [entry.numEntries() for path, entry in found.items() if path.startswith("/RAW/ATLAS_2023_I2663256/d")]
    assert 0 < max(selected) < 200
