"""The run files, examples, scripts and manual that ship with the program, and results that earlier releases stored."""
import math
import re
import subprocess
import sys
from pathlib import Path

import pytest

from cli import BUILD, ROOT, assert_same_observables, generate, result, rows, run, sets, write

STORED = ROOT / "tests/stored/format_1"
# tests/readers runs the others.
WITHOUT_PYTHIA = [path for path in sorted((ROOT / "config").glob("*.yaml")) if "type: pythia" not in path.read_text()]


@pytest.mark.parametrize("path", WITHOUT_PYTHIA, ids=lambda path: path.stem)
def test_each_run_file_runs(path):
    run("scan", path, "--out", "out", "--no-report", "--events", 2 if path.stem == "les_houches" else 30)
    points = rows("out/summary.csv")
    assert [point["theory.nf"] for point in points if point["status"] != "done"] == (
        ["16", "16"] if path.stem == "flagship" else []
    )
    assert all(
        result(f"out/{point['folder']}")["shower"]["partons"] > 0 for point in points if point["status"] == "done"
    )


def example(name, *arguments):
    return subprocess.check_output([BUILD / "examples" / name, *arguments], text=True)


def test_the_examples_run():
    assert example("01_shower").endswith("total energy 100\n")
    assert example("04_hadrons").endswith("total energy 100\n")
    assert "\nwindow,c_parameter,0.4" in example("05_in_memory")
    assert example("03_run_file", ROOT / "config/qcd_like.yaml", "out") == '20000 events, "qcd_like"\n'


def test_a_users_function_showers_like_its_table():
    write("alpha.csv", "".join(f"{1.1**i},{4 * math.pi / (9 * math.log(4 + 1.21**i))}\n" for i in range(70)))
    table = generate(
        "--seed",
        2,
        content="theory: {nc: 3, nf: 3}\ncoupling: {backend: table, file: alpha.csv}\n"
        "shower: {cutoff: 1}\nprocess: {energy: 1000}\n",
    )["observables"]
    lines = [line.split() for line in example("02_own_coupling").splitlines()]
    assert len(lines) == 2
    for name, mean, _, error in lines:
        assert float(mean) == pytest.approx(table[name]["mean"], abs=4 * math.hypot(float(error), table[name]["error"]))


@pytest.mark.parametrize(
    "script, flags, output, saying",
    [
        ("paper.py", ["--points", 5], "statements.md", "Nf/Nc = 2.684"),
        ("backend_study.py", ["--events", 20], "backends.md", "| 12 | 4.00 |"),
        ("study.py", ["--events", 40], "tables.md", "| c_parameter against process.energy |"),
    ],
)
def test_the_study_scripts_run(script, flags, output, saying):
    subprocess.run(
        [sys.executable, "-B", ROOT / "validation" / script, "--build", BUILD, "--out", "out", *map(str, flags)],
        check=True,
    )
    assert saying in Path("out", output).read_text()


def test_the_manual_lists_every_setting_and_observable():
    assert (ROOT / "docs/settings.md").read_text().endswith(run("settings").stdout)
    manual = (ROOT / "docs/observables.md").read_text()
    measured = generate(*sets("analysis.observables=all", "hadrons.pion_mass=2", "hadrons.rho_mass=3"))["observables"]
    assert [name for name in measured if f"`{name}`" not in manual] == []


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), flags=re.M)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_manuals_index_lists_every_page():
    index = (ROOT / "docs/README.md").read_text()
    assert [page.name for page in (ROOT / "docs").glob("*.md") if f"({page.name})" not in index] == ["README.md"]


def test_links_and_the_version_in_the_docs_hold():
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        prose = re.sub(r"```.*?```", "", page.read_text(), flags=re.S)
        for link, heading in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", prose):
            target = page.parent / link if link else page
            assert target.exists(), f"{page}: {link}"
            assert not heading or heading in anchors(target), f"{page}: {link}#{heading}"
    assert f"\nversion: {run('--version').stdout.split()[1]}\n" in (ROOT / "CITATION.cff").read_text()


def test_stored_shards_of_format_1_still_merge_and_compare():
    run("merge", STORED / "shard1", STORED / "shard2", "--out", "merged", "--no-report")
    run("report", STORED / "whole", "--out", "report")
    points = rows("report/summary.csv")
    assert [point["status"] for point in points] == ["done", "impossible"]
    assert_same_observables(result(Path("merged", points[0]["folder"])), result(STORED / "whole" / points[0]["folder"]))
    assert run("scan", STORED / "scan.yaml", "--check").stdout.startswith("CW, energy=30\n")


def test_stored_shards_with_bands_and_hadrons_still_merge_and_compare():
    stored = STORED / "release_1.1"
    run("merge", stored / "shard1", stored / "shard2", "--out", "merged", "--no-report")
    merged, whole = result("merged"), result(stored / "whole")
    assert_same_observables(merged, whole)
    assert merged["observables"]["n_hadrons"]["band"] == pytest.approx(whole["observables"]["n_hadrons"]["band"])
    run("report", stored / "whole", "merged", "--out", "report")
    assert Path("report/figures/distribution_n_hadrons.pdf").exists()
    run("describe", stored / "run.yaml")
