"""Runs the built programs for the scripts in this folder."""
import argparse
import csv
import io
import json
import os
import subprocess
import tempfile
from pathlib import Path
from typing import Any, Dict, Iterable, Sequence

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
REFERENCE = ROOT / "validation" / "reference"

Json = Dict[str, Any]
Array = Any


class Refused(Exception):
    """darkshower exited with 2: bad input, or impossible physics."""


def options(description: str, out: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    build = ROOT / os.environ.get("DARKSHOWER_BUILD", "build")
    parser.add_argument("--build", type=Path, default=build, help="the build folder")
    parser.add_argument("--out", type=Path, default=ROOT / "results" / out, help="the folder for the output")
    return parser


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)


class Program:
    """Settings are given as a dictionary with dotted keys, on top of an optional run file."""

    def __init__(self, build: Path) -> None:
        self.build = build.resolve()

    def run(self, command: str, settings: Json, *flags: object, base: Path = Path("/dev/null")) -> str:
        changes = [word for key, value in settings.items() for word in ("--set", f"{key}={json.dumps(value)}")]
        done = subprocess.run(
            [str(self.build / "darkshower"), command, str(base), *changes, *map(str, flags)],
            capture_output=True,
            text=True,
        )
        if done.returncode != 0:
            raise (Refused if done.returncode == 2 else RuntimeError)(done.stderr)
        return done.stdout

    def tool_rows(self, tool: str, settings: Json, arguments: Iterable[float], columns: int) -> Array:
        """The doubles that a program in tools/ writes."""
        command = [str(self.build / "validation" / tool), "/dev/stdin", *map(str, arguments)]
        output = subprocess.run(command, input=json.dumps(settings).encode(), stdout=subprocess.PIPE, check=True).stdout
        return np.frombuffer(output).reshape(-1, columns)

    def describe(self, settings: Json) -> Json:
        return dict(json.loads(self.run("describe", settings, "--json")))

    def coupling(self, settings: Json, *flags: object) -> Dict[str, Array]:
        header, *rows = csv.reader(io.StringIO(self.run("coupling", settings, *flags)))
        return dict(zip(header, np.array(rows, float).T))

    def generate(self, settings: Json, base: Path = Path("/dev/null")) -> Json:
        with tempfile.TemporaryDirectory() as folder:
            self.run("generate", settings, "--out", folder, base=base)
            return dict(json.loads((Path(folder) / "result.json").read_text()))
