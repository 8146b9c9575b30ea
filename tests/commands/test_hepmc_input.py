"""The weights, units and other fields of HepMC files that `analyse` reads."""
import bz2
import lzma
from pathlib import Path

import pytest

from cli import generate, refused, result, run, sets, write

MOMENTA = [["50 0 0 50", "-50 0 0 50"], ["30 0 0 30", "-30 0 0 30", "0 20 0 20", "0 -20 0 20"]]


def version_3(names, weights, more=""):
    text = f"HepMC::Version 3.02.05\nHepMC::Asciiv3-START_EVENT_LISTING\nW {names}\n"
    for number, (momenta, nominal) in enumerate(zip(MOMENTA, (1, 3)), 1):
        text += f"E {number} 0 {len(momenta)}\nU GEV MM\nW {weights.format(nominal)}\n{more.format(nominal)}"
        text += "".join(f"P {i} 0 4900021 {momentum} 0 1\n" for i, momentum in enumerate(momenta, 1))
    return text + "HepMC::Asciiv3-END_EVENT_LISTING\n"


def version_2(names, weights, more=""):
    text = "\nHepMC::Version 2.06.11\nHepMC::IO_GenEvent-START_EVENT_LISTING\n"
    count = len(weights.split())
    for number, (momenta, nominal) in enumerate(zip(MOMENTA, (1, 3)), 1):
        text += f"E {number} -1 -1 -1 -1 0 0 1 1 2 0 {count} {weights.format(nominal)}\nN {count} {names}\n"
        text += f"U GEV MM\n{more.format(nominal)}V -1 0 0 0 0 0 0 {len(momenta)} 0\n"
        text += "".join(f"P {i} 4900021 {momentum} 0 1 0 0 0 0\n" for i, momentum in enumerate(momenta, 1))
    return text + "HepMC::IO_GenEvent-END_EVENT_LISTING\n"


def analyse(content):
    done = run("analyse", write("events.hepmc", content), "--out", "out", "--force")
    return result("out"), done.stderr


NAMED = {
    "HepMC2": version_2('"MUR2" "Default"', "10 {}"),
    "HepMC2 with spaces and quotes": version_2('"a "b" 0 c" "muR = 2" "nominal" ', "10 20 {}"),
    "HepMC2 with an empty name": version_2('"MUR2" ""', "10 {}"),
    "HepMC2 named once": version_2('"x" "0"', "10 {}").replace('3\nN 2 "x" "0"', "3"),
    "HepMC3 with spaces": version_3(r"muR=2 muF=1\|Default\|muR=0.5 muF=1", "10 {} 20"),
    "HepMC3 with a nominal word in a name": version_3(r"PDF weight 0\|Weight", "10 {}"),
    "HepMC3 with a backslash": version_3(r"\\mu\\\|Default", "10 {}"),
    "HepMC3 with one name": version_3("my default weight", "{}"),
    "HepMC3 parted by spaces": version_3("MUR2 Default", "10 {}"),
    "HepMC3 in quotes": version_3('"muR = 2" "Default"', "10 {}"),
}


@pytest.mark.parametrize("name", NAMED)
def test_the_nominal_weight_is_found_by_its_name(name):
    found, messages = analyse(NAMED[name])
    assert (found["weights"]["sum"], found["observables"]["n_partons"]["mean"]) == (4, 3.5)
    assert "warning" not in messages


def test_each_of_two_joined_files_has_its_own_names():
    found, _ = analyse(version_3(r"a\|Default", "10 {}") + version_3(r"Default\|a", "{} 10"))
    assert found["weights"]["sum"] == 8


def test_joined_files_with_other_quark_codes_are_refused():
    generate("--hepmc", "one.hepmc")
    generate("--hepmc", "two.hepmc", *sets("output.quark_code_offset=4910100"))
    joined = write("joined.hepmc", Path("one.hepmc").read_text() + Path("two.hepmc").read_text())
    refused("analyse", joined, "--out", "joined", saying=["event 301", "other codes"])


PLAIN = version_3("Default", "{}")


@pytest.mark.parametrize(
    "content, saying",
    [
        (version_3(r"up\|down", "{} 7"), "the first, 'up', is used"),
        (PLAIN.replace("U GEV MM\n", ""), "taken as GeV"),
        (PLAIN.replace("E 2", "E 1"), "counter-events"),
    ],
)
def test_what_has_to_be_assumed_is_said(content, saying):
    found, messages = analyse(content)
    assert found["weights"]["sum"] == 4 and saying in messages and saying in found["warnings"][0]


@pytest.mark.parametrize(
    "content",
    [
        version_2('"0"', "{}", "C {}.5 0.25\n"),
        version_3("Default", "{}", "A 0 GenCrossSection {}.5 0.25 -1 -1\n"),
        version_3(r"a\|Default", "10 {}", "A 0 GenCrossSection 9 9 -1 -1 {}.5 0.25\n"),
    ],
)
def test_the_last_cross_section_is_carried_over(content):
    assert analyse(content)[0]["cross_section"] == {"value": 3.5, "error": 0.25}


BAD = {
    "too few weights": (version_3(r"a\|b\|Default", "10 {}"), "2 weights for 3 names"),
    "too few names": (version_2('"Default"', "10 {}"), "names of its weights"),
    "units after particles": (PLAIN.replace("U GEV MM\n", "").replace("E 2", "U MEV MM\nE 2"), "damaged"),
    "a code with an exponent": (PLAIN.replace("4900021", "4.900021e6"), "damaged"),
    "a line of no kind": (version_3("Default", "{}", "X 1\n"), "of no kind"),
    "xz": (lzma.compress(PLAIN.encode()), "compressed with xz"),
    "bzip2": (bz2.compress(PLAIN.encode()), "compressed with bzip2"),
    "UTF-16": (PLAIN.encode("utf-16"), "UTF-16"),
}


@pytest.mark.parametrize("name", BAD)
def test_what_cannot_be_read_rightly_is_refused_by_name(name):
    content, saying = BAD[name]
    refused("analyse", write("events.hepmc", content), "--out", "out", saying=["events.hepmc", saying])
