"""Les Houches events of dark mesons, and the lines for Pythia."""
import gzip
import os
import re
from pathlib import Path

import pytest

from cli import RUN, refused, result, run, sets, write
from test_lhe_fields import BACKWARD, BY_NAME, DECAY, DECLARED, FORWARD, RUN as FILE_RUN, event, lhe

SPECTRUM = "hadrons: {pion_mass: [10, 9], rho_mass: 12}\n"
FROM_FILE = FILE_RUN + SPECTRUM


def command(path="out.lhe", content=FROM_FILE):
    return "generate", write("run.yaml", content), "--out", "out", "--lhe", path


def card():
    lines = Path("out/pythia.cmnd").read_text().splitlines()
    return dict(line.split(" = ") for line in lines if line and not line.startswith("!"))


def test_all_but_the_dark_partons_keeps_its_text():
    header = DECLARED + "\n<slha>\nBLOCK MASS\n   25 125.0 # <h>\n</slha>\n<!-- a\nbanner -->\n  0 = ickkw ! none"
    no_dark = event(3, BY_NAME, (FORWARD, BACKWARD, "23 1 1 2 0 0 0 0 750 1250 1000 0 9"))
    source = lhe(event(-2.5, "#pdf 1 2 0.1\n<mgrwt> 3 </mgrwt>\n" + BY_NAME), no_dark, header=header, strategy=-4)
    write("in.lhe", source)
    run(*command())
    written = Path("out.lhe").read_text().splitlines()
    mesons = [line for line in written if re.match(r"-?4900[12]1[13] 1 3 3 0 0 ", line)]
    assert len(mesons) == result("out")["hadrons"]["hadrons"] > 2
    expected = [line for line in source.splitlines() if line not in DECAY[1:]]
    expected[expected.index("5 7 -2.5 1000 0.0078 0.09")] = f"{3 + len(mesons)} 7 -2.5 1000 0.0078 0.09"
    assert [line for line in written if line not in mesons] == expected


def test_the_card_reads_the_file_with_its_masses_and_lifetimes():
    write("in.lhe", lhe(event(), event()))
    run(*command("out.lhe.gz"))
    assert gzip.decompress(Path("out.lhe.gz").read_bytes()).decode().count("<event>") == 2
    lines = card()
    assert {key: value for key, value in lines.items() if value != "off"} == {
        "Beams:frameType": "4",
        "Beams:LHEF": str(Path("out.lhe.gz").resolve()),
        "Main:numberOfEvents": "2",
        "LesHouches:setLifetime": "2",
        "4900111:m0": "10",
        "4900211:m0": "9",
        "4900113:m0": "12",
        "4900213:m0": "12",
    }
    switched_off = ["HiddenValley:fragment", "HiddenValley:ffbar2Zv", "HiddenValley:gg2DvDvbar", "HiggsBSM:gg2H2"]
    assert {*switched_off, "HiggsSM:gg2H"} <= set(lines) and "PDF:lepton" not in lines


def test_the_card_leaves_alone_the_codes_that_are_not_made():
    write("in.lhe", lhe(event()))
    run(*command(), *sets("theory.nf=1", "hadrons.vector_probability=0"))
    assert [key for key in card() if key.endswith(":m0")] == ["4900111:m0"]


def test_a_generated_singlet_has_its_cross_section_or_a_warning():
    done = run(*command("-", RUN + SPECTRUM), *sets("process.cross_section=0.5"))
    assert "\n11 -11 50 50 0 0 0 0 3 1\n0.5 0 1 1\n" in done.stdout and done.stdout.count("<event>") == 300
    assert card()["PDF:lepton"] == "off" and "Beams:LHEF" not in card() and "set its Beams:LHEF" in done.stderr
    assert "1 pb stands in" in run(*command("out.lhe", RUN + SPECTRUM), "--force").stderr


@pytest.mark.parametrize("name", ["my events.lhe", "a\nHiddenValley:Ngauge = 5.lhe", "a=b.lhe", "force.lhe"])
def test_a_path_that_pythia_would_misread_stays_out_of_the_card(name):
    assert "set its Beams:LHEF" in run(*command(name, RUN + SPECTRUM)).stderr
    assert Path(name).exists() and not {"Beams:LHEF", "HiddenValley:Ngauge"} & set(card())


def test_under_a_folder_with_a_space_the_path_is_relative():
    os.chdir(write("my work/x", "").parent)
    assert "start Pythia in this folder" in run(*command(content=RUN + SPECTRUM)).stderr
    assert card()["Beams:LHEF"] == "out.lhe"


def test_a_long_lived_particle_gets_a_warning():
    write("in.lhe", lhe(event(particles=(FORWARD, BACKWARD, DECAY[0].replace("1000 0 9", "1000 2.5 9"), *DECAY[1:]))))
    assert "4900023:tau0" in run(*command()).stderr
    assert " 1000 2.5 9\n" in Path("out.lhe").read_text()


@pytest.mark.parametrize(
    "source, saying",
    [
        (lhe(event(), header="<MGRunCard><![CDATA[\n 1 = ickkw ! MLM\n]]></MGRunCard>"), "jet matching"),
        (lhe(event(more='<scales pt_clust_4="20"></scales>')), "jet matching"),
    ],
)
def test_what_pythia_could_not_take_is_refused_before_any_event(source, saying):
    write("in.lhe", source)
    refused(*command(), saying=["process.file", "in.lhe", saying, "plugin"])
    assert not Path("out").exists() and not Path("out.lhe").exists()
    run("generate", "run.yaml", "--out", "out", "--hepmc", "out.hepmc")


def test_a_singlet_of_the_file_that_is_too_light_is_named():
    write("in.lhe", lhe(event()))
    heavy = sets("hadrons.pion_mass=501", "hadrons.rho_mass=501")
    refused(*command(), *heavy, saying=["process.file", "event 1", "too light for two mesons"])


def test_bad_flags_are_refused_and_nothing_is_replaced():
    write("in.lhe", lhe(event()))
    refused(*command(content=RUN), saying=["--lhe needs hadrons", "Pythia drops the colour"])
    refused(*command(""), saying="--lhe: needs the name")
    refused(*command("out.hepmc"), saying="--lhe: out.hepmc promises .hepmc")
    refused(*command("out.lhe.xz"), saying="pipe '--lhe -'")
    refused(*command("in.lhe"), "--force", saying="is also the --lhe file")
    refused(*command("-"), "--hepmc", "/dev/stdout", saying="is also written by --lhe")
    refused(*command("events"), "--hepmc", "./events", saying="is also written by --lhe")
    refused(*command(write("old.lhe", "mine")), saying="old.lhe exists")
    write("out/pythia.cmnd", "HiddenValley:nFlav = 2\n")
    refused(*command(), saying="pythia.cmnd exists, and is not from darkshower")
    assert Path("old.lhe").read_text() == "mine" and Path("out/pythia.cmnd").read_text() == "HiddenValley:nFlav = 2\n"
