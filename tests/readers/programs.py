"""Finds and runs the programs that read darkshower's files, and the manual's recipes for them."""
import importlib
import importlib.util
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from cli import BUILD, ROOT

HERE = Path(__file__).resolve().parent
COLLISIONS = ROOT / "config/lhc/events.lhe.gz"


def lacking(reason):
    if os.environ.get("DARKSHOWER_NEED_READERS") == "1":
        pytest.fail(reason, pytrace=False)
    pytest.skip(reason)


def need(*programs):
    for program in programs:
        if not shutil.which(program):
            lacking(f"{program} is not on the PATH: activate the conda environment of environment.yml")


def module(name):
    if not importlib.util.find_spec(name):
        lacking(f"this Python has no {name}: use that of the conda environment of environment.yml")
    return importlib.import_module(name)


def environment(*folders):
    """Ours, with darkshower, its plugin and the programs of `folders` first on the paths."""
    libraries = os.pathsep.join(filter(None, [str(BUILD / "lib"), os.environ.get("LD_LIBRARY_PATH")]))
    programs = os.pathsep.join([str(BUILD), *map(str, folders), os.environ["PATH"]])
    return {**os.environ, "PATH": programs, "LD_LIBRARY_PATH": libraries}


def delphes_environment():
    prefix = os.environ.get("DARKSHOWER_DELPHES")
    found = environment(Path(prefix, "bin")) if prefix else environment()
    if not shutil.which("DelphesHepMC3", path=found["PATH"]):
        lacking("DelphesHepMC3 is not on the PATH: set DARKSHOWER_DELPHES to a conda environment that has delphes")
    return found


def call(*words, env=None):
    """Returns all that the program printed."""
    done = subprocess.run(
        list(map(str, words)),
        env=env or environment(),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
        timeout=900,
    )
    assert done.returncode == 0, done.stdout[-5000:]
    return done.stdout


def recipe(heading, language="sh"):
    """The blocks of code in one section of docs/readers.md."""
    section = (ROOT / "docs/readers.md").read_text().split(f"\n## {heading}\n")[1].split("\n## ")[0]
    return re.findall(rf"```{language}\n(.*?)```", section, flags=re.S)


def paste(*blocks, env=None):
    return call("bash", "-euo", "pipefail", "-c", "".join(blocks), env=env)
