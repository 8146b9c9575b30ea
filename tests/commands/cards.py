"""A small Pythia card, and what its import gives."""
import re
import shlex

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
    return imported_file(write("card.txt", content), *flags)


def imported_file(path, *flags):
    done = run("import-pythia", path, *flags)
    return dict(re.findall(r"^  (\w+): ([^#\n]*[^#\s])", done.stdout, flags=re.M)), done.stdout, done.stderr


def advice(message, *values):
    """The --set and --subrun options of a message, as a shell reads them, with these values for its capital names."""
    left = list(values)
    options = re.findall(r"--set '[^']*'|--subrun \d+", message)
    flags = shlex.split(" ".join(re.sub(r"(?<== )[A-Z ]+(?=')", lambda _: str(left.pop(0)), o) for o in options))
    assert flags and not left
    return flags
