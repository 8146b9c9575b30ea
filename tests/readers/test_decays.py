"""The decays section in each of its three routes, and what Rivet and Delphes see of the events."""
import math
import sys
from pathlib import Path

import numpy as np
import pytest

from cli import BUILD, ROOT, generate, rows, sets, write
from collisions import collide
from plugin import CARDS, QUIET, started
from programs import call, delphes_environment, module, need

sys.path.insert(0, str(ROOT / "validation"))
UNSEEN = 4900051


def assert_decays_hold(decays, r_inv, lifetime):
    """Each is whether a meson was invisible, and its proper lifetime."""
    invisible, lifetimes = np.array(decays).T
    assert len(decays) > 1000
    assert invisible.mean() == pytest.approx(r_inv, abs=3 * math.sqrt(r_inv * (1 - r_inv) / len(decays)))
    visible = lifetimes[invisible == 0]
    assert visible.mean() == pytest.approx(lifetime, rel=3 / math.sqrt(len(visible)))


def last_decays(pythia, events):
    found = []
    for _ in range(events):
        # Pythia now and then tries an ordinary string again, which plugin.records would not allow.
        assert pythia.next()
        record = [pythia.event[i] for i in range(pythia.event.size())]
        assert not any(particle.isVisible() for particle in record if particle.idAbs() == UNSEEN)
        for meson in (particle for particle in record if particle.idAbs() > 4900110):
            product = record[meson.daughter1()]
            assert not meson.isFinal()
            if product.idAbs() < 4900110:
                found.append((product.idAbs() == UNSEEN, meson.tau()))
    return found


@pytest.mark.parametrize("rho", [14, 25])
def test_in_the_plugin(rho):
    lines = ["decays.r_inv = 0.6", "decays.lifetime = 3 cm", f"hadrons.rho_mass = {rho}"]
    assert_decays_hold(last_decays(started(*(f"DarkShower:{line}" for line in lines)), 80), 0.6, 30)


def test_in_the_card_of_a_file_of_mesons():
    pythia8 = module("pythia8")
    content = (ROOT / "config/window_hadrons.yaml").read_text()
    generate("--lhe", "mesons.lhe", "--events", 80, *sets("decays={r_inv: 0.3, lifetime: 2 m}"), content=content)
    pythia = pythia8.Pythia("", False)
    assert pythia.readFile(str(CARDS / "dark.cmnd")) and pythia.readFile("out/pythia.cmnd")
    assert all(map(pythia.readString, QUIET)) and pythia.init()
    assert_decays_hold(last_decays(pythia, 80), 0.3, 2000)


def test_the_quark_masses_of_the_pions_table_are_pythias():
    tables = collide(settings={"decays.r_inv": 0, "hadrons.pion_mass": 12}, events=1)["theory"]["decays"]
    pythia = started(plugin=False)
    squares = np.array([pythia.particleData.mRun(quark, 12) ** 2 for quark in range(1, 6)])
    assert [channel["share"] for channel in tables[0]["channels"]] == pytest.approx(squares / squares.sum(), rel=1e-3)


def test_each_threshold_of_a_quark_pair_leaves_pythia_room():
    for mass in (0.7, 1.05, 3.75, 10.57):
        mesons = {"pion_mass": mass, "rho_mass": mass, "constituent_mass": mass / 2}
        settings = {"decays.r_inv": 0, "hadrons": mesons, "theory.quark_mass": 0.3}
        stored = collide("--threads", 1, settings=settings, lines={"4900023:mMin": 90, "4900023:m0": 100})
        assert stored["collisions"]["errors"] == {} and stored["observables"]["invisible_fraction"]["mean"] == 0


@pytest.mark.parametrize("r_inv", [0.6, "flavour"])
def test_rivet_sees_the_visible_particles_and_the_cross_section(r_inv):
    need("rivet")
    stored = collide("--hepmc", "events.hepmc.gz", settings={"decays.r_inv": r_inv})
    call("rivet", "--quiet", "--analysis", "MC_MET", "--histo-file", "rivet.yoda", "events.hepmc.gz")
    measured = module("yoda").read("rivet.yoda")
    assert measured["/_XSEC"].val() == pytest.approx(stored["cross_section"]["value"], rel=1e-5)
    missing = measured["/RAW/MC_MET/mpt_incl"]
    assert missing.numEntries() == 40
    assert missing.xMean() == pytest.approx(stored["observables"]["missing_pt"]["mean"], rel=1e-5)


def test_delphes_misses_our_invisible_particles_but_would_measure_the_usual_stand_in(monkeypatch):
    prefix = Path(call("root-config", "--prefix", env=delphes_environment()).strip())
    monkeypatch.setenv("DARKSHOWER_DELPHES", str(prefix))
    delphes = module("search_study.delphes")
    collide("--hepmc", "events.hepmc", *sets("output.event_table=true"), settings={"decays.r_inv": 0.5})
    ours = np.array([float(row["missing_pt"]) for row in rows("out/events.csv")])
    assert np.median(abs(delphes.measure(Path("events.hepmc").resolve())[:, 0] / ours - 1)) < 0.25
    usual = write("usual.hepmc", Path("events.hepmc").read_text().replace(f" {UNSEEN} ", " 51 "))
    assert np.median(delphes.measure(usual.resolve())[:, 0] / ours) < 0.5


def test_the_script_of_the_study_runs():
    need("rivet")
    delphes_environment()
    flags = ["--events", 100, "--no-bands", "--only", "Nf = 12, α = 0.4", "--build", BUILD, "--out", "out"]
    call(sys.executable, "-B", ROOT / "validation/searches.py", *flags)
    assert "\n| Nf = 12, α = 0.4 | " in Path("out/tables.md").read_text("utf-8")
    assert Path("out/searches.png").exists()
