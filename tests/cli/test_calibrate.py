"""The answers here are simulated from known laws; no person gave them."""
import csv
import json
from pathlib import Path

import numpy as np
import pytest

from support import ROOT, pixels, refusal, report, run, write


def simulated(variable, law, deviation, shape="sine", split=0.0, count=300):
    random = np.random.default_rng(len(variable + shape))
    lines = ""
    for stimulus in range(2, 11):
        answers = (
            law(stimulus)
            + random.normal(0, deviation, count)
            + split * random.choice([-1, 1], count) * (stimulus == 6)
        )
        answers[:6] += 25  # a few senseless ones
        lines += "".join(f"{variable},{shape},{stimulus},{answer:.3f}\n" for answer in answers)
    return lines


def test_known_laws_come_back():
    write(
        "simulated.csv",
        "variable,shape,stimulus,response\n"
        + simulated("frequency", lambda x: 0.2 * x**1.6 + 1, 1.0)
        + simulated("amplitude", lambda x: 0.9 * x + 0.5, 0.5, split=2.0)
        + simulated("amplitude", lambda x: 1.1 * x - 0.4, 0.5, "square"),
    )
    run("calibrate", "simulated.csv", "-o", "table.json")
    table = json.loads(Path("table.json").read_text())
    period, amplitude = table["period"], table["amplitude"]
    assert period["exponent"] == pytest.approx(1.6, abs=0.1)
    assert period["perceived_range"] == pytest.approx(0.2 * (12**1.6 - 1), rel=0.04)
    assert (
        period["step"] == pytest.approx(1.349, rel=0.12)
        and period["survey"]["two_peaked_stimuli"] == 0
    )
    assert 54 <= period["survey"]["outliers"] < 150
    assert amplitude["survey"]["two_peaked_stimuli"] == 1 and amplitude["step"] == pytest.approx(
        4.0, abs=0.2
    )
    assert amplitude["square"] == pytest.approx([1.1, -0.4], abs=0.06)

    levels = json.loads(run("levels", "--levels", "table.json", "--json").stdout)
    assert len(levels["amplitude"]) == 3 and len(levels["period"]) >= 7
    asked = report(
        "glyph",
        "heart",
        "--levels",
        "table.json",
        "--level",
        "amplitude=3",
        "--level",
        "shape=3",
        "-o",
        "a.png",
    )["asked"]
    assert asked["amplitude"] == pytest.approx(0.1 * (1.1 * 12 - 0.4), abs=0.01)


def test_stimuli_and_their_table():
    run("calibrate", "--stimuli", "survey")
    rows = list(csv.DictReader(Path("survey/stimuli.csv").open()))
    assert len(rows) == 2 * 3 * 12 + 2 * 5 + 3
    assert len({pixels(f"survey/{row['file']}").tobytes() for row in rows}) >= len(rows) - 2
    assert "no responses" in refusal("calibrate", "survey/stimuli.csv", "-o", "table.json")


def test_errors():
    header = "variable,stimulus,response\n"
    assert "line 2" in refusal(
        "calibrate", write("a.csv", header + "loudness,1,1\n"), "-o", "t.json"
    )
    assert "collect more" in refusal(
        "calibrate", write("a.csv", header + "amplitude,1,1\n"), "-o", "t.json"
    )
    assert "t.json" in refusal("levels", "--levels", write("t.json", "{}"))


def test_version_1_level_table():
    levels = json.loads(
        run("levels", "--levels", ROOT / "tests/formats/levels-1.json", "--json").stdout
    )
    assert levels["amplitude"] == pytest.approx([0.1, 0.65, 1.2])
