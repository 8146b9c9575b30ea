import json
import os
import shlex
import subprocess
from pathlib import Path

import pytest

from cli import BUILD, ROOT, RUN, write


def configure(*more, **environment):
    # The libraries are wherever the build under test found them.
    kept = ("CMAKE_CXX_COMPILER:", "CMAKE_CXX_FLAGS:", "CMAKE_PREFIX_PATH:")
    options = [f"-D{line}" for line in (BUILD / "CMakeCache.txt").read_text().splitlines() if line.startswith(kept)]
    command = ["cmake", "-S", ROOT, "-B", "build", *options, *more]
    return subprocess.run(command, capture_output=True, text=True, env={**os.environ, **environment})


def test_a_missing_pytest_is_an_error_unless_its_tests_are_switched_off():
    hiding = str(write("hiding/pytest.py", "raise ImportError").parent.resolve())
    failed = configure(PYTHONPATH=hiding)
    assert failed.returncode != 0 and "-DDARKSHOWER_PYTHON_TESTS=OFF" in failed.stderr
    assert configure("-DDARKSHOWER_PYTHON_TESTS=OFF", PYTHONPATH=hiding).returncode == 0


LINK = BUILD / "apps/CMakeFiles/darkshower.dir/link.txt"


@pytest.mark.skipif(not LINK.exists(), reason="only Makefiles say how the program is linked")
def test_without_hdf5_the_rest_works_and_the_particle_table_is_refused():
    assert configure("-DCMAKE_DISABLE_FIND_PACKAGE_HDF5=ON", "-DBUILD_TESTING=OFF").returncode == 0
    commands = json.loads(Path("build/compile_commands.json").read_text())
    (stand_in,) = [entry for entry in commands if Path(entry["file"]).name.startswith("hdf5_")]
    assert "hdf5" not in Path("build", LINK.relative_to(BUILD)).read_text().replace(os.getcwd(), "")
    # No other file is compiled differently, so this one and the objects under test make that build.
    subprocess.run(stand_in["command"], shell=True, cwd=stand_in["directory"], check=True)
    (compiled,) = Path("build").resolve().rglob("hdf5_absent.cpp.o")
    link = [word for word in shlex.split(LINK.read_text()) if "libhdf5" not in word]
    link[link.index("-o") + 1] = program = Path("darkshower").resolve()
    subprocess.run([link[0], compiled, *link[1:]], cwd=BUILD / "apps", check=True)

    command = [program, "generate", write("run.yaml", RUN), "--out", "out"]
    refusal = subprocess.run([*command, "--set", "output.particle_table=true"], capture_output=True, text=True)
    assert refusal.returncode == 2 and "output.particle_table" in refusal.stderr and "libhdf5-dev" in refusal.stderr
    subprocess.run(command, check=True)
