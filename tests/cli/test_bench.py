import json
from pathlib import Path

import numpy as np
import pytest
from scipy.io import mmread
from scipy.sparse.linalg import spsolve

from support import ROOT, pixels, run

SAMPLE = ROOT / "tests/formats/curves-1.xml"


@pytest.mark.slow
def test_every_scene_on_both_back_ends():
    results = json.loads(run("bench", "--pixels", 96, "--json").stdout)["results"]
    assert {(result["file"], result["backend"]) for result in results} == {
        (file, backend)
        for file in ("strokes", "glyph", "spiral", "speck")
        for backend in ("cpu", "gl")
    }
    for result in results:
        least, most = result["solve_spread"]
        assert 0 < least <= result["solve_seconds"] <= most and result["max_error"] <= 1
        assert (result["dispatches"] > 0) == (result["backend"] == "gl")
    assert not list(Path().iterdir())


@pytest.mark.slow
def test_it_ends_with_a_table():
    Path("a|b.xml").write_bytes(SAMPLE.read_bytes())
    lines = run("bench", "a|b.xml", "--pixels", 32).stdout.splitlines()
    assert any(line.startswith("- Device 0: ") for line in lines)
    assert lines[-1].startswith("| a\\|b.xml | ") and "| gl |" in lines[-1]
    assert len({line.replace("\\|", "").count("|") for line in lines[-4:]}) == 1


def test_the_exported_system_solves_to_the_picture():
    files = run("bench", SAMPLE, "--pixels", 90, "--export", "systems").stdout.split()
    assert files == ["systems/curves-1-90.mtx", "systems/curves-1-90_b.mtx"]
    run("draw", SAMPLE, "--pixels", 90, "--no-blur", "-o", "out.png")
    picture, matrix = pixels("out.png"), mmread(files[0]).tocsc()
    picture[..., :3] *= picture[..., 3:] / 255
    solved = 255 * spsolve(matrix, mmread(files[1])).reshape(picture.shape)
    far_from_curves = np.isclose(matrix.diagonal(), 4) & np.isclose(matrix.sum(0).A1, 0)
    errors = np.abs(solved - picture).max(2).ravel()[far_from_curves]
    assert len(errors) > 0.5 * far_from_curves.size and np.quantile(errors, 0.98) <= 1.5
