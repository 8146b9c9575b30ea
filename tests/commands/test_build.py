import json
import os
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

from cli import BUILD, ROOT, RUN, write


def configure(*more, source=ROOT, **environment):
    # The libraries are wherever the build under test found them.
    kept = ("CMAKE_CXX_COMPILER:", "CMAKE_CXX_FLAGS:", "CMAKE_PREFIX_PATH:")
    options = [f"-D{line}" for line in (BUILD / "CMakeCache.txt").read_text().splitlines() if line.startswith(kept)]
    command = ["cmake", "-S", source, "-B", "build", *options, *more]
    return subprocess.run(command, capture_output=True, text=True, env={**os.environ, **environment})


def test_a_missing_pytest_is_an_error_unless_its_tests_are_switched_off():
    hiding = str(write("hiding/pytest.py", "raise ImportError").parent.resolve())
    failed = configure(PYTHONPATH=hiding)
    assert failed.returncode != 0 and "-DDARKSHOWER_PYTHON_TESTS=OFF" in failed.stderr
    assert configure("-DDARKSHOWER_PYTHON_TESTS=OFF", PYTHONPATH=hiding).returncode == 0


def project(languages, *lines):
    head = ["cmake_minimum_required(VERSION 3.20)", f"project(mine LANGUAGES {languages})"]
    return write("mine/CMakeLists.txt", "\n".join([*head, *lines, ""])).parent


def test_cmake_warns_of_nothing():
    assert configure("-DBUILD_TESTING=OFF").stderr == ""


@pytest.mark.parametrize("package", ["FastJet", "HepMC3"])
def test_a_library_comes_from_the_prefix_of_its_headers(package):
    header = {"FastJet": "fastjet/ClusterSequence.hh", "HepMC3": "HepMC3/GenEvent.h"}[package]
    library = f"lib/lib{header.split('/')[0]}.so"
    for path in (f"runtime/{library}", f"whole/{library}", f"whole/include/{header}"):
        write(path, "")
    here = Path.cwd()
    found = f'message("${{{package}_INCLUDE_DIR}} ${{{package}_LIBRARY}}")'
    options = [f"-DCMAKE_MODULE_PATH={ROOT}/cmake", f"-DCMAKE_PREFIX_PATH={here}/runtime;{here}/whole"]
    done = configure(*options, source=project("NONE", f"find_package({package} REQUIRED)", found))
    assert done.stderr.split()[:2] == [f"{here}/whole/include", f"{here}/whole/{library}"]


@pytest.mark.parametrize("way", ["PYTHIA8", "Pythia8_ROOT", "PATH", "CONDA_PREFIX"])
def test_pythia_is_found_by_its_prefix_or_its_script(way):
    prefix = Path("pythia").resolve()
    write("pythia/include/Pythia8/Pythia.h", "#define PYTHIA_VERSION 8.311\n#define PYTHIA_VERSION_INTEGER 8311\n")
    write("pythia/lib/libpythia8.so", "")
    if way in ("PATH", "CONDA_PREFIX"):
        answers = f"case $1 in --includedir) echo {prefix}/include ;; --libdir) echo {prefix}/lib ;; esac"
        write("pythia/bin/pythia8-config", f"#!/bin/sh\n{answers}\n").chmod(0o755)
    found = 'message("${Pythia8_VERSION} ${Pythia8_LIBRARY}")'
    source = project("CXX", f"list(APPEND CMAKE_MODULE_PATH {ROOT}/cmake)", "find_package(Pythia8 8.310)", found)
    # Nothing of this build's own environment, which may have a Pythia.
    environment = {"PATH": "/usr/bin:/bin", way: f"{prefix}/bin:/usr/bin:/bin" if way == "PATH" else str(prefix)}
    command = [shutil.which("cmake"), "-S", source, "-B", "build", "-DCMAKE_FIND_USE_CMAKE_SYSTEM_PATH=OFF"]
    done = subprocess.run(command, capture_output=True, text=True, env=environment)
    assert done.stderr.split() == ["8.311", f"{prefix}/lib/libpythia8.so"]


def test_condas_compiler_gets_none_of_the_systems_headers():
    write("conda/conda-meta/history", "")
    write("conda/lib/libfastjet.so", "")
    lines = [f"set(CMAKE_CXX_COMPILER {Path.cwd()}/conda/bin/c++)", "find_package(FastJet)", "find_package(HepMC3)"]
    lines += ["find_package(Boost)", "find_package(PCG)", 'message("${PCG_INCLUDE_DIRS}")']
    done = configure(f"-DCMAKE_MODULE_PATH={ROOT}/cmake", source=project("NONE", *lines))
    assert done.stderr.split()[0] == f"{ROOT}/cmake/pcg_stand_in"
    assert "_INCLUDE_DIR:PATH=/usr" not in Path("build/CMakeCache.txt").read_text()


def test_an_installed_library_gives_the_same_numbers_without_pcg():
    subprocess.run(["cmake", "--install", BUILD, "--prefix", "installed"], check=True, capture_output=True)
    assert not list(Path("installed/include").rglob("pcg*"))
    write(
        "mine/main.cpp",
        """#include <darkshower/event/random_stream.hpp>
        #ifdef DARKSHOWER_PCG_STAND_IN
        int main() {
          darkshower::RandomStream random(1, 2);
          pcg64_oneseq& engine = random.engine();
          std::cout << engine();
        }
        #endif""",
    )
    lines = ["find_package(darkshower REQUIRED)", "add_executable(mine main.cpp)"]
    source = project("CXX", *lines, "target_link_libraries(mine PRIVATE darkshower::darkshower)")
    done = configure(f"-Ddarkshower_ROOT={Path.cwd()}/installed", "-DPCG_INCLUDE_DIR=OFF", source=source)
    assert done.returncode == 0, done.stderr
    subprocess.run(["cmake", "--build", "build"], check=True)
    assert subprocess.check_output("build/mine") == b"13802610310580056113"


def test_files_that_define_the_same_name_are_in_different_batches():
    definitions = ["constexpr int limit = 1;", "int limit() { return 2; }", "struct limit : std::true_type {};"]
    definitions += ["using limit = int;", "[[maybe_unused]] const char limit[]{0};", "int other = 0;"]
    for number, definition in enumerate(definitions):
        write(f"mine/{number}.cpp", f"#include <type_traits>\nnamespace {{\nusing Same = int;\n{definition}\n}}\n")
    lines = ["file(GLOB sources *.cpp)", "add_library(mine ${sources})", f"include({ROOT}/cmake/Batches.cmake)"]
    assert configure(source=project("CXX", *lines, "compile_in_batches(mine)")).returncode == 0
    subprocess.run(["cmake", "--build", "build"], check=True)
    assert len(list(Path("build").rglob("unity_*.o"))) == len(definitions) - 1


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
