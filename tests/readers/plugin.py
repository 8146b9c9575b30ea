"""A Pythia in this process that loads the plugin."""
import numpy as np

from cli import BUILD, ROOT
from programs import lacking, module

LIBRARY = BUILD / "lib/libdarkshower_pythia.so"
PLUGIN = f"Init:plugins = {{{LIBRARY}::DarkShower::add}}"
CARDS = ROOT / "validation/reference/searches"
QUIET = [f"Next:number{what} = 0" for what in ("Count", "ShowLHA", "ShowInfo", "ShowProcess", "ShowEvent")]
BLANK = []


def need_plugin():
    if not LIBRARY.exists():
        lacking("the build has no Pythia plugin: build it in the conda environment of environment.yml")


def configured(*lines, process="zprime", plugin=True):
    """`lines` follow the cards and the plugin's line."""
    pythia8 = module("pythia8")
    need_plugin()
    BLANK[:] = BLANK or [pythia8.Pythia("", False)]
    pythia = pythia8.Pythia(BLANK[0].settings, BLANK[0].particleData, False)
    for name in ("dark", process) if process else ("dark",):
        assert pythia.readFile(str(CARDS / f"{name}.cmnd"))
    for line in (*QUIET, "Init:showProcesses = off", *[PLUGIN] * plugin, *lines):
        pythia.readString(line)
    return pythia


def started(*lines, **options):
    pythia = configured(*lines, **options)
    assert pythia.init()
    return pythia


def records(pythia, count):
    """Each is valid until the next. Pythia's checks are on, and none may make it try an event again."""
    for _ in range(count):
        assert pythia.next()
        yield [pythia.event[i] for i in range(pythia.event.size())]
        assert pythia.infoPython().getCounter(14) == 1


def mesons(record):
    return [particle for particle in record if particle.idAbs() > 4900110 and particle.statusAbs() // 10 == 8]


def momentum(particles):
    return np.sum([[p.px(), p.py(), p.pz(), p.e()] for p in particles], axis=0)


def mass(total):
    return np.sqrt(total[3] ** 2 - total[:3] @ total[:3])
