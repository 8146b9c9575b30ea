"""Les Houches files of a Z' with no jet or one, for jet matching and merging: Pythia's Z -> mu mu, renamed."""
import re
from typing import Callable, List

# Pythia's process level makes them with these lines.
LINES = [
    "Beams:eCM = 7000",
    "WeakSingleBoson:ffbar2gmZ = on",
    "WeakBosonAndParton:qqbar2gmZg = on",
    "WeakBosonAndParton:qg2gmZq = on",
    "PhaseSpace:pTHatMin = 10",
    "23:mMin = 60",
    "23:onMode = off",
    "23:onIfAny = 13",
    "PartonLevel:all = off",
]
CODES = {"23": "4900023", "13": "4900101", "-13": "-4900101"}
Particles = List[List[str]]


def rewritten(text: str, change: Callable[[Particles], Particles], tag: Callable[[Particles], str]) -> str:
    def event(match: "re.Match[str]") -> str:
        head, *rows = (line.split() for line in match[1].strip().splitlines() if not line.startswith("#"))
        particles = change([[CODES.get(row[0], row[0]), *row[1:]] for row in rows])
        lines = [tag(particles), *map(" ".join, [[str(len(particles)), *head[1:]], *particles]), "</event>"]
        return "\n".join(lines)

    return re.sub(r"<event>(.*?)</event>", event, text, flags=re.S).replace('version="1.0"', 'version="3.0"', 1)


def with_resonance(text: str) -> str:
    return rewritten(text, list, lambda _: "<event>")


def for_fxfx(text: str) -> str:
    """Its events say how many jets they have. They are of leading order, which Pythia cannot tell."""
    return rewritten(text, list, lambda particles: f"<event npLO=' -1 ' npNLO=' {len(particles) - 5} '>")


def without_resonance(text: str) -> str:
    """The dark quarks come straight from the collision, as in the t-channel."""

    def change(particles: Particles) -> Particles:
        return [row if row[1] == "-1" else [*row[:2], "1", "2", *row[4:]] for row in particles if row[1] != "2"]

    return rewritten(text, change, lambda _: "<event>")
