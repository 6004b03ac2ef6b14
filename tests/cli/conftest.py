import pytest

import support


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def corpus():
    if not support.CORPUS:
        pytest.skip("WAVICON_CORPUS is not set")
    return support.CORPUS
