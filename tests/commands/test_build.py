import os
import subprocess

from cli import BUILD, ROOT, write


def test_a_missing_pytest_is_an_error_unless_its_tests_are_switched_off():
    hiding = write("hiding/pytest.py", "raise ImportError").parent.resolve()
    # The libraries are wherever the build under test found them.
    kept = ("CMAKE_CXX_COMPILER:", "CMAKE_CXX_FLAGS:", "CMAKE_PREFIX_PATH:")
    options = [f"-D{line}" for line in (BUILD / "CMakeCache.txt").read_text().splitlines() if line.startswith(kept)]

    def configure(*more):
        command = ["cmake", "-S", ROOT, "-B", "build", *options, *more]
        return subprocess.run(command, capture_output=True, text=True, env={**os.environ, "PYTHONPATH": str(hiding)})

    failed = configure()
    assert failed.returncode != 0 and "-DDARKSHOWER_PYTHON_TESTS=OFF" in failed.stderr
    assert configure("-DDARKSHOWER_PYTHON_TESTS=OFF").returncode == 0
