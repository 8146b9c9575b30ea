"""Runs the darkshower command as a user would."""
import csv
import json
import os
import subprocess
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("DARKSHOWER_BUILD", ROOT / "build"))
PROGRAM = str(BUILD / "darkshower")

RUN = """\
theory:
  nc: 3
  nf: 12
  quark_mass: 0.5
coupling:
  lambda: 100
process:
  energy: 100
run:
  events: 300
"""


def write(name, content):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def sets(*changes):
    return [f"--set={change}" for change in changes]


def run(*words, status=0, **options):
    done = subprocess.run([PROGRAM, *map(str, words)], capture_output=True, text=True, timeout=600, **options)
    assert done.returncode == status, done.stderr
    return done


def start(*words, **options):
    return subprocess.Popen([PROGRAM, *map(str, words)], stderr=subprocess.PIPE, **options)


def refused(*words, saying, **options):
    message = run(*words, status=2, **options).stderr
    for part in [saying] if isinstance(saying, str) else saying:
        assert part in message


def result(folder):
    return json.loads(Path(folder, "result.json").read_text())


def generate(*flags, content=RUN, out="out"):
    run("generate", write("run.yaml", content), "--out", out, "--force", *flags)
    return result(out)


def rows(path):
    with open(path, newline="") as table:
        return list(csv.DictReader(table))


def files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def wait_for(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def assert_same_observables(one, other, tolerance=1e-12):
    assert one["events"] == other["events"]
    assert list(one["observables"]) == list(other["observables"]) != []
    for name, first in one["observables"].items():
        second = other["observables"][name]
        assert (first["entries"], first["histogram"]["counts"]) == (
            second["entries"],
            second["histogram"]["counts"],
        ), name
        assert first["mean"] == pytest.approx(second["mean"], rel=tolerance, abs=0), name
        assert first["error"] == pytest.approx(second["error"], rel=1e-8, abs=1e-9), name


def hepmc_events(text):
    """Each event's weights, attributes, particles (code, px, py, pz, e, mass, status), their parents, and vertices."""
    events = []
    for words in map(str.split, text.splitlines()):
        if words[:1] == ["E"]:
            events.append({"number": int(words[1]), "particles": [], "attributes": {}, "parents": [], "vertices": {}})
        elif events and words[:1] == ["W"]:
            events[-1]["weights"] = list(map(float, words[1:]))
        elif events and words[:1] == ["A"]:
            events[-1]["attributes"][int(words[1]), words[2]] = words[3:]
        elif words[:1] == ["P"]:
            events[-1]["particles"].append((int(words[3]), *map(float, words[4:9]), int(words[9])))
            events[-1]["parents"].append(int(words[2]))
        elif words[:1] == ["V"]:
            events[-1]["vertices"][int(words[1])] = (json.loads(words[3]), list(map(float, words[5:])))
    return events
