"""Cards are read by the rules of Pythia 8.312's own reader."""
import pytest

from cards import CARD, CLAIM, advice, imported
from cli import refused, run, write


@pytest.mark.parametrize(
    "more, key, value, warning",
    [
        ("/* flavours */\nHiddenValley:nFlav = 4", "nf", "1", "card.txt:9: for Pythia this comment ends only"),
        ("/*\nold */\nHiddenValley:nFlav = 4\n*/\nHiddenValley:Ngauge = 4", "nf", "1", "card.txt:9:"),
        ("/*\nHiddenValley:nFlav = 4\n  */ HiddenValley:nFlav = 3", "nf", "1", ""),
        ("HiddenValley:Ngauge = 3 /* first try\nHiddenValley:Ngauge = 5", "nc", "5", ""),
        ("HiddenValley:nFlav force= 12", "nf", "12", ""),
        ("HiddenValley:nFlav FORCE = 12 ! forced", "nf", "12", ""),
        ("HiddenValley:nFlav = 4\nHiddenValley:nFlav = ?", "nf", "4", ""),
        ("HiddenValley::nFlav 4// four", "nf", "4", ""),
        ("Next:list = {1,\nHiddenValley:nFlav = 4\n}\nHiddenValley:Ngauge = 4", "nf", "1", ""),
        ("TimeShower:MEcorrections = on!yes", "matrix_element", "false", "reads 'on!yes' as off"),
        ("4900023:m0 = 900 MeV", "energy", "900", "no units"),
        ("4900101 : m0 : 7", "quark_mass", "7", ""),
        ("4900101 m0 7", "quark_mass", "7", ""),
        ("4900101:all = qv qvbar 2 0 0 7", "quark_mass", "7", ""),
        ("4900101:all = qv qvbar 2 0 0 ! 7", "quark_mass", "0", ""),
        ('"HiddenValley:nFlav = 4",', "nf", "1", "a line in quotes"),
        ('HiddenValley:nFlav = 2 ! it\'s not "HiddenValley:nFlav = 3"', "nf", "2", ""),
    ],
)
def test_a_line_means_what_it_means_to_pythia(more, key, value, warning):
    values, text, messages = imported(CARD + more)
    assert values[key] == value and CLAIM in text
    assert warning in messages if warning else messages == ""


SUBRUNS = CARD + "Main:subrun = 1\nHiddenValley:Lambda = 2\nmain:subrun 2! last\nHiddenValley:Lambda = 4\n"


def test_a_subrun_is_read_only_when_it_is_picked():
    values, text, messages = imported(SUBRUNS)
    assert values["lambda"] == "5" and CLAIM not in text and "pick one of 1, 2 with --subrun" in messages
    for subrun, value in ((1, "2"), (2, "4")):
        values, _, messages = imported(SUBRUNS, "--subrun", subrun)
        assert (values["lambda"], messages) == (value, "")
    refused("import-pythia", "card.txt", "--subrun", 3, saying="no subrun 3")


@pytest.mark.parametrize("lines", [CARD, "include = dark.cmnd\n"])
@pytest.mark.parametrize("flags", [[], ["--subrun", 1]])
def test_the_subrun_that_has_the_dark_sector_is_named(lines, flags):
    write("dark.cmnd", CARD)
    card = "Main:subrun = 1\nTop:all = on\nMain:subrun = 2\n" + lines
    message = run("import-pythia", write("card.txt", card), *flags, status=2).stderr
    assert advice(message) == ["--subrun", "2"] and imported(card, "--subrun", 2) == imported(CARD)


def test_a_subrun_of_an_included_card_is_never_read():
    write("more.cmnd", "Main:subrun = 1\nHiddenValley:nFlav = 4\n")
    values, _, messages = imported(CARD + "include = more.cmnd")
    assert values["nf"] == "1" and "move the subruns into the card" in messages and "--subrun" not in messages


def test_the_last_value_of_a_card_wins_and_the_run_file_says_so():
    values, text, messages = imported(CARD + "4900101:m0 = 7\nHiddenValley:Lambda = 5.0\nHiddenValley:FSR = true")
    assert (values["quark_mass"], messages) == ("7", "") and CLAIM in text and text.count("# Note") == 1
    assert "# Note: card.txt:9: 4900101:m0 = 7 replaces 5 of card.txt:8, as in Pythia" in text


def test_a_plugin_is_a_doubt():
    card = CARD + "Init:plugins = {libMine.so::MyHooks::set::more.cmnd}"
    _, text, messages = imported(card)
    assert CLAIM not in text and imported(card, *advice(messages)) == imported(CARD)


def test_an_included_card_is_read_in_its_place():
    write("more.cmnd", "HiddenValley:nFlav = 4\nHiddenValley:Ngauge = 4\n")
    values = imported(CARD + "include = more.cmnd\nHiddenValley:Ngauge = 5")[0]
    assert (values["nf"], values["nc"]) == ("4", "5")
    refused("import-pythia", write("card.txt", CARD + "include = absent"), saying=["card.txt:9:", "'absent'"])
    refused("import-pythia", write("card.txt", CARD + "include = card.txt"), saying="limit")


@pytest.mark.parametrize(
    "card, warning",
    [
        (CARD.replace("HiddenValley:setLambda = on", ""), "without setLambda"),
        (CARD.replace("HiddenValley:FSR = on", ""), "no dark shower"),
        (CARD + "PartonLevel:all = off", "no dark shower"),
        (CARD + "HiddenValley:alphaOrder = 3", "three-loop"),
        (CARD + "HiddenValley:nFlav = 12", "stops at HiddenValley:nFlav = 8"),
        (CARD + "HiddenValley:Lambda = 0.001", "stops at HiddenValley:Lambda = 0.01"),
        (CARD + "Main:numberOfEvents = 1e5", "Pythia reads only '1'"),
        (CARD + "TimeShower:recoilToColoured = off", "not carried over"),
    ],
)
def test_a_file_that_differs_from_pythia_does_not_claim_to_be_what_it_runs(card, warning):
    _, text, messages = imported(card)
    assert warning in messages and CLAIM not in text and "Pythia would differ" in text


@pytest.mark.parametrize(
    "line, meant",
    [
        *[
            (f"{key} = 4", "HiddenValley:nFlav")
            for key in ("HidenValley:nFlav", "HiddenValley:nFalv", "HV:nFlav", "nFlav")
        ],
        *[
            (f"HiddenValley{key} 4", "HiddenValley:nFlav")
            for key in (" : nFlav", ": nFlav =", " nFlav", ".nFlav", ":nFlav:")
        ],
        ("HiddenValley:nFlavours = 4", "HiddenValley:nFlav"),
        ("HiddenValley:Nguage = 4", "HiddenValley:Ngauge"),
        ("TimeShower:MEcorrection = off", "TimeShower:MEcorrections"),
        ("4900102:mass = 4", "4900102:m0"),
        ("4900023:onIfAyn = 4900101", "4900023:onifany"),
    ],
)
def test_a_misspelt_key_is_refused_with_the_one_that_was_meant(line, meant):
    refused("import-pythia", write("card.txt", CARD + line), saying=["card.txt:9:", f"did you mean {meant}?"])


def test_a_misspelt_key_beside_the_right_one_gets_a_warning():
    values, _, messages = imported(CARD + "490101:m0 = 7\nPartonLevel:ISR = off\nDM:Lambda = 3\nBeams:eA = 5")
    assert values["quark_mass"] == "5" and messages.count("warning") == 1 and "did you mean 4900101:m0?" in messages


@pytest.mark.parametrize(
    "card", ["Beams:eCM = 13600\nHardQCD:all = on", f"HardQCD:all = on\n/*\n{CARD}*/", "f('Top:all = on')"]
)
def test_a_card_with_no_dark_sector_is_refused(card):
    refused("import-pythia", write("card.txt", card), saying="no dark sector")
