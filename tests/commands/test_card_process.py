"""The singlet, its energy and its decay, as a card gives them."""
import pytest

from cards import CARD, CLAIM, advice, imported
from cli import generate, refused, run, write

TWO = CARD + "HiddenValley:nFlav = 2\nHiddenValley:separateFlav = on\n4900102:m0 = 200\n"
NO_PROCESS = CARD.replace("HiddenValley:ffbar2Zv = on\n4900023:m0 = 1500\n", "")
HIGGS = NO_PROCESS + "HiggsSM:gg2H = on\n25:onMode = off\n"
QUARKS = "25:addChannel = 1 0.5 100 4900101 -4900101\n"
GLUONS = "25:addChannel = 1 0.5 100 4900021 4900021\n"
BEAMS = "Beams:idA = 11\nBeams:idB = -11\n"
LEPTONS = CARD + BEAMS


def assert_process(card, expected, warning):
    values, text, messages = imported(card)
    assert {key: values.get(key) for key in expected} == expected
    assert warning in messages if warning else messages == "" and CLAIM in text


@pytest.mark.parametrize(
    "more, flavour, warning",
    [
        ("", None, ""),
        ("4900023:onMode = off\n4900023:onIfAny = 4900102", "2", ""),
        ("4900023:onMode = 0\n4900023:onIfMatch = 4900102 -4900102!heavy", "2", ""),
        ("4900023:offIfAll = 4900101 4900101", "2", ""),
        ("4900023:12:onMode = off", "2", ""),
        ("4900023:13:bRatio = 0", "1", ""),
        ("4900023:rescaleBR = 0.0001\n4900023:13:bRatio = 0.9999", "2", ""),
        ("4900023:oneChannel = 1 1 102 4900102 -4900102", "2", ""),
        ("4900102:m0 = 800", "1", ""),
        ("4900023:onIfAny = 4900102\n4900023:onMode = off", None, "no open decay"),
        ("4900023:12:bRatio = 0.15", None, "75% flavour 1, 25% flavour 2"),
        ("HiddenValley:nFlav = 3\n4900023:offIfAny = 4900103", None, "50% flavour 1, 50% flavour 2"),
    ],
)
def test_the_flavour_is_the_one_whose_channel_is_open(more, flavour, warning):
    assert_process(TWO + more, {"flavour": flavour}, warning)


def test_the_flavour_runs():
    text = imported(TWO + "4900023:offIfAny = 4900101")[1]
    process = generate("--events", 5, content=text)["config"]["process"]
    assert process == {"type": "qq", "energy": 1500, "flavour": 2, "spin": 1}


@pytest.mark.parametrize(
    "more, decay, warning",
    [
        (QUARKS + GLUONS.replace("= 1", "= 0"), "qq", ""),
        (QUARKS + GLUONS.replace("= 1", "= off"), "qq", ""),
        (QUARKS + GLUONS.replace("0.5", "0"), "qq", ""),
        (QUARKS + GLUONS + "25:77:onMode = 0", "qq", ""),
        (GLUONS + QUARKS + "25:offIfAny = 4900101", "gg", ""),
        (QUARKS + GLUONS.replace("add", "one").replace("4900021\n", "4900021 ! two gluons"), "gg", ""),
        (GLUONS + QUARKS.replace("0.5", "0.25"), "gg", "67% gluons, 33% flavour 1"),
    ],
)
def test_the_decay_is_the_one_that_is_open(more, decay, warning):
    assert_process(HIGGS + more, {"type": decay, "energy": "125", "spin": "0" if decay == "qq" else None}, warning)


@pytest.mark.parametrize(
    "card, energy, warning",
    [
        (LEPTONS + "Beams:eCM = 3000", "1500", "radiate down to"),
        (LEPTONS, "1500", "radiate down to"),
        (LEPTONS + "Beams:eCM = 500", "500", "the highest"),
        (LEPTONS + "Beams:eCM = 1500", "1500", ""),
        (LEPTONS + "Beams:eCM = 3000\nPDF:lepton = off", "3000", ""),
        (LEPTONS + "Beams:eCM = 9\nBeams:frameType = 2\nBeams:eA = 400\nBeams:eB = 100\nPDF:lepton = off", "400", ""),
        (LEPTONS + "Beams:frameType = 3\nBeams:pzA = 400\nBeams:pzB = -100\nPDF:lepton = off", "400", ""),
        (CARD + "Beams:idA = 11\nBeams:eCM = 3000\nPDF:lepton = off", "1500", ""),
        (
            HIGGS.replace("gg2H", "ffbar2HZ") + GLUONS + BEAMS + "Beams:eCM = 240\nPDF:lepton = off",
            "125",
            "",
        ),
        (CARD + "Beams:frameType = 4", "1500", "process.type lhe"),
        (CARD + "4900023:mWidth = 450", "1500", "30% of its mass"),
        (CARD + "4900023:all = Zv void 3 0 0 1000 300", "1000", "30% of its mass"),
        (CARD + "4900023:m0 = 125", "125", "16% of its mass"),
        (HIGGS + GLUONS + "25:m0 = 1000", "1000", "is wide"),
        (CARD + "4900023:mWidth = 450\n4900023:mMin = 1490\n4900023:mMax = 1510", "1500", ""),
        (CARD + "PhaseSpace:mHatMin = 3000", "1500", "leave out its peak"),
    ],
)
def test_the_energy_is_the_one_at_which_pythia_makes_the_singlet(card, energy, warning):
    assert_process(card, {"energy": energy}, warning)


def test_a_computed_channel_is_supplied_in_its_place():
    card = TWO + "4900023:oneChannel = 1 {share} 102 4900102 -4900102\n4900023:addChannel = 1 1 102 4900101 -4900101"
    refused("import-pythia", write("card.txt", card), saying=["card.txt:12:", "computed"])
    assert imported(card, "--set", "4900023:oneChannel = 1 0 102 4900102 -4900102")[0]["flavour"] == "1"


@pytest.mark.parametrize(
    "lines, values, flavour",
    [
        ("4900023:12:onMode =", [0], "2"),
        ("4900023:12:onMode =\n4900023:12:onMode = ! again", [0], "2"),
        ("4900023:onMode =\n4900023:onIfAny = 4900102", ["off"], "2"),
        ("4900023:13:bRatio = none", [0], "1"),
        ("4900023:onMode = off\n4900023:addChannel = 1", ["1 1 102 4900102 -4900102"], "2"),
        ("4900023:oneChannel = 1 BR 102 4900101 -4900101", ["1 1 102 4900102 -4900102"], "2"),
        ("4900023:new = Zv void 3 0 0 $M\n4900023:addChannel = 1 1 102 4900102 -4900102", ["Zv void 3 0 0 900 1"], "2"),
        ("4900102:all = qv qvbar 2 0 0 heavy", ["qv qvbar 2 0 0 800 0"], "1"),
    ],
)
def test_the_advised_line_stands_in_for_one_that_cannot_be_read(lines, values, flavour):
    message = run("import-pythia", write("card.txt", TWO + lines), status=2).stderr
    assert imported(TWO + lines, *advice(message, *values))[0]["flavour"] == flavour


def decaying(code):
    return f"{code}:m0 = 200\n{code}:mWidth = 1\n{code}:oneChannel = 1 1 100 4900101 -4900101\n"


BSM = "Higgs:useBSM = on\n"


@pytest.mark.parametrize("code", [23, 25, 32, 35, 36, 55, 4900023])
@pytest.mark.parametrize("beside", ["", "HiddenValley:gg2DvDvbar = on\n", BSM + "Beams:frameType = 4\n"])
def test_a_resonance_gives_no_energy_until_a_process_makes_it(code, beside):
    card = NO_PROCESS + decaying(code) + beside
    values, text, messages = imported(card)
    assert "energy" not in values and CLAIM not in text
    (warning,) = [line for line in messages.splitlines() if f"particle {code} can decay" in line]
    assert imported(card, *advice(warning))[0]["energy"] == "200"


@pytest.mark.parametrize(
    "lines, energy, warning",
    [
        (decaying(25) + "HiggsSM:ff2Hff(t:WW) = on", "200", ""),
        (decaying(25) + "HiggsSM:all = on\n" + decaying(4900023).replace("200", "900"), "200", ""),
        (decaying(25) + "HiggsSM:gg2H = on\nHiggsSM:gg2H = off", None, "no process"),
        (decaying(25) + "HiggsSM:NLOWidths = on", None, "no process"),
        (decaying(25) + BSM + "HiggsSM:gg2H = on", None, "unless Higgs:useBSM is off"),
        (decaying(35) + "HiggsBSM:gg2H2 = on", None, "unless Higgs:useBSM is on"),
        (decaying(35) + BSM + "HiggsBSM:gg2H1 = on", None, "no process"),
        (decaying(35) + BSM + "HiggsBSM:allHpair = on", "200", ""),
        (decaying(25) + "HiggsSM:gg2H = on\n25:mayDecay = off", None, "makes no singlet"),
        (decaying(25) + "HiggsSM:gg2H = on\nHiddenValley:ffbar2Zv = on", "1000", "25, 4900023 decay to dark pairs"),
        (decaying(25) + "HiggsSM:gg2H = on\nHiddenValley:ffbar2Zv = on\n4900023:onMode = off", "200", ""),
        (decaying(55) + "HiggsSM:gg2H = on\n25:m0 = 500\n25:oneChannel = 1 1 100 55 55", "200", ""),
        (decaying(55) + "HiggsSM:gg2H = on\n25:m0 = 500\n25:oneChannel = 0 1 100 55 55", None, "no process"),
        ("HiddenValley:ffbar2Zv = on\nHiddenValley:qqbar2UvUvbar = on", "1000", "qqbar2UvUvbar' makes dark jets too"),
        ("HiddenValley:all = on", "1000", "makes dark jets too"),
    ],
)
def test_the_singlet_is_one_that_the_processes_make(lines, energy, warning):
    assert_process(NO_PROCESS + lines, {"energy": energy}, warning)


NEW = "HiggsSM:gg2H = on\n25:oneChannel = 1 1 100 999999 22\n999999:addChannel = 1 1 100 4900101 -4900101\n"


@pytest.mark.parametrize(
    "lines, spin, warning",
    [
        (decaying(35) + BSM + "HiggsBSM:gg2H2 = on", "0", ""),
        (decaying(36) + BSM + "HiggsBSM:gg2A3 = on", "0", "of a pseudoscalar, while the scalar's rate is used"),
        (decaying(36) + BSM + "HiggsBSM:gg2A3 = on\n4900101:m0 = 0", "0", ""),
        (decaying(54) + "DM:gg2S2XX = on", "0", "an even mix"),
        (decaying(25) + "HiggsSM:gg2H = on\n25:spinType = 3", None, ""),
        ("HiddenValley:ffbar2Zv = on\n4900023:spinType = 1", "0", "an even mix"),
        ("999999:new = S void 1 0 0 50\n" + NEW, "0", "an even mix"),
        ("999999:new = V void 3 0 0 50\n" + NEW, None, ""),
        ("HiddenValley:ffbar2Zv = on\nHiddenValley:spinFv = 1", None, "dark quarks have spin 0 or 1"),
    ],
)
def test_the_spin_is_that_of_the_singlet(lines, spin, warning):
    assert_process(NO_PROCESS + lines, {"spin": spin}, warning)


def test_the_spin_runs():
    assert generate("--events", 5, content=imported(HIGGS + QUARKS)[1])["config"]["process"]["spin"] == 0
