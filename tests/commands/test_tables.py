"""Coupling tables whose header, or whose rows, say more than mu and alpha."""
import math

import pytest

from cli import generate, refused, run, sets, write

RUN = "theory: {nc: 3, nf: 8}\ncoupling: {backend: table, file: a.csv}\nshower: {cutoff: 1}\nprocess: {energy: 1000}\n"
POINTS = [(1, 1.4), (2, 1.0), (5, 0.8), (20, 0.66), (100, 0.5), (1000, 0.3), (10000, 0.2)]


def table(header, row, points=POINTS):
    write("a.csv", header + "\n" + "".join(f"{row(mu, alpha)}\n" for mu, alpha in points))
    return write("run.yaml", RUN)


def plain(mu, alpha):
    return f"{mu},{alpha}"


def alphas(path, *scales):
    return [float(line.split(",")[1]) for line in run("coupling", path, "--mu", *scales).stdout.splitlines()[1:]]


STEPPED = POINTS[:3] + [(5, 0.79)] + POINTS[3:]


@pytest.mark.parametrize("points", [STEPPED, STEPPED[::-1]])
def test_alpha_may_step_at_a_threshold(points):
    found = alphas(table("mu,alpha", plain, points), 5, 5.000001, 20)
    assert found == pytest.approx([0.8, 0.79, 0.66], rel=1e-6)
    assert generate("--events", 20, content=RUN)["events"] == 20


def test_the_sudakov_factor_integrates_both_sides_of_a_step():
    path = table("mu,alpha", plain, [(1, 0.5), (10, 0.5), (10, 0.45), (100, 0.45)])
    lines = run("coupling", path, "--mu", 1, 10, "--sudakov-from", 100, *sets("process.energy=200")).stdout.splitlines()
    whole, upper = (math.log(float(line.split(",")[3])) for line in lines[1:])
    assert whole / upper == pytest.approx(0.95 / 0.45, rel=1e-8)


@pytest.mark.parametrize(
    "points, line",
    [([(1, 1.39)] + POINTS, 3), (POINTS + [(10000, 0.21)], 9), (STEPPED[:4] + [(5, 0.78)] + STEPPED[4:], 6)],
)
def test_a_step_needs_two_sides(points, line):
    refused("coupling", table("mu,alpha", plain, points), "--mu", 20, saying=[f"a.csv:{line}:", "not a function"])
