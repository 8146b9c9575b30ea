import pytest

pytest.register_assert_rewrite("cli", "cards", "samples")


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
