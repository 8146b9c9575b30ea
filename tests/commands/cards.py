"""A small Pythia card, and what its import gives."""
import re

from cli import run, write

LINES = [
    "HiddenValley:ffbar2Zv = on",
    "4900023:m0 = 1500",
    "HiddenValley:FSR = on",
    "HiddenValley:alphaOrder = 1",
    "HiddenValley:setLambda = on",
    "HiddenValley:Lambda = 5",
    "HiddenValley:pTminFSR = 6",
    "4900101:m0 = 5",
]
CARD = "\n".join(LINES) + "\n"
CLAIM = "as Pythia 8.312 runs it"


def imported(content, *flags):
    """The run file's values by their last name, its text, and the warnings."""
    done = run("import-pythia", write("card.txt", content), *flags)
    return dict(re.findall(r"^  (\w+): ([^#\n]*[^#\s])", done.stdout, flags=re.M)), done.stdout, done.stderr
