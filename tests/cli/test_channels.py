"""What every channel must do. The program lists them, so a new one is tested as it is added."""
import itertools
import json
import re

import numpy as np
import pytest

from support import ROOT, disc, draw_shape, levels_of, one_panel, pixels, report, run, write

LEVELS = json.loads(run("levels", "--size", 30, "--for", "print", "--json").stdout)
VARIABLES = [key for key in LEVELS if key != "size"]
NAMES = [line.split()[0] for line in run("levels").stdout.splitlines()[1:]]
CHANNELS = [pytest.param(*pair, id=pair[0]) for pair in zip(NAMES, VARIABLES, strict=True)]
GLYPH = ["--size", 30, "--for", "print", "--pixels", 200, "--padding", 3]


def glyph(*words):
    icon = draw_shape("disc.png", disc, 128, (30, 90, 160))
    asked = report("glyph", icon, *GLYPH, *words, "-o", "out.png")["asked"]
    return pixels("out.png"), asked


def differ(first, second):
    return (np.abs(first - second).max(-1) > 8).sum() > 100


@pytest.mark.parametrize("name, variable", CHANNELS)
def test_each_level_shows_alone_and_differs_from_the_next(name, variable):
    pictures = [glyph()[0]]
    for level, value in enumerate(LEVELS[variable], 1):
        picture, asked = glyph("--level", f"{name}={level}")
        assert asked[variable] == (value if isinstance(value, str) else pytest.approx(value, 1e-3))
        assert differ(picture, pictures[0])
        pictures.append(picture)
    assert all(differ(*pair) for pair in itertools.pairwise(pictures[1:]))


@pytest.mark.parametrize("name, variable", CHANNELS)
def test_its_option_draws_what_its_level_does(name, variable):
    by_level, asked = glyph("--level", f"{name}=2")
    by_value, same = glyph("--" + variable.replace("_", "-"), LEVELS[variable][1])
    assert asked == same and not differ(by_level, by_value)


@pytest.mark.parametrize("name, variable", CHANNELS)
def test_a_design_completes_it_as_the_command_line_does(name, variable):
    """Both take the one partner rule."""
    glyph("--level", f"{name}=2")
    node = {"type": "icon", "icon": "disc.png", "size": 30, name: 2}
    design = {**one_panel(node, layout={"type": "single", "frame": [36, 36]}), "for": "print"}
    run("render", write("d.json", design), "-o", "page.svg")
    run("glyph", "disc.png", *GLYPH, "--level", f"{name}=2", "-o", "glyph.svg")

    def shapes(path):
        """Each path's colour and number of segments."""
        found = re.findall(r'<path d="([^"]*C[^"]*)"[^>]*? fill="(#\w+)"', open(path).read())
        return sorted((color, data.count("C")) for data, color in found)

    assert shapes("glyph.svg") and shapes("page.svg") == shapes("glyph.svg")


@pytest.mark.parametrize("name", NAMES)
def test_it_shows_a_column_and_has_a_legend(name):
    table = write("t.csv", "name,v\na,1\nb,5\n")
    icon = draw_shape("disc.png", disc, 128)
    result = report("sheet", table, "--icon", icon, "--encode", f"{name}=v:3", "-o", "out.svg")
    assert levels_of(result, name) == [1, 2]
    assert re.search(r"2 glyphs: [a-z ]+ shows v", open("out.svg").read())


def test_the_published_schema_is_the_programs():
    """If not, run: tools/manual schema build/wavicon > new && mv new assets/design.schema.json"""
    schema = json.loads(run("schema").stdout)
    assert list(schema["$defs"]["waved"]["properties"])[: len(NAMES)] == NAMES
    assert json.loads((ROOT / "assets/design.schema.json").read_text()) == schema


@pytest.mark.parametrize(
    "words, on",
    [
        (["--shape", "sine"], {"amplitude", "period"}),
        (["--period", 3], {"amplitude", "period"}),
        (["--color-period", 6], {"color_amplitude", "color_period"}),
        (["--color-period", 6, "--for", "screen"], {"color_amplitude", "color_period", "margin"}),
        (["--margin", 2], {"margin", "inner_color"}),
        (["--inner-color", "gold"], {"margin", "inner_color"}),
        (["--margin", 2, "--color-period", 6], {"margin", "color_amplitude", "color_period"}),
        (["--shape", "square", "--amplitude", 0], set()),
    ],
)
def test_partners(words, on):
    icon = draw_shape("disc.png", disc, 128)
    asked = report("glyph", icon, *words, "-o", "out.xml")["asked"]
    assert {key for key, value in asked.items() if value and key != "shape"} == on
