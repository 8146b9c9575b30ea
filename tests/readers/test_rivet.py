"""Rivet finds darkshower's jets in its HepMC3 events, and takes its particles as neutral and invisible."""
import gzip
import re
import shutil
from pathlib import Path

import pytest

from cli import ROOT, RUN, generate, rows, run, sets, write
from programs import COLLISIONS, HERE, call, environment, need, recipe

JETS = sets(
    "analysis.jets={algorithm: antikt, radius: 0.8, min_pt: 20, max_rapidity: 100, leading: 100}",
    "analysis.soft_drop={z_cut: 0.1, beta: 0}",
    "output.jet_table=true",
)
SAMPLES = {
    "partons": sets("process.energy=1000", "output.history=true", "output.quark_code_offset=4910100"),
    "mesons": sets("process={type: gg, energy: 500}", "hadrons={pion_mass: 1.6, rho_mass: 3}"),
    "collisions": sets(f"process={{type: lhe, file: '{COLLISIONS}', energy: null}}"),
}


@pytest.fixture(scope="module")
def rivet(tmp_path_factory):
    need("rivet", "rivet-build")
    folder = tmp_path_factory.mktemp("plugin")
    shutil.copy(HERE / "DARK_JETS.cc", folder)
    call("env", "-C", folder, "rivet-build", "DARK_JETS.cc", "-O0")
    found = {**environment(), "RIVET_ANALYSIS_PLUGINS": str(folder / "RivetAnalysis.so")}
    return lambda events: call("rivet", "-a", "DARK_JETS", events, env=found)


def noticed():
    """The codes that Rivet took as charged or visible."""
    return {int(row["code"]) for row in rows("codes.csv") if float(row["charge"]) != 0 or row["visible"] != "0"}


def test_the_analysis_finds_jets_as_the_manual_says():
    (line,) = recipe("Jets in Rivet", "cpp")
    assert line in (HERE / "DARK_JETS.cc").read_text()


@pytest.mark.parametrize("sample", SAMPLES)
def test_rivets_jets_are_ours_in_every_event(rivet, sample):
    generate("--hepmc", "events.hepmc.gz", "--events", 150, *JETS, *SAMPLES[sample])
    rivet("events.hepmc.gz")
    theirs, ours = rows("jets.csv"), rows("out/jets.csv")
    assert len(theirs) == len(ours) > 250
    for column in theirs[0]:
        # The mass of a lone gluon is the root of a rounding error.
        expected = pytest.approx([float(jet[column]) for jet in ours], rel=1e-8, abs=1e-4 if "mass" in column else 1e-7)
        assert [float(jet[column]) for jet in theirs] == expected, column
    assert len(rows("codes.csv")) > 5 and noticed() == set()


def test_rivet_names_numbered_weights_by_their_scales_and_pdf(rivet):
    declared = '<weight id="1" MUR="0.5" MUF="1.0" PDF="247000"/><weight id="2" MUR="2.0" MUF="1.0" PDF="247000"/>'
    text = gzip.decompress(COLLISIONS.read_bytes()).decode()
    text = text.replace("</init>", f"<initrwgt>{declared}</initrwgt></init>")
    write("in.lhe", text.replace("</event>", "<rwgt><wgt id='1'>1.5</wgt><wgt id='2'>0.5</wgt></rwgt></event>"))
    generate("--hepmc", "events.hepmc", "--events", 10, *sets("process={type: lhe, file: in.lhe, energy: null}"))
    rivet("events.hepmc")
    counts = re.findall(r"Path: /_EVTCOUNT\[(.*)\]\n(?:.*\n)*?#.*\n(\S+)", Path("Rivet.yoda").read_text())
    expected = {"MUR=0.5__MUF=1__LHAPDF=247000": 15, "MUR=2__MUF=1__LHAPDF=247000": 5}
    assert {name: float(total) for name, total in counts} == expected


def test_the_advised_quark_codes_are_neutral_and_invisible_up_to_9900_flavours(rivet):
    warning = run("generate", write("run.yaml", RUN), "--out", "out", "--events", 1, "--hepmc", "e.hepmc").stderr
    files = [*ROOT.glob("config/*.yaml"), *ROOT.glob("docs/*.md")]
    advice = [warning, *(path.read_text() for path in files if path.name != "upgrading.md")]
    (offset,) = set(map(int, re.findall(r"quark_code_offset(?::|, for instance to) (\d+)", "\n".join(advice))))
    codes = [sign * (offset + flavour) for flavour in range(1, 9902) for sign in (1, -1)]
    lines = ["HepMC::Version 3.01.02", "HepMC::Asciiv3-START_EVENT_LISTING"]
    # Rivet's time for an event grows much faster than its particles.
    for first in range(0, len(codes), 20):
        some = codes[first:first + 20]
        lines += [f"E {first} 1 {len(some) + 2}", "U GEV MM", "W 1"]
        lines += ["P 1 0 11 0 0 50 50 0 4", "P 2 0 -11 0 0 -50 50 0 4", "V -1 0 [1,2]"]
        lines += [f"P {i} -1 {code} 0.001 0 0 0.001 0 1" for i, code in enumerate(some, 3)]
    rivet(write("codes.hepmc", "\n".join([*lines, "HepMC::Asciiv3-END_EVENT_LISTING\n"])))
    assert len(rows("codes.csv")) == len(codes)
    assert noticed() == {offset + 9901, -offset - 9901}
