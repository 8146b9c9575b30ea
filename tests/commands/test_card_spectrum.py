"""Masses from SLHA files. Each expected mass is that of Pythia 8.312's particleData after init."""
import gzip

import pytest

from cards import CARD, CLAIM, advice, imported
from cli import write

SPECTRUM = "BLOCK MASS\n 4900023 3000.\n 4900101 12.\n"
FILE = "SLHA:file = masses.slha\n"
EVENTS = "Beams:frameType = 4\nBeams:LHEF = events.lhe\n"
NO_PROCESS = CARD.replace("HiddenValley:ffbar2Zv = on\n", "")


def events(mass, tags="<header>\n<slha>\n{}</slha>\n</header>\n"):
    return '<LesHouchesEvents version="3.0">\n' + tags.format(f"BLOCK MASS\n 4900101 {mass}\n") + "<init>\n"


@pytest.fixture(autouse=True)
def files(tmp_path):
    write(tmp_path / "masses.slha", SPECTRUM)
    write(tmp_path / "events.lhe", events(10))
    write(tmp_path / "events.lhe.gz", gzip.compress(events(9).encode()))
    write(tmp_path / "head.lhe", events(11))
    write(tmp_path / "outside.lhe", events(8, "<slha>\n{}</slha>\n"))
    write(tmp_path / "plain.lhe", events(8, "<header>\n<!--\n<slha>\n{}</slha>\n-->\n</header>\n"))


@pytest.mark.parametrize(
    "lines, mass",
    [
        (FILE, "12"),
        (FILE + "4900101:all = qv qvbar 2 0 0 7", "12"),
        (FILE + "SLHA:minMassSM = 5000", "12"),
        (FILE + "SLHA:readFrom = 0", "5"),
        (FILE + "SLHA:allowUserOverride = on", "5"),
        (FILE + "SLHA:file = void", "5"),
        ("SLHA:file = events.lhe", "10"),
        (EVENTS, "10"),
        (EVENTS + FILE, "10"),
        (EVENTS + FILE + "SLHA:readFrom = 2", "12"),
        (EVENTS + FILE + "Beams:LHEF = plain.lhe", "12"),
        (EVENTS + "Beams:LHEF = events.lhe.gz", "9"),
        (EVENTS + "Beams:LHEF = outside.lhe", "5"),
        (EVENTS + "Beams:LHEFheader = head.lhe", "11"),
        (EVENTS + "Beams:readLHEFheaders = off", "5"),
        ("Beams:LHEF = events.lhe", "5"),
        ("Beams:LHEF = events.lhe\n" + FILE, "10"),
    ],
)
def test_the_mass_comes_from_where_pythia_takes_it(lines, mass):
    values, text, _ = imported(NO_PROCESS + lines)
    assert values["quark_mass"] == mass and CLAIM in text


def test_the_syntax_of_a_spectrum():
    write(
        "masses.slha",
        "# masses\nBlock yukawa\n 4900023 1\nBlock mass Q= 1e3 # all\n 4900101 7\n\t4900101  -8.0e+00 # qv\n"
        "# 4900101 2\nDECAY 6 1.5\n 4900023 2\nBLOCK MASS\n 4900023 444\n",
    )
    values = imported(CARD + FILE)[0]
    assert (values["quark_mass"], values["energy"]) == ("8", "1500")


@pytest.mark.parametrize("code, process, energy", [(25, "HiggsBSM:gg2H1", "125"), (35, "HiggsBSM:gg2H2", "700")])
def test_the_higgs_boson_keeps_its_mass(code, process, energy):
    write("masses.slha", f"BLOCK MASS\n {code} 700\n")
    lines = f"Higgs:useBSM = on\n{process} = on\n{code}:addChannel = 1 1 100 4900101 -4900101\n"
    assert imported(NO_PROCESS + FILE + lines)[0]["energy"] == energy


def test_the_limits_on_the_mass_follow_the_spectrum():
    assert CLAIM in imported(CARD + FILE + "4900023:mMin = 1499\n4900023:mMax = 1501")[1]
    assert "leave out its peak" in imported(CARD + FILE + "SLHA:allowUserOverride = on\n4900023:m0 = 1000")[2]


@pytest.mark.parametrize(
    "lines, name, mass",
    [
        ("SLHA:file = absent", "masses.slha", "12"),
        ("SLHA:file = packed", "masses.slha", "12"),
        ("SLHA:file = $SPECTRUM", "masses.slha", "12"),
        ("Beams:frameType = 4\nBeams:LHEF = absent", "events.lhe", "10"),
        ("Beams:frameType = 4", "events.lhe", "10"),
        ("Beams:frameType = 5", "events.lhe", "10"),
    ],
)
def test_a_file_that_is_not_read_is_a_doubt_with_two_remedies(lines, name, mass):
    write("packed", b"BZh91AY")
    values, text, messages = imported(NO_PROCESS + lines)
    assert values["quark_mass"] == "5" and CLAIM not in text
    flags = advice(messages, name)
    for remedy, expected in ((flags[:2], mass), (flags[2:], "5")):
        values, text, _ = imported(NO_PROCESS + lines, *remedy)
        assert values["quark_mass"] == expected and CLAIM in text


def test_the_decays_of_the_singlet_are_not_read():
    write("masses.slha", SPECTRUM + "DECAY 4900023 9\n 1.0 2 4900101 -4900101\n")
    _, text, messages = imported(CARD + FILE)
    (warning,) = [line for line in messages.splitlines() if "masses.slha:4: the DECAY block" in line]
    assert CLAIM not in text and CLAIM in imported(CARD + FILE, *advice(warning))[1]


@pytest.mark.parametrize(
    "more, flags, warning",
    [
        ("DECAY 4900111 0.5\n", ["--hadrons"], "4900111:mWidth"),
        ("BLOCK MODSEL\n 1 1\n", [], "MODSEL"),
        ("", ["--set", "4900101:m0 = 7"], "Pythia would take that of masses.slha:3"),
    ],
)
def test_what_pythia_would_take_otherwise_is_named(more, flags, warning):
    write("masses.slha", SPECTRUM + more)
    values, text, messages = imported(CARD + FILE + "HiddenValley:fragment = on", *flags)
    assert warning in messages and CLAIM not in text and values["quark_mass"] == ("12" if more else "7")
