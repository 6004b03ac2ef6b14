import json
from pathlib import Path

import pytest

from support import STATES, pixels, refusal, report, run
from test_design import SCHEMA

COLUMNS = "cases_7d_per_100k,icu_free_pct+ventilated_pct,icu_covid_pct~deaths_per_100k"


def suggest(*words, folder="ideas"):
    run("suggest", STATES, "--columns", COLUMNS, "--label", "state", "-o", folder, *words)
    return [json.loads(path.read_text()) for path in sorted(Path(folder).glob("*.wavicon.json"))]


def choices(design):
    own = design["suggestion"]
    return [own["scaffold"], own["gravity"], *(str(one[key]) for one in own["sets"] for key in one)]


@pytest.mark.parametrize("seed", [2, pytest.param(1, marks=pytest.mark.slow)])
def test_every_design_obeys_the_constraints_and_renders(seed):
    designs = suggest("--count", 6, "--seed", seed)
    assert len({str(choices(design)) for design in designs}) == 6
    assert pixels("ideas/contact-sheet.png").std() > 5
    for number, design in enumerate(designs, 1):
        SCHEMA.validate(design)
        sets = design["suggestion"]["sets"]
        colors = [color for one in sets for color in one["colors"]]
        assert len({one["mark"] for one in sets}) == 3 and len(set(colors)) == len(colors)
        assert len(set(sets[1]["channels"])) == 2 and len(set(sets[2]["channels"])) == 1
        run("render", f"ideas/{number:02}.wavicon.json", "--dpi", 40, "-o", "out.png")


def test_seeds_locks_and_palettes():
    words = "--count", 4, "--lock", "scaffold=circle", "--marks", "circle,square,triangle,hexagon"
    designs = suggest(*words)
    assert (
        designs == suggest(*words, folder="again") != suggest(*words, "--seed", 2, folder="other")
    )
    for design in designs:
        assert design["suggestion"]["scaffold"] == "circle"
        assert all(one["mark"] in words[-1] for one in design["suggestion"]["sets"])


def test_mutants_stay_near_their_parent():
    parent = choices(suggest("--count", 1)[0])
    for mutant in suggest("--count", 4, "--like", "ideas/01.wavicon.json", folder="mutants"):
        assert 1 <= sum(a != b for a, b in zip(parent, choices(mutant))) <= len(parent) / 2


def test_the_medium_goes_into_the_designs():
    plain, projected = suggest("--count", 1), suggest("--count", 1, "--for", "slide", folder="hall")
    assert projected == [{**plain[0], "for": "slide"}] and "for" not in plain[0]
    assert report("render", "hall/01.wavicon.json", "--dpi", 30, "-o", "out.png")["for"] == "slide"


def test_an_unknown_column():
    assert "ventilated_pct" in refusal("suggest", STATES, "--columns", "ventilated", "-o", "ideas")
