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


UNDERSTOOD = {
    "Q^2 [GeV^2],alpha": lambda mu, a: f"{mu**2},{a}",
    "# Q2 alpha_s(Q2)": lambda mu, a: f"{mu**2} {a}",
    "μ²/TeV²\tα": lambda mu, a: f"{(mu / 1000) ** 2}\t{a}",
    r"$\mu^{2}$ (MeV**2);$\alpha_{\rm d}$": lambda mu, a: f"{(mu * 1000) ** 2};{a}",
    "mu,1/alpha": lambda mu, a: f"{mu},{1 / a}",
    "alpha^-1 mu [MeV]": lambda mu, a: f"{1 / a} {mu * 1000}",
    "pT [TeV],alpha": lambda mu, a: f"{mu / 1000},{a}",
    "# mu in TeV": lambda mu, a: f"{mu / 1000} {a}",
    "% units: MeV\nmu,alpha": lambda mu, a: f"{mu * 1000},{a}",
    "mu,alpha\nTeV,-": lambda mu, a: f"{mu / 1000},{a}",
    "mu_TeV,alpha_s": lambda mu, a: f"{mu / 1000},{a}",
    "mu,alpha,error": lambda mu, a: f"{mu},{a},0.01",
    "mu,alpha,Remarks\n-,-,-": lambda mu, a: f"{mu},{a},by eye",
    "mu alpha error": lambda mu, a: f"{mu} {a} 0.01",
    "err_up,err_down,alpha,Q": lambda mu, a: f"0.02,,{a},{mu}",
    "mu\talpha\terror": lambda mu, a: f"{mu}\t{a}\t",
    ",mu,alpha": lambda mu, a: f"7,{mu},{a}",
    "\tmu\talpha": lambda mu, a: f"7\t{mu}\t{a}",
    "mu\talpha": lambda mu, a: f"{mu}\t\t{a}",
    "# From ln(mu) and g^2, in MeV\nmu [GeV],alpha": plain,
    "# alpha from 1 GeV to 10 TeV": plain,
    "Table 1": lambda mu, a: f"{mu} {a}",
    "Running coupling": lambda mu, a: f"{mu} {a}",
}


@pytest.mark.parametrize("header", UNDERSTOOD)
def test_a_header_that_is_understood_gives_the_plain_coupling(header):
    expected = [0.66, *alphas(table("", plain), 33)]
    assert alphas(table(header, UNDERSTOOD[header]), 20, 33) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    "header",
    [
        *["ln(mu),alpha", "log10 Q,alpha", "t,alpha", "mu^3,alpha", "Q^2 [GeV],alpha", "mu [GeV^2],alpha"],
        *["mu,g", "mu,g^2", "mu,alpha/pi", "μ,α/π", "mu,alpha(mu)^2", "mu,alpha*Nc", "mu,a_s", "mu,100 alpha"],
        *["mu [fm],alpha", "mu [1/GeV],alpha", "mu/Lambda,alpha", "mu [furlong],alpha", "mu,alpha [%]", "x,y"],
        *["mu,alpha,alpha", "mu,alpha,beta", "mu g", "# mu a_s", "# mu/Lambda alpha", "mu [J] alpha"],
        *["# The columns are ln(mu/GeV) and alpha", "# All scales are in TeV", "# alpha against Q^2"],
        "# All scales are in MeV\nmu,alpha",
    ],
)
def test_a_header_that_is_not_understood_is_refused(header):
    refused("coupling", table(header, plain), "--mu", 20, saying=["a.csv:1:", "not understood"])


@pytest.mark.parametrize("scale, line", [(1, 2), (20, 5)])
def test_a_failed_formula_of_a_spreadsheet_is_no_comment(scale, line):
    path = table("mu,alpha", lambda mu, a: f"{'#DIV/0!' if mu == scale else mu},{a}")
    refused("coupling", path, "--mu", 30, saying=[f"a.csv:{line}:", "'#DIV/0!' is not a finite number"])


def test_an_empty_cell_does_not_move_its_neighbour():
    path = table("mu,alpha,error", lambda mu, a: f"{mu},{a if mu != 20 else ''},0.01")
    refused("coupling", path, "--mu", 20, saying=["a.csv:5:", "not a finite number"])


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
