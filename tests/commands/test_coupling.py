import csv
import json
import math
import re

import pytest
from scipy import integrate

from cli import generate, refused, run, sets, write

THEORY = "theory: {nc: 3, nf: 12}\ncoupling: {lambda: 1}\n"
TABLE_RUN = "theory: {nc: 3, nf: 3}\ncoupling: {backend: table, file: alpha.txt}\n"
TABLE = "1,0.9\n3,0.5\n10,0.3\n100,0.2\n1000,0.15\n"
SHOWER = sets("shower.cutoff=1", "process.energy=1000", "run.events=100")


def listing(path, *flags):
    return [
        {key: float(value) for key, value in row.items()}
        for row in csv.DictReader(run("coupling", path, *flags).stdout.splitlines())
    ]


def test_describe_needs_only_theory_and_coupling():
    theory = json.loads(run("describe", write("run.yaml", THEORY), "--json").stdout)
    assert (theory["lambda"], theory["confinement_scale"], theory["cutoff"]) == (1, None, None)
    assert theory["gamma"] == pytest.approx(0.18)


@pytest.mark.parametrize(
    "changes, lacking",
    [
        ([], []),
        (["theory.nf=3"], ["alpha*", "gamma"]),
        (["theory.nf=20", "coupling.lambda=1e5"], ["alpha*", "gamma"]),
        (["coupling.backend=one_loop"], ["regime", "alpha*", "gamma"]),
        (["coupling={backend: fixed, alpha: 0.3, lambda: null}"], ["regime", "Lambda", "alpha*", "gamma"]),
        (["coupling={backend: table, file: alpha.txt}"], ["regime", "Lambda", "alpha*", "gamma"]),
    ],
)
def test_people_see_only_what_the_coupling_has_and_json_keeps_its_keys(changes, lacking):
    write("alpha.txt", TABLE)
    flags = sets("shower.cutoff=2", "process.energy=200", *changes)
    theory = generate("--events", 2, *flags, content=THEORY)["theory"]
    assert None not in (theory["regime"], theory["alpha_star"], theory["gamma"])
    for text in (run("describe", "run.yaml", *flags), run("report", "out", "--out", "report", "--no-report")):
        shown = dict(re.findall(r"^ *(\S.*?)  +(\S+)", text.stdout, flags=re.M))
        assert [name for name in ("regime", "Lambda", "alpha*", "gamma") if name not in shown] == lacking
        assert float(shown["alpha(hard scale)"]) == pytest.approx(theory["alpha_at_hard_scale"], rel=1e-5)


def test_several_backends_with_ratios_and_v():
    near, far = listing(write("run.yaml", THEORY), "--mu", 2, "1 TeV", "--backends", "pdg,3oa")
    assert list(near)[:2] == ["mu", "alpha"]
    assert (near["ratio"], round(near["ratio_pdg"], 3), round(far["ratio_3oa"], 3)) == (1, 12.372, 0.958)
    assert math.isnan(near["alpha_3oa"])
    assert far["v"] == pytest.approx(1000**0.36 / math.e)


def test_the_sudakov_factor_is_the_integral_of_the_listed_coupling():
    lines = listing(
        write("run.yaml", THEORY), "--range", 2, 1000, 2001, "--sudakov-from", 1000, "--backends", "pdg", "3oa"
    )
    kernel = integrate.quad(lambda z: 3 * (1 - z * (1 - z)) ** 2 / (z * (1 - z)), 0.1, 0.9)[0]
    for suffix in ("", "_pdg"):
        clock = integrate.simpson(
            [line[f"alpha{suffix}"] for line in lines], x=[2 * math.log(line["mu"]) for line in lines]
        )
        assert math.log(lines[0][f"sudakov{suffix}"]) == pytest.approx(-clock * kernel / (2 * math.pi), rel=1e-8)
    assert math.isnan(lines[0]["sudakov_3oa"]) and 0 < lines[-2]["sudakov_3oa"] < 1


def test_a_scale_under_the_pole_is_refused():
    refused("coupling", write("run.yaml", THEORY), "--mu", 0.5, *sets("theory.nf=3"), saying="valid above 1 GeV")


def test_a_backend_far_from_exact_gets_a_warning_with_the_figure():
    def messages(backend):
        return run(
            "describe",
            write("run.yaml", THEORY),
            *sets("theory.nf=3", f"coupling.backend={backend}", "shower.cutoff=3", "process.energy=100"),
        ).stderr

    assert "+15.6% at 3 GeV" in messages("pdg")
    assert messages("3oa") == ""


@pytest.mark.parametrize(
    "backend, nf, cutoff, scale",
    [("2oa", 3, 3, 1), ("3oa", 3, 3, 1), ("patched", 12, 1, 0.1), ("ir", 12, 1, 1e4), ("transition", 12, 1, 100)],
)
def test_each_approximation_showers_much_like_exact_where_it_holds(backend, nf, cutoff, scale):
    def partons(name):
        return generate(
            *sets(
                f"theory.nf={nf}",
                f"coupling.backend={name}",
                f"coupling.lambda={scale}",
                "process.energy=200",
                f"shower.cutoff={cutoff}",
                "run.events=3000",
            ),
            content=THEORY,
        )["observables"]["n_partons"]["mean"]

    assert partons(backend) == pytest.approx(partons("exact"), rel=0.1)


TABLES = {
    "title and header": "2-loop running, from the lattice\n\nmu,alpha\n" + TABLE.replace("\n", "\n\n"),
    "comments and spaces": "# mu alpha\n" + TABLE.replace(",", "   ").replace("0.5", "0.5 # measured"),
    "semicolons": "mu;alpha;\n" + TABLE.replace(",", ";").replace("\n", ";\r\n"),
    "tabs in UTF-16": ("μ\tα\n" + TABLE.replace(",", "\t")).encode("utf-16"),
    "quotes": '"mu","alpha(mu)"\n' + "".join('"' + line.replace(",", '", "') + '"\n' for line in TABLE.split()),
    "falling": "\n".join(reversed(TABLE.split())),
    "alpha first": "alpha,mu\n" + "".join(",".join(reversed(line.split(","))) + "\n" for line in TABLE.split()),
    "MeV": "mu [MeV],alpha\n" + TABLE.replace(",", "000,"),
    "Latin-1 title": ("Größe\n" + TABLE).encode("latin-1"),
    "Fortran": TABLE.replace(",", ".0D0 "),
}


@pytest.mark.parametrize("name", TABLES)
def test_a_table_as_people_save_it_gives_the_clean_coupling(name):
    write("folder/alpha.txt", TABLE)
    clean = listing(write("folder/run.yaml", TABLE_RUN), "--mu", 3, 20)
    assert clean[0]["alpha"] == pytest.approx(0.5) and 0.2 < clean[1]["alpha"] < 0.3
    write("folder/alpha.txt", TABLES[name])
    assert listing("folder/run.yaml", "--mu", 3, 20) == clean


@pytest.mark.parametrize(
    "table, saying",
    [
        (TABLE.replace("3,0.5", "3,0.5\n3,0.6"), ["alpha.txt:3:", "not a function"]),
        (TABLE.replace("100,", "5,"), ["alpha.txt:4:", "not a function"]),
        (TABLE.replace("1,0.9\n", ""), ["alpha.txt:1:", "does not cover", "from 3 to 1000"]),
        (TABLE.replace("1000,", "400,"), ["alpha.txt:5:", "does not cover"]),
        (TABLE.replace("0.3", "-0.3"), ["alpha.txt:3:", "positive"]),
        (TABLE.replace("0.3", "nan"), ["alpha.txt:3:", "not a finite number"]),
        (TABLE.replace("0.9", "N/A"), ["alpha.txt:1:", "not a finite number"]),
        (TABLE.replace("1,0.9", "l 0.9"), ["alpha.txt:1:", "not a finite number"]),
        (TABLE.replace("0.9", "O.9"), ["alpha.txt:1:", "not a finite number"]),
        (TABLE.replace(",", ";").replace(".", ","), ["alpha.txt:1:", "decimal comma"]),
        (TABLE.replace("\n", ",0.01\n"), ["alpha.txt:1:", "not two numbers"]),
        ("mu,alpha\n", ["at least two rows"]),
    ],
)
def test_a_bad_table_is_refused_with_its_line(table, saying):
    write("alpha.txt", table)
    refused("generate", write("run.yaml", TABLE_RUN), "--out", "out", *SHOWER, saying=["coupling.file", *saying])


@pytest.mark.parametrize("nf", [3, 8, 12, 20])
def test_a_row_of_a_tables_listing_does_not_depend_on_the_others(nf):
    write("alpha.txt", TABLE)
    flags = ("--backends", "exact", *sets(f"theory.nf={nf}", "process.energy=200"))
    (alone,) = listing(write("run.yaml", TABLE_RUN), "--mu", 20, *flags)
    lines = listing("run.yaml", "--mu", 20, 1, 1000, *flags)
    assert lines[0] == alone and ("v" in alone) == (nf in (3, 12))
    assert all(line["ratio"] == pytest.approx(line["alpha"] / line["alpha_exact"]) for line in lines)


def test_a_table_has_the_v_of_the_exact_coupling_that_meets_it():
    write("alpha.txt", TABLE)
    (line,) = listing(write("run.yaml", TABLE_RUN), "--mu", 100, *sets("theory.nf=12", "process.energy=200"))
    w = 0.24 * math.pi / 0.2 - 1  # alpha = alpha*/(1 + W(v)) in the window, where the table has 0.2.
    assert list(line) == ["mu", "alpha", "ratio", "v", "active_flavours"]
    assert line["v"] == pytest.approx(w * math.exp(w))


def test_a_table_meets_the_exact_coupling_at_the_hard_scale_if_that_puts_no_pole_in_it():
    write("alpha.txt", TABLE)
    for nf, meeting in ((12, 100), (3, 1)):
        flags = ("--mu", meeting, *sets(f"theory.nf={nf}", "process.energy=200"))
        assert listing(write("run.yaml", TABLE_RUN), *flags)[0]["ratio"] == pytest.approx(1)
        assert f"meets the table at {meeting} GeV" in run("coupling", "run.yaml", *flags).stderr


def test_a_flat_table_showers_as_the_fixed_coupling():
    write("alpha.txt", "0.5 0.3\n600 0.3\n")
    fixed = sets("coupling.backend=fixed", "coupling.alpha=0.3", "coupling.file=null")
    assert generate(*SHOWER, content=TABLE_RUN)["shower"] == generate(*SHOWER, *fixed, content=TABLE_RUN)["shower"]
