import io
import json
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from scipy import ndimage
from skimage.measure import perimeter

from support import PROGRAM, ROOT, STATES, over_white, pixels, refusal, report, run

NAMES = sorted(path.stem for path in (ROOT / "icons").glob("*.svg"))
# These are older than the rules in docs/icons.md, and designs rely on their looks.
FIRST_RELEASE = {"heart", "hospital", "lungs", "pepper", "virus"}
RULED = [name for name in NAMES if name not in FIRST_RELEASE]
INK = 0x1C, 0x24, 0x30
PIXELS_PER_UNIT = 4
MIRRORED = """basket bus car cow droplet face-mask first-aid house light-bulb people person plane plug
    shield ship snowflake solar-panel sun thermometer tooth train tree wheat""".split()
DIAGONAL = ["leaf", "pill", "syringe"]


def drawn(name):
    """The icon with 10 units around its frame, so that what leaves the frame shows."""
    text = (ROOT / f"icons/{name}.svg").read_text()
    assert 'viewBox="0 0 100 100"' in text
    png = subprocess.check_output(
        ["rsvg-convert", "--width", str(120 * PIXELS_PER_UNIT)],
        input=text.replace("0 0 100 100", "-10 -10 120 120", 1).encode(),
    )
    return pixels(io.BytesIO(png))


def depth(area):
    """Each pixel's distance from the edge of the area, in units."""
    return ndimage.distance_transform_edt(area) / PIXELS_PER_UNIT


def listed():
    return json.loads(run("icons", "--json").stdout)


def by_theme():
    themes = {}
    for icon in listed():
        themes.setdefault(icon["theme"], []).append(icon["name"])
    return themes


def test_every_file_is_listed_once():
    assert sorted(icon["name"] for icon in listed()) == NAMES
    lines = [line.split() for line in run("icons").stdout.splitlines()]
    assert {theme: names for theme, *names in lines} == by_theme()


def test_the_manual_names_every_icon():
    page = (ROOT / "docs/icons.md").read_text()
    for theme, names in by_theme().items():
        assert f"| {theme} | {', '.join(f'`{name}`' for name in names)} |" in page


def test_the_sheet_shows_every_icon_whatever_the_folder_holds():
    Path("train").write_text("not an icon")
    assert run("icons", "-o", "sheet.png").stdout == ""
    sheet = over_white(pixels("sheet.png")).mean(2) < 160
    scale = Image.open("sheet.png").info["dpi"][0] / 25.4
    side = round(16 * scale)
    for row, names in enumerate(by_theme().values()):
        for column, name in enumerate(names):
            left, top = round((32.5 + 23 * column) * scale), round((6 + 27 * row) * scale)
            png = subprocess.check_output(
                ["rsvg-convert", "--width", str(side), ROOT / f"icons/{name}.svg"]
            )
            icon = over_white(pixels(io.BytesIO(png))).mean(2) < 160
            assert np.mean(sheet[top:, left:][:side, :side] != icon) < 0.01, name


def test_the_sheet_is_labelled_in_svg_and_pdf():
    assert json.loads(run("icons", "--json", "-o", "sheet.svg").stdout) == listed()
    run("icons", "-o", "sheet.pdf")
    words = subprocess.check_output(["pdftotext", "-layout", "sheet.pdf", "-"], text=True).split()
    assert sorted(words) == sorted([*NAMES, *by_theme()])
    svg = Path("sheet.svg").read_text()
    assert svg.count("<image ") == len(NAMES)
    assert all(f">{name}</text>" in svg for name in NAMES)


def test_wrong_calls_write_nothing():
    assert "png" in refusal("icons", "-o", "sheet.gif", status=2)
    refusal("icons", "health", status=2)
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    "words, expected",
    [
        ("glyph pi", ["piggy-bank", "pill", "pie.svg"]),
        ("map --icon tr", ["train", "tree", "truck"]),
        ("map pi", []),
    ],
)
def test_the_shell_completes_names(words, expected):
    Path("pie.svg").touch()
    script = (
        f'source "$1"; COMP_WORDS=(w {words}); COMP_CWORD={len(words.split())};'
        '_wavicon "$2"; echo ${COMPREPLY[*]}'
    )
    found = subprocess.check_output(
        ["bash", "-c", script, "bash", ROOT / "packaging/completion.bash", PROGRAM], text=True
    )
    assert sorted(found.split()) == sorted(expected)


def test_suggest_takes_further_icons_only_when_asked():
    def marks(*words):
        run("suggest", STATES, "--columns", "icu_free_pct", "--count", 12, "-o", "ideas", *words)
        designs = [json.loads(path.read_text()) for path in Path("ideas").glob("*.wavicon.json")]
        return {design["suggestion"]["sets"][0]["mark"] for design in designs}

    assert marks().isdisjoint(RULED)
    assert marks("--marks", "droplet,sun") == {"droplet", "sun"}


@pytest.mark.parametrize("name", RULED)
def test_drawing_rules(name):
    picture = drawn(name)
    ink = picture[..., 3] > 127
    assert np.abs(picture[picture[..., 3] == 255, :3] - INK).max() <= 1

    places = np.argwhere(ink) / PIXELS_PER_UNIT - 10
    assert 0 <= places.min() and places.max() < 100 and np.ptp(places, axis=0).max() > 90

    # What a pen 4 units wide cannot reach is a hairline, unless it is the tip of a corner.
    reached = depth(depth(ink) < 2) <= 2
    assert depth(~reached)[ink].max() < 6

    body = ndimage.binary_fill_holes(ink)
    assert depth(body).max() > 14
    if name not in ("basket", "face-mask", "first-aid"):  # their handles enclose background
        assert depth(body)[body & ~ink].min(initial=np.inf) >= 8


@pytest.mark.parametrize("name", MIRRORED + DIAGONAL)
def test_mirror_symmetry(name):
    cover = drawn(name)[..., 3]
    mirrored = cover[::-1, ::-1].T if name in DIAGONAL else cover[:, ::-1]
    assert np.abs(cover - mirrored).max() < 100


@pytest.mark.parametrize("name", RULED)
def test_takes_waves_at_the_size_of_a_map_glyph(name):
    levels = "--level", "amplitude=2", "--level", "frequency=2"
    result = report("glyph", name, "--for", "screen", "--size", 16, *levels, "-o", "out.xml")
    ink = drawn(name)[..., 3] > 127
    outer_share = perimeter(ndimage.binary_fill_holes(ink)) / perimeter(ink)  # windows take none
    assert result["delivered"]["wave_share"] / outer_share > 0.25
    assert result["delivered"]["amplitude"] > 0.9 * result["asked"]["amplitude"]
