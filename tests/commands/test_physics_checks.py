"""A physics check that compares nothing fails."""
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from cli import ROOT

sys.path.insert(0, str(ROOT / "validation"))
from checks.harness import Harness  # noqa: E402

NONE = np.zeros(0)


@pytest.mark.parametrize(
    "check, passes",
    [
        (lambda harness: harness.within("a", "x", 1, 1, 0), True),
        (lambda harness: None, False),
        (lambda harness: (harness.within("a", "x", 1, 1, 0), harness.same_means("b", {}, {})), False),
        (lambda harness: (harness.within("a", "x", 1, 1, 0), harness.histogram("b", "x", *[NONE] * 4)), False),
    ],
)
def test_each_check_needs_a_comparison(check, passes):
    harness = Harness(None, Path("out"), 1, 1)
    harness.run("first", lambda each: each.pull("first", "x", 1.5, 1, 1))
    harness.run("second", check)
    assert harness.finish() == passes


def test_the_plugins_check_fails_without_pythia():
    Path("empty").mkdir()
    command = [
        sys.executable,
        "-B",
        ROOT / "validation/physics.py",
        "--only",
        "plugin",
        "--build",
        "empty",
        "--out",
        "out",
    ]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300)
    assert done.returncode == 1 and "1 checks, 1 failed" in done.stdout, done.stderr
