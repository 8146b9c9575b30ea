"""process.type pythia: whose theory runs, what is refused, and what is warned of."""
import json
from pathlib import Path

import pytest

from cli import ROOT, refused, rows, run, sets, write
from collisions import MATCHING, changed_file, collide, run_file
from plugin import CARDS


def described(*changes, **options):
    done = run("describe", write("run.yaml", run_file(**options)), "--json", *sets(*changes))
    return json.loads(done.stdout), done.stderr


def test_the_theory_is_the_cards_and_a_key_goes_over_it():
    imported = write("imported.yaml", run("import-pythia", CARDS / "dark.cmnd", "--hadrons").stdout)
    expected = json.loads(run("describe", imported, "--json", *sets("process.energy=13600")).stdout)
    assert described()[0] == expected
    assert run("coupling", "run.yaml", "--mu", 50).stdout == run("coupling", imported, "--mu", 50).stdout
    theory, said = described("theory.nf=12", "hadrons.pion_mass=11")
    assert [theory[key] for key in ("nf", "backend", "cutoff", "lambda")] == [12, "one_loop", 5.5, 5]
    assert [meson["mass"] for meson in theory["hadrons"]["mesons"]] == [11, 11, 14, 14]
    assert "set coupling.backend to exact" in said


def test_a_whole_theory_means_what_it_does_alone_and_the_stored_settings_run_again():
    window = ROOT / "config/lhc/window.yaml"
    alone = json.loads(run("describe", window, "--json", *sets("process.energy=13600")).stdout)
    stored = collide(*sets("theory={nf: 12, confinement_scale: 2.5}", "coupling.lambda=250"), events=5)
    assert {**stored["theory"], "hadrons": 0} == {**alone, "hadrons": 0}
    assert stored["config"]["shower"]["gluon_splitting"] is True
    run("generate", write("again.yaml", json.dumps(stored["config"])), "--out", "again")
    assert Path("again/result.json").read_text() == Path("out/result.json").read_text()
    plugin = "Init:plugins = {libdarkshower_pythia.so::DarkShower::add}\nDarkShower:runFile = window.yaml\n"
    write("cards/window.yaml", window.read_text())
    write("cards/plugin.cmnd", plugin)
    assert collide(cards=["dark", "zprime", "cards/plugin.cmnd"], events=5)["observables"] == stored["observables"]


def test_a_card_is_read_as_people_save_it_with_the_files_beside_it():
    changed_file("my cards/events.lhe", str)
    write("my cards/dark.cmnd", (CARDS / "dark.cmnd").read_text())
    lines = ["include = dark.cmnd", "Beams:frameType = 4", "Beams:LHEF = events.lhe", "HiddenValley:nFlav = 2"]
    write("my cards/main.cmnd", "\r\n".join(lines).encode("utf-16"))
    stored = collide(cards=["my cards/main.cmnd"], events=3)
    assert (stored["theory"]["nf"], stored["theory"]["lambda"]) == (2, 5)
    hepmc = ["--force", "--hepmc", "my cards/dark.cmnd"]
    refused("generate", "run.yaml", "--out", "out", *hepmc, saying="is also the --hepmc file")


@pytest.mark.parametrize(
    "card, changes, saying",
    [
        ("\nHiddenValley:nFlavs = 3", [], ["run.yaml:4: process.card", "mine.cmnd:2", "not found in settings"]),
        ("4900111:mass = 3", [], ["mine.cmnd", "Pythia refuses", "mass"]),
        ("HiddenValley:nFlav = 12", [], ["mine.cmnd", "out of range"]),
        ("HiddenValley:ffbar2Zv = off", [], ["Pythia does not start", "no process switched on"]),
        ("Beams:eCM = 1000", [], ["Pythia does not start", "vanishing cross sections"]),
        ("include = mine.cmnd", [], ["mine.cmnd", "circle"]),
        ("Beams:frameType = 4\nBeams:LHEF = lost.lhe", [], ["Beams:LHEF", "lost.lhe"]),
        ("PhaseSpace:increaseMaximum = on", [], ["PhaseSpace:increaseMaximum", "those before it"]),
        ("PartonLevel:all = off", [], ["PartonLevel:all", "is off"]),
        ("4900111:oneChannel = 1 1 91 5 -5\n4900111:m0 = 9", [], ["4900111 -> 5 -5", "no open decay"]),
        ("HiddenValley:Ngauge = 1", [], ["HiddenValley:Ngauge", "U(1)"]),
        ("", ["process.card=lost.cmnd"], ["process.card", "lost.cmnd"]),
        ("", ["process.card=null"], ["process.card", "is missing"]),
        ("", ["process.lines.Beams:eMC=1"], ["--set", "process.lines.beams:emc", "not found in settings"]),
        ("", ["process.lines.eCM=1"], ["process.lines.ecm", "no key of Pythia's"]),
        ("", ["process.lines.PartonLevel:MPI=of"], ["partonlevel:mpi", "on or off"]),
        ("", ["process.lines.4900023:m0=[1,2]"], ["4900023:m0", "scan.grid"]),
        ("", ["process.lines.Random:seed=5"], ["random:seed", "run.seed"]),
        ("", ['process.lines.Tune:pp="4\\nBeams:eCM = 1"'], ["tune:pp", "line break"]),
        ("", ["process.energy=100"], ["process.energy", "conflicts"]),
        ("", ["output.history=true"], ["output.history", "remove it"]),
        ("", ["analysis.particles=dark"], ["analysis.particles", "visible"]),
    ],
)
def test_a_bad_card_or_line_is_refused_before_any_event(card, changes, saying):
    write("mine.cmnd", card + "\n")
    write("run.yaml", run_file(cards=["dark", "zprime", "mine.cmnd"]))
    refused("generate", "run.yaml", "--out", "out", *sets(*changes), saying=saying)
    assert not Path("out").exists()


@pytest.mark.parametrize(
    "options, saying",
    [
        ({"lines": {"Check:epTolErr": 0}}, "check of event revealed problems"),
        ({"cards": ["dark", "bifundamental"], "lines": {"4900001:mayDecay": "off"}}, "4900001 has dark colour"),
        ({"lines": {"211:mayDecay": "on", "211:oneChannel": "1 1 91 5 -5"}}, "no open decay"),
        ({"cards": ["dark"], "lines": {**MATCHING, "JetMatching:merge": "off", "Check:epTolErr": 0}}, "check of event"),
    ],
)
def test_a_run_whose_events_keep_failing_stops(options, saying):
    write("run.yaml", run_file(**options, events=1000))
    refused("generate", "run.yaml", "--out", "out", "--threads", 1, saying=["keep failing", saying])


def test_a_damaged_event_of_a_file_is_named_and_those_before_it_are_kept():
    def damage(events):
        parts = events.split("<event>")
        return "<event>".join([*parts[:20], parts[20].replace("4900101 1 3", "4900101 x 3", 1), *parts[21:]])

    lines = {"Beams:frameType": 4, "Beams:LHEF": changed_file("a.lhe", damage)}
    write("run.yaml", run_file(cards=["dark"], lines=lines))
    refused("generate", "run.yaml", "--out", "out", saying="a.lhe: event 20: Pythia cannot read it")
    stored = json.loads(Path("out/result.json").read_text())
    assert stored["partial"] and stored["events"] == 16


@pytest.mark.parametrize(
    "card, changes, saying",
    [
        ("Random:setSeed = on\nRandom:seed = 0", [], "Random:seed is not used"),
        ("Main:numberOfEvents = 50", ["run.events=null"], "Main:numberOfEvents, 50, is not used"),
        ("Main:subrun = 1\nHiddenValley:nFlav = 2", [], "mine.cmnd:1: Pythia passes over"),
        ("4900113:addChannel = 1 1 0 4900211 -4900211", [], "4900113 -> 4900211 -4900211 is closed"),
        ("", ["decays.r_inv=0.3"], "replaces the card's decays and lifetimes of 4900111, 4900113"),
        ("ParticleDecays:limitTau0 = on", ["decays.lifetime=2 cm"], "over the card's ParticleDecays:tau0Max"),
        ("HiddenValley:gg2DvDvbar = on", ["theory.nc=2"], "HiddenValley:Ngauge, 3"),
    ],
)
def test_a_setting_of_the_card_that_does_not_hold_is_named(card, changes, saying):
    write("mine.cmnd", card + "\n")
    assert saying in described(*changes, cards=["dark", "zprime", "mine.cmnd"])[1]


def test_events_without_a_dark_sector_are_warned_of_and_lhe_is_refused():
    stored = collide(cards=["dark"], lines={"WeakSingleBoson:ffbar2W": "on"}, events=5)
    assert "5 of 5 events have no dark parton" in stored["warnings"]
    refused("generate", "run.yaml", "--out", "other", "--lhe", "mesons.lhe", saying="use --hepmc")


def test_a_scan_lists_a_point_at_which_pythia_cannot_start():
    write("scan.yaml", run_file({"scan": {"grid": {"process.lines.Beams:eCM": [1000, 13000]}}}, events=3))
    run("scan", "scan.yaml", "--out", "out", "--no-report")
    assert [point["status"] for point in rows("out/summary.csv")] == ["impossible", "done"]
