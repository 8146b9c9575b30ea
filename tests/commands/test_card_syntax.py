"""Cards are read by the rules of Pythia 8.312's own reader."""
import pytest

from cards import CARD, CLAIM, imported
from cli import refused, write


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
        ("HiddenValley:nFlav = 2 ! it's not \"HiddenValley:nFlav = 3\"", "nf", "2", ""),
    ],
)
def test_a_line_means_what_it_means_to_pythia(more, key, value, warning):
    values, text, messages = imported(CARD + more)
    assert values[key] == value and CLAIM in text
    assert warning in messages if warning else messages == ""


SUBRUNS = CARD + "Main:subrun = 1\nHiddenValley:Lambda = 2\nmain:subrun 2! last\nHiddenValley:Lambda = 4\n"


def test_a_subrun_is_read_only_when_it_is_picked():
    values, _, messages = imported(SUBRUNS)
    assert values["lambda"] == "5" and "pick one of 1, 2 with --subrun" in messages
    for subrun, value in ((1, "2"), (2, "4")):
        values, _, messages = imported(SUBRUNS, "--subrun", subrun)
        assert (values["lambda"], messages) == (value, "")
    refused("import-pythia", "card.txt", "--subrun", 3, saying="no subrun 3")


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
