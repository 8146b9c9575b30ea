"""The manual's walk-through and programs for the plugin, as they are printed."""
import re
import shutil
from pathlib import Path

import numpy as np
import pytest

from cli import BUILD, ROOT, write
from plugin import LIBRARY, need_plugin, started
from programs import call, need
from test_build import configure, project

MANUAL = (ROOT / "docs/plugin.md").read_text()


def test_the_lhc_walk_through_runs_to_its_end():
    need_plugin()
    need("pythia8-config", "g++")
    page = ROOT / "docs/tutorial-lhc.md"
    output = call(ROOT / "validation/walk_through.sh", page, "--with-pythia")
    pattern = r"(\d+) events: ([\d.]+) mesons, visible (\d+) GeV, missing (\d+) GeV"
    printed, shown = (np.array(re.findall(pattern, text), float) for text in (output, page.read_text()))
    assert printed.shape == shown.shape == (2, 4) and list(printed[:, 0]) == list(shown[:, 0])
    # Pythia's random numbers go another way after any change of rounding, so this allows four standard errors.
    assert printed == pytest.approx(shown, rel=0.15)
    assert "conformal_window" in Path("lhc/window.log").read_text()


def test_the_first_example_is_in_the_window(capfd):
    assert started(*re.findall(r"```text\n(.*?)```", MANUAL, flags=re.S)[1].splitlines()).next()
    output = capfd.readouterr().out
    assert "conformal_window" in output and "add DarkShower:coupling" not in output


def test_a_program_adds_the_installed_class():
    need_plugin()
    need("pythia8-config", "g++")
    call("cmake", "--install", BUILD, "--prefix", "installed")
    prefix = Path("installed").resolve()
    for name in ("card.cmnd", "window.yaml"):
        shutil.copy(ROOT / "config/lhc" / name, name)
    main = write("mine/main.cpp", re.search(r"```cpp\n(.*?)```", MANUAL, flags=re.S)[1])
    lines = ["find_package(darkshower REQUIRED COMPONENTS pythia)", "add_executable(mine main.cpp)"]
    source = project("CXX", *lines, "target_link_libraries(mine PRIVATE darkshower::pythia)")
    done = configure(f"-Ddarkshower_ROOT={prefix}", source=source)
    assert done.returncode == 0, done.stderr
    call("cmake", "--build", "build")
    assert "SU(3) with 12 flavours" in call("env", "-u", "LD_LIBRARY_PATH", "build/mine")
    # With Pythia's own flags, which ask for C++11.
    call("g++", "-fsyntax-only", f"-I{prefix}/include", main, *call("pythia8-config", "--cxxflags").split())


def test_without_pythia_all_else_is_configured():
    assert configure("-DCMAKE_DISABLE_FIND_PACKAGE_Pythia8=ON", "-DDARKSHOWER_PYTHON_TESTS=OFF").returncode == 0
    commands = Path("build/compile_commands.json").read_text()
    assert "apps/command_line.cpp" in commands and "Pythia8" not in commands and "pythia8_headers" not in commands


def test_the_command_loads_no_pythia_and_the_plugin_none_of_its_hosts_libraries():
    need_plugin()
    assert not re.search("fastjet|HepMC|hdf5", call("ldd", LIBRARY))
    assert "pythia" not in call("ldd", BUILD / "darkshower").lower()
