"""What ./run chooses to call. A copy of it runs among mocks of CMake, apt and conda, which note their arguments."""
import os
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml

from cli import ROOT, write

TOOLS = "bash awk sort cat cksum cmp cp cut dirname grep mkdir nproc printenv touch".split()
HEADERS = "CLI fmt fastjet/ClusterSequence.hh HepMC3 boost hwy nlohmann yaml-cpp zlib.h".split()
CMAKE = '[ "$1" != -S ] || { touch "$4/CMakeCache.txt"; echo "with ${CXX:-c++} ${CONDA_PREFIX:-}" >>calls; }'


def mock(path, action=""):
    write(path, f'#!/bin/sh\necho "{path} $*" >>calls\n{action}\n').chmod(0o755)


def environment(name, headers=HEADERS):
    for path in ("conda-meta/history", "conda-meta/fmt-12.json", *(f"include/{header}" for header in headers)):
        write(f"{name}/{path}", "")
    for program in ("c++", "cc", "python3"):
        mock(f"{name}/bin/{program}")
    mock(f"{name}/bin/cmake", CMAKE)
    return Path(name).resolve()


@pytest.fixture(autouse=True)
def clone(in_scratch_folder):
    for name in ("run", "cmake/conda.sh", "environment.yml", "environment-delphes.yml"):
        write(name, (ROOT / name).read_text()).chmod(0o755)
    mock("system/cmake", CMAKE)
    mock("system/dpkg-query", "printf installed")
    for tool in TOOLS:
        os.symlink(shutil.which(tool), f"system/{tool}")


def run(*words, active=None, status=0, **variables):
    """The calls, and all that was printed."""
    write("calls", "")
    variables["PATH"] = str(Path("system").resolve())
    if active:
        variables.update(PATH=f"{active}/bin:{variables['PATH']}", CONDA_PREFIX=str(active))
    done = subprocess.run(["./run", *words], env=variables, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    assert done.returncode == status, done.stdout
    return Path("calls").read_text(), done.stdout


def test_an_active_environment_is_used_and_apt_is_not():
    active = environment("mine")
    calls, _ = run("paper", active=active)
    assert "mine/bin/cmake -S . -B build " in calls and f"with {active}/bin/c++" in calls and "system/" not in calls
    assert "mine/bin/python3 validation/paper.py --build build" in calls
    assert "deactivate" in run("package", active=active, status=2)[1]


def test_a_bare_environment_is_kept_out_of_debians_build():
    base = environment("base", headers=["fmt"])
    calls, said = run("build", active=base, CXX=f"{base}/bin/c++")
    assert "system/dpkg-query" in calls and "system/cmake -S . -B build " in calls and "with c++ \n" in calls
    assert "base/" not in calls and "fastjet-cxx-devel" in said and "./run conda build" in said


@pytest.mark.parametrize("order", [(0, 1, 2), (1, 0, 2)])
def test_each_set_of_packages_keeps_its_own_folder(order):
    choices = [None, environment("one"), environment("other")]

    def folder(choice):
        calls, said = run("build", active=choices[choice])
        name = calls.split(" -B ")[1].split()[0]
        assert name == "build" or f"{name}/darkshower" in said
        return name

    folders = list(map(folder, order))
    assert folders[0] == "build" and len(set(folders)) == 3 and list(map(folder, order)) == folders
    assert run("build", active=choices[2], DARKSHOWER_BUILD="build", status=2)[0] == ""


def test_a_newer_library_is_followed_by_a_clean_build():
    active = environment("mine")
    run("build", active=active)
    write("mine/conda-meta/jupyter-1.json", "")
    assert "clean" not in run("build", active=active)[0]
    Path("mine/conda-meta/fmt-12.json").rename("mine/conda-meta/fmt-13.json")
    assert "--target clean" in run("build", active=active)[0]


@pytest.mark.parametrize("tool", ["micromamba", "mamba", "conda"])
def test_the_environment_is_made_once_and_follows_its_file(tool):
    write(environment("template") / "etc/conda/activate.d/pythia.sh", "export PYTHIA8=$CONDA_PREFIX$UNSET")
    mock(f"system/{tool}", 'mkdir -p .conda; [ "$2" != create ] || cp -r template "$5"')
    prefix = Path(".conda/environment").resolve()
    calls, _ = run("conda", "build")
    assert f"{tool} env create --quiet --prefix {prefix} --file environment.yml" in calls
    assert f"with {prefix}/bin/c++" in calls and "dpkg" not in calls
    assert run("conda", "exec", "printenv", "PYTHIA8") == ("", f"{prefix}\n")
    write("environment.yml", Path("environment.yml").read_text() + "  - jupyter\n")
    assert f"{tool} env update" in run("conda", "build")[0]
    calls, said = run("conda", "--with-delphes", "exec", "printenv", "DARKSHOWER_DELPHES")
    assert calls.count(" env ") == 1 and said.endswith(f"\n{prefix}-delphes\n")


def test_no_task_runs_in_an_environment_that_was_not_made():
    assert "no micromamba, mamba or conda" in run("conda", "build", status=1)[1]
    mock("system/micromamba", "exit 1")
    assert run("conda", "biuld", status=2)[0] == ""
    for _ in range(2):
        calls, _ = run("conda", "build", status=1)
        assert "env create" in calls and "cmake" not in calls


@pytest.mark.parametrize("status", [0, 8])
def test_skipped_tests_are_named_with_their_reason(status):
    skipped = "SKIPPED [2] ../tests/readers/programs.py:20: no rivet: use conda\n"
    write("build/Testing/Temporary/LastTest.log", "7/9 Test: readers.rivet\n" + 2 * skipped + "8/9 Test: unit.run\n")
    mock("system/ctest", f"exit {status}")
    calls, said = run("test", "-DA=1", "--", "-R", "readers", status=status)
    assert said == "Skipped in readers.rivet: no rivet: use conda\n"
    assert "-DBUILD_TESTING=ON -DA=1\n" in calls and calls.endswith(" -R readers\n")


@pytest.mark.parametrize("name", ["environment.yml", "environment-delphes.yml"])
def test_packages_come_from_conda_forge_alone(name):
    listed = yaml.safe_load(Path(name).read_text())
    assert listed["channels"] == ["conda-forge", "nodefaults"]
    assert all(isinstance(package, str) and "::" not in package for package in listed["dependencies"])
