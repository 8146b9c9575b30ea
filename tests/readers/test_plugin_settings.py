"""The theory that the plugin takes from a card, its own lines and a run file, and what it refuses."""
import re

import pytest

from cli import BUILD, ROOT, write
from plugin import CARDS, LIBRARY, PLUGIN, configured, mesons, need_plugin, records, started
from programs import module
from test_lhe_fields import event, lhe

THEORY = "theory: {nc: 3, nf: 12, confinement_scale: 2}\ncoupling: {lambda: 100}\n"
CARD = "Pythia's settings"


@pytest.fixture
def listing(capfd):
    """Starts Pythia. Gives the value and origin of each printed setting, and all that was printed."""

    def start(*lines, **options):
        pythia = started(*lines, **options)
        output = capfd.readouterr().out
        rows = re.findall(r"^ \| (\w+\.\w+) +(\S+) +(.*?) *\|$", output, flags=re.M)
        return pythia, {key: (value, origin) for key, value, origin in rows}, output

    return start


def masses(pythia):
    return {meson.idAbs(): meson.m() for record in records(pythia, 10) for meson in mesons(record)}


def agree(pythia, expected):
    return masses(pythia) == expected == {code: pythia.particleData.m0(code) for code in expected}


def spectrum(pion, rho):
    return {4900111: pion, 4900211: pion, 4900113: rho, 4900213: rho}


def test_one_line_runs_the_cards_own_sector(listing):
    pythia, found, output = listing()
    expected = {
        "theory.nf": "4",
        "coupling.backend": "one_loop",
        "coupling.lambda": "5",
        "shower.cutoff": "5.5",
        "shower.gluon_splitting": "false",
        "hadrons.rho_mass": "14",
    }
    assert {key: found[key] for key in expected} == {key: (value, CARD) for key, value in expected.items()}
    assert "SU(3) with 4 flavours" in output and "all the same" not in output
    assert not pythia.flag("HiddenValley:FSR") and not pythia.flag("HiddenValley:fragment")
    assert agree(pythia, spectrum(10, 14))


def test_values_that_a_program_computes_count(capfd):
    pythia = configured()
    pythia.settings.parm("HiddenValley:Lambda", 2.125)
    pythia.particleData.m0(4900113, 15.5)
    assert pythia.init() and re.search(r"coupling.lambda +2.125 ", capfd.readouterr().out)
    assert masses(pythia)[4900113] == 15.5
    pythia.particleData.m0(4900111, 11)
    assert masses(pythia)[4900111] == 11 and "is read again" in capfd.readouterr().out


def test_lambda_counts_only_where_it_does_for_pythia(listing):
    _, found, output = listing("HiddenValley:setLambda = off", "HiddenValley:alphaFSR = 0.2")
    assert float(found["coupling.lambda"][0]) == pytest.approx(2.1023, rel=1e-4) and "setLambda is off" in output


SLHA = "BLOCK MASS\n 4900101 3.0\n 4900111 7.0\n 4900211 7.0\n"


def source(kind):
    if kind == "file":
        return {"process": "zprime"}, [f"SLHA:file = {write('spectrum.slha', SLHA)}"]
    text = lhe(*[event()] * 10, header=f"<slha>\n{SLHA}</slha>")
    return {"process": None}, [
        "Beams:frameType = 4",
        f"Beams:LHEF = {write('in.lhe', text)}",
        "PartonLevel:ISR = off",
        "PartonLevel:Remnants = off",
        "Check:event = off",
    ]


@pytest.mark.parametrize("kind", ["file", "header"])
def test_a_spectrum_is_read_before_the_theory_is_printed(kind, listing, capfd):
    options, lines = source(kind)
    pythia, found, output = listing(*lines, **options)
    assert "is set to the theory's" not in output
    assert (found["theory.quark_mass"][0], found["hadrons.pion_mass"][0]) == ("3", "7")
    assert agree(pythia, spectrum(7, 14)) and "read again" not in capfd.readouterr().out


def test_the_card_may_go_before_a_spectrum(listing):
    pythia, found, _ = listing(*source("file")[1], "SLHA:allowUserOverride = on")
    assert found["theory.quark_mass"][0] == "5" and agree(pythia, spectrum(10, 14))


@pytest.mark.parametrize("more", [[], ["SLHA:file = spectrum.slha"]])
def test_pythia_takes_the_masses_that_we_set(more, listing, capfd):
    write("spectrum.slha", SLHA)
    pythia, _, output = listing(
        "DarkShower:hadrons.pion_mass = {8, 9}", "DarkShower:hadrons.rho_mass = 16000 MeV ! rho", *more
    )
    assert "4900111:m0 is set to the theory's 8 GeV" in output
    assert agree(pythia, {**spectrum(8, 16), 4900211: 9}) and "read again" not in capfd.readouterr().out


def test_separate_flavours_have_their_own_masses():
    lines = ["HiddenValley:separateFlav = on", "HiddenValley:nFlav = 2", "4900221:m0 = 11", "4900223:m0 = 15"]
    assert agree(started(*lines), {**spectrum(10, 14), 4900221: 11, 4900223: 15})


def test_lines_go_over_the_card(listing):
    _, found, output = listing("DarkShower:theory.nf = 12", "darkshower:SHOWER.cutoff_factor 2 # twice")
    assert found["theory.nf"] == ("12", "DarkShower:theory.nf") and found["coupling.backend"] == ("one_loop", CARD)
    assert "shower.cutoff" not in found and "takes the place of the card's shower.cutoff, 5.5" in output
    assert "add DarkShower:coupling.backend = exact" in output


def test_a_forced_number_of_flavours_runs(listing):
    pythia, found, _ = listing("HiddenValley:nFlav force= 12")
    assert found["theory.nf"] == ("12", CARD) and masses(pythia)


def test_a_run_files_theory_takes_the_place_of_the_cards(listing):
    path = write("my theory.yaml", THEORY + "run: {seed: 4}\n")
    pythia, found, output = listing(f"DarkShower:runFile = {path}", "DarkShower:theory.nf = 13")
    assert found["coupling.lambda"] == ("100", "my theory.yaml:2") and found["theory.nf"][0] == "13"
    assert found["coupling.backend"] == ("exact", "default") and found["shower.gluon_splitting"] == ("true", "default")
    assert found["hadrons.pion_mass"] == ("10", CARD) and "hadrons.constituent_mass" not in found
    assert "not used inside Pythia: run" in output and "add DarkShower:coupling" not in output
    path.unlink()
    assert agree(pythia, spectrum(10, 14))


def test_massless_quarks_get_their_constituent_mass_from_the_theory(listing):
    pythia, found, output = listing("4900101:m0 = 0")
    assert found["theory.quark_mass"][0] == "0" and "hadrons.constituent_mass" not in found
    assert re.search("constituent mass +5 GeV", output) and masses(pythia)


def test_a_run_file_may_have_one_section(listing):
    _, found, _ = listing(f"DarkShower:runFile = {write('mesons.yaml', 'hadrons: {pion_mass: 11, rho_mass: 12}')}")
    assert found["coupling.backend"] == ("one_loop", CARD) and found["hadrons.rho_mass"] == ("12", "mesons.yaml:1")


@pytest.mark.parametrize("line", ["HiddenValley:fragment = off", "DarkShower:hadrons = null"])
def test_without_strings_the_partons_are_final(line, listing):
    pythia, _, output = listing(line)
    assert "dark partons are final" in output
    assert all(
        not mesons(record) and any(p.id() == 4900101 and p.isFinal() for p in record) for record in records(pythia, 3)
    )


def test_a_card_that_switches_pythias_own_off_gets_ours(listing):
    pythia, _, output = listing("HiddenValley:FSR = off", "HiddenValley:fragment = off")
    assert "HiddenValley:FSR is off" in output and "HiddenValley:fragment is off" in output and masses(pythia)


def open_flavours(pythia):
    entry = pythia.particleData.particleDataEntryPtr(4900023)
    channels = [entry.channel(i) for i in range(entry.sizeChannels())]
    return [abs(c.product(1)) - 4900100 for c in channels if c.onMode() and abs(c.product(1)) > 4900100]


def test_the_portal_decays_to_the_flavours_that_both_have(listing):
    lines = ("4900023:onMode = on", "4900101:m0 = 4")
    theirs, ours = started(*lines, plugin=False), started(*lines, "DarkShower:theory.nf = 12")
    assert open_flavours(ours) == open_flavours(theirs) == [1, 2, 3, 4]
    assert ours.particleData.m0(4900103) == theirs.particleData.m0(4900103) == 4
    fewer, _, output = listing(*lines, "DarkShower:theory.nf = 2")
    assert open_flavours(fewer) == [1, 2] and "lowers its cross section" in output


def test_pythia_can_be_started_again(listing, capfd):
    pythia = configured("DarkShower:theory.nf = many")
    assert not pythia.init()
    assert pythia.readString("DarkShower:theory.nf = 6") and pythia.readString("DarkShower:hadrons.pion_mass = 8")
    assert pythia.init() and agree(pythia, spectrum(8, 14))
    pythia.settings.resetWord("DarkShower:hadrons.pion_mass")
    assert pythia.init() and agree(pythia, spectrum(10, 14))
    assert "all the same" not in capfd.readouterr().out


def test_parallel_threads_print_one_theory_and_their_refusals(capfd):
    def starts(*lines):
        parallel = module("pythia8").PythiaParallel("", False)
        for line in (f"include = {CARDS}/dark.cmnd", "HiggsSM:gg2H = on", "Parallelism:numThreads = 2", PLUGIN, *lines):
            assert parallel.readString(line)
        return parallel.init()

    need_plugin()
    assert starts() and capfd.readouterr().out.count("SU(3) with 4 flavours") == 1
    assert not starts("DarkShower:theory.nf = many") and "DarkShower:theory.nf" in capfd.readouterr().out


def test_a_quiet_pythia_prints_no_theory(listing):
    assert "DarkShower" not in listing("Print:quiet = on")[2]


REFUSALS = [
    (["DarkShower:theory.nf = twelve"], ["DarkShower:theory.nf", "twelve"]),
    (["DarkShower:theory.nf = -1", "Print:quiet = on"], ["DarkShower:theory.nf", "-1"]),
    (["DarkShower:theory.nf ="], ["DarkShower:theory.nf", "no value"]),
    (["DarkShower:theory.nff = 12"], ["DarkShower:theory.nff", "not found"]),
    (["DarkShower:shower.cutoff = 1"], ["DarkShower:shower.cutoff", "5 GeV"]),
    (["DarkShower:shower.cutoff = 6 parsec"], ["DarkShower:shower.cutoff", "parsec"]),
    (["DarkShower:theory.confinement_scale = 1"], ["theory.quark_mass", "null"]),
    (["DarkShower:run.seed = 3"], ["DarkShower:run.seed", "no effect inside Pythia"]),
    (["DarkShower:process = {energy: 100}"], ["process.energy", "no effect inside Pythia"]),
    (["DarkShower:runFile = missing.yaml"], ["DarkShower:runFile", "missing.yaml"]),
    (["DarkShower:runFile = misspelt.yaml"], ["misspelt.yaml:3", "shower.model"]),
    (["DarkShower:runFile = empty.yaml"], ["empty.yaml", "no theory"]),
    ([f"DarkShower:runFile = {ROOT / 'config/flagship.yaml'}"], ["flagship.yaml", "one theory"]),
    (["DarkShower:coupling.backend = table", "DarkShower:coupling.file = short.csv"], ["coupling.file", "6800"]),
    (["DarkShower:theory.nf = 20"], ["Beams:eCM", "Landau pole"]),
    (["DarkShower:hadrons.pion_mass = 0.1"], ["hadrons.pion_mass", "4900111", "no open decay"]),
    (
        ["4900113:oneChannel = 1 1 0 4900211 -4900211", "4900113:m0 = 21", "DarkShower:hadrons.pion_mass = 11"],
        ["hadrons.rho_mass", "4900113", "no open decay"],
    ),
    (["HiddenValley:Ngauge = 1"], ["HiddenValley:Ngauge", "U(1)"]),
    (["4900101:m0 = 0", "HiddenValley:bmqv2 = 1"], ["4900101:m0", "constituent mass"]),
    (["4900111:m0 = 0"], ["4900111:m0", "needs a mass"]),
    (["PartonShowers:model = 2"], ["PartonShowers:model", "Vincia"]),
    (["PartonShowers:model = 3"], ["PartonShowers:model", "Dire"]),
    (["PartonLevel:all = off"], ["PartonLevel:all", "never call"]),
    (["ProcessLevel:all = off"], ["ProcessLevel:all", "never call"]),
    ([f"Init:plugins = {{{LIBRARY}::DarkShower}}", "JetMatching:merge = on"], ["Init:plugins", "::add"]),
    ([f"Init:plugins += {{{BUILD}/tests/libother_plugin.so::OtherHook}}"], ["OtherHook would remove darkshower"]),
]


@pytest.mark.parametrize("lines, saying", REFUSALS)
def test_a_bad_setting_fails_init_with_its_key_and_cause(lines, saying, capfd):
    write("misspelt.yaml", THEORY + "shower: {modle: nll}\n")
    write("empty.yaml", "")
    write("short.csv", "mu,alpha\n1,0.5\n10,0.3\n100,0.2\n")
    pythia = configured(*lines)
    assert not pythia.init() and not pythia.next()
    output = capfd.readouterr().out
    assert all(part in output for part in saying), output


def test_without_add_it_warns_that_other_hooks_are_lost(listing):
    assert "removes any other hook" in listing(f"Init:plugins = {{{LIBRARY}::DarkShower}}")[2]
