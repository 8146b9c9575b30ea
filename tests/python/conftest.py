import os
import sys
from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parents[1]
PACKAGE = str(Path(os.environ.get("DARKSHOWER_BUILD", TESTS.parent / "build"), "python").resolve())
sys.path[:0] = [PACKAGE, str(TESTS / "commands"), str(TESTS / "readers")]
pytest.register_assert_rewrite("cli", "samples", "theories")


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::darkshower.RunWarning")


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", PACKAGE)
