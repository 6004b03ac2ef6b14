import os
import subprocess

import pytest

import support

# Compiled shaders stay out of the home folder, and last from one run to the next.
os.environ["XDG_CACHE_HOME"] = str(support.PROGRAM.parent / "tests/cache")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def corpus():
    if not support.CORPUS:
        pytest.skip("WAVICON_CORPUS is not set")
    return support.CORPUS


@pytest.fixture
def display():
    with subprocess.Popen(
        # Without -noreset it restarts whenever its last client leaves, and may turn the next away.
        "Xvfb -displayfd 1 -noreset -nolisten tcp -screen 0 1000x900x24".split(),
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
    ) as server:
        yield ":" + server.stdout.readline().strip()
        server.terminate()
