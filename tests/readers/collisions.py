"""Run files of process.type pythia."""
import gzip
import json

from cli import generate, write
from plugin import CARDS, need_plugin
from programs import COLLISIONS

FEW_OBSERVABLES = {"analysis.observables": ["missing_pt", "mt", "invisible_fraction", "n_hadrons", "jet_girth"]}
# Pythia vetoes the events whose shower has a jet.
MATCHING = {
    "Beams:frameType": 4,
    "Beams:LHEF": str(COLLISIONS),
    "JetMatching:merge": "on",
    "JetMatching:setMad": "off",
    "JetMatching:qCut": 60,
    "JetMatching:nJetMax": 1,
}
CROSS_SECTION_OF_FILE = 7.299508e-3


def run_file(settings=(), lines=(), cards=("dark", "zprime"), events=40):
    """A card is one of the references, or else a path."""
    need_plugin()
    paths = [card if "." in card else str(CARDS / f"{card}.cmnd") for card in cards]
    process = {"type": "pythia", "card": paths or None, "lines": dict(lines)}
    return json.dumps({"process": process, "run.events": events, **FEW_OBSERVABLES, **dict(settings)}, indent=1)


def collide(*flags, out="out", **options):
    return generate(*flags, content=run_file(**options), out=out)


def matched(**options):
    return {"cards": ["dark"], "lines": MATCHING, **options}


def changed_file(name, change):
    return str(write(name, change(gzip.decompress(COLLISIONS.read_bytes()).decode())).resolve())
