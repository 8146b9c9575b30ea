"""Pythia finishes the events of --lhe, after a user's card and pythia.cmnd."""
import re
from pathlib import Path

import numpy as np
import pytest

from cli import ROOT, generate, run, sets
from programs import COLLISIONS, module

CARD = ROOT / "config/lhc/card.cmnd"
FAULTS = ROOT / "tests/faults"
EVENTS = 100
DIAGONAL, OFF_DIAGONAL = {4900111, 4900113}, {4900211, 4900213}
WINDOW = sets(
    "theory={nf: 12, confinement_scale: 2.5, quark_mass: null}",
    "coupling={backend: exact, lambda: 250, thresholds: true}",
    "shower={gluon_splitting: true, cutoff: null}",
    "hadrons.constituent_mass=null",
)
# The process, the energy of the beams together, and the cross section in pb.
SAMPLES = {
    "quarks": ("{cross_section: 0.25}", 2000, 0.25),
    "gluons": ("{type: gg, energy: 500, flavour: null, cross_section: 3}", 500, 3),
    "collisions": (f"{{type: lhe, file: '{COLLISIONS}', energy: null, flavour: null}}", 13600, 7.299508e-3),
}


def written_mesons():
    """The code and four-momentum of each, event by event."""
    events = re.findall(r"<event>(.*?)</event>", Path("mesons.lhe").read_text(), flags=re.S)
    particles = [[line.split() for line in event.splitlines() if len(line.split()) == 13] for event in events]
    return [np.array([[p[0], *p[6:10]] for p in event if p[1] == "1"], float) for event in particles]


def momentum(particle):
    return [particle.px(), particle.py(), particle.pz(), particle.e()]


def is_dark(particle):
    return particle.idAbs() // 100000 == 49


def mass(momenta):
    total = np.sum(momenta, axis=0)
    return np.sqrt(total[3] ** 2 - total[:3] @ total[:3])


@pytest.mark.parametrize("sample", SAMPLES)
def test_pythia_takes_every_event_and_decays_its_mesons(sample):
    pythia = module("pythia8").Pythia("", False)
    process, energy, cross_section = SAMPLES[sample]
    flags = ["--lhe", "mesons.lhe", "--events", EVENTS, *WINDOW, *sets(f"process={process}")]
    ours = generate(*flags, content=run("import-pythia", CARD, "--hadrons").stdout)
    assert pythia.readFile(str(CARD)) and pythia.readFile("out/pythia.cmnd") and pythia.init()
    assert pythia.mode("Main:numberOfEvents") == EVENTS
    decayed = 0
    for written in written_mesons():
        assert pythia.next()
        record = [pythia.event[i] for i in range(pythia.event.size())]
        final = [particle for particle in record if particle.isFinal()]
        assert {particle.idAbs() for particle in final if is_dark(particle)} <= OFF_DIAGONAL
        # This is the error at which Pythia warns, its Check:epTolWarn.
        total = np.sum([momentum(particle) for particle in final], axis=0)
        assert total == pytest.approx([0, 0, 0, energy], abs=1e-6 * energy)
        incoming = np.add(momentum(pythia.process[3]), momentum(pythia.process[4]))
        assert written[:, 1:].sum(axis=0) == pytest.approx(incoming, abs=1e-8 * energy)

        # Radiation from the beams moves the mesons together, so their codes and their joint mass stay.
        mesons = [p for p in record if p.idAbs() in DIAGONAL | OFF_DIAGONAL and p.iBotCopyId() == p.index()]
        assert sorted(meson.id() for meson in mesons) == sorted(written[:, 0])
        assert mass([momentum(meson) for meson in mesons]) == pytest.approx(mass(written[:, 1:]), rel=1e-6)
        decayed += sum(not meson.isFinal() for meson in mesons)
    assert decayed == round(EVENTS * ours["observables"]["n_diagonal"]["mean"]) > EVENTS / 2
    info = pythia.infoPython()
    assert (info.nTried(), info.nAccepted()) == (EVENTS, EVENTS)
    assert info.sigmaGen() * 1e9 == pytest.approx(cross_section) == ours["cross_section"]["value"]


def test_pythia_takes_a_singlet_that_was_too_light_for_two_mesons():
    pythia = module("pythia8").Pythia("", False)
    source = sets(f"process.file={FAULTS / 'one_light_pair.lhe'}")
    run("generate", FAULTS / "lhe_hadrons.yaml", "--out", "out", "--lhe", "mesons.lhe", *source)
    assert pythia.readFile(str(FAULTS / "dark.cmnd")) and pythia.readFile("out/pythia.cmnd") and pythia.init()
    glueballs = []
    for _ in range(3):
        assert pythia.next()
        record = [pythia.event[i] for i in range(pythia.event.size())]
        glueballs.append(sum(p.id() == 4900991 and p.isFinal() and not p.isVisible() for p in record))
    assert glueballs == [0, 1, 0] and pythia.infoPython().nTried() == 3
