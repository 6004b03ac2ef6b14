"""Compares what the program draws with the reference pictures in tests/pictures.

After a change that is meant to alter them, rewrite them, and look at each before you commit it:

    WAVICON=build/check/wavicon /usr/bin/python3 tests/cli/test_pictures.py [NAME]...
"""
import os
import sys
import tempfile

import numpy as np
import pytest
from PIL import Image
from scipy import ndimage

from support import OUTLINES, ROOT, STATES, over_white, pixels, run, write

REFERENCES = ROOT / "tests/pictures"

# Two pictures agree if, after a Gaussian blur of so many pixels, no channel of any pixel differs by
# more than the tolerance, out of 255. Text gets more, since libraries differ in how they draw it.
BLUR = 1.5
TOLERANCE, TOLERANCE_WITH_TEXT = 6, 25


def drawn(*words):
    run(*words, "--backend", "cpu", "-o", "out.png")
    return over_white(pixels("out.png"))


def glyphs(medium, size, amplitude=3, inner_color=2):
    """A row with the three shapes, then dashes, a margin alone, and all channels at once."""
    row = [
        ("heart", {"shape": 1, "amplitude": amplitude, "frequency": 2}),
        ("hospital", {"shape": 2, "amplitude": 3, "frequency": 1}),
        ("droplet", {"shape": 3, "amplitude": 2, "frequency": 2}),
        ("lungs", {"color-amplitude": 3, "color-frequency": 2}),
        ("shield", {"margin": 3, "inner-color": inner_color}),
        ("virus", {"amplitude": 2, "frequency": 1, "color-amplitude": 4, "inner-color": 4}),
    ]
    frame = "--for", medium, "--size", size, "--pixels", 144
    return np.hstack(
        [
            drawn("glyph", icon, *frame, *(f"--level={name}={n}" for name, n in levels.items()))
            for icon, levels in row
        ]
    )


def curve_file():
    """An icon of several colours, with dashes whose colour diffuses."""
    waves = "--amplitude", 0.8, "--period", 5
    run("glyph", "pepper", *waves, "--color-amplitude", 0.6, "--color-period", 12, "-o", "out.xml")
    return drawn("draw", "out.xml", "--pixels", 200)


def edited(path, edit):
    """The file, or a copy in which the first text of `edit` has become the second."""
    return write(path.name, path.read_text().replace(*edit)) if edit else path


def composite(edit=None):
    design = edited(ROOT / "assets/examples/waved-flower.wavicon.json", edit)
    return drawn("render", design, "--dpi", 96)


def sheet(edit=None, color="#0072b2"):
    glyph = "--icon", "heart", "--size", 16, "--color", color
    encoding = "--encode", "amplitude=hospitalisation_7d_per_100k:4,10"
    return drawn("sheet", edited(STATES, edit), *glyph, *encoding, "--columns", 6, "--dpi", 144)


def state_map():
    regions = "--regions", OUTLINES, "--join", "ags=ags", "--no-labels"
    encoding = "--encode", "frequency+inner-color=hospitalisation_7d_per_100k:4,10"
    return drawn("map", STATES, *regions, "--icon", "droplet", *encoding, "--dpi", 80)


PICTURES = {
    "glyphs-survey": (lambda **changes: glyphs("survey", 50, **changes), TOLERANCE),
    "glyphs-screen": (lambda **changes: glyphs("screen", 16, **changes), TOLERANCE),
    "curve-file": (curve_file, TOLERANCE),
    "composite": (composite, TOLERANCE_WITH_TEXT),
    "sheet": (sheet, TOLERANCE_WITH_TEXT),
    "map": (state_map, TOLERANCE_WITH_TEXT),
}


def reference(name):
    return over_white(pixels(REFERENCES / f"{name}.png"))


def difference(picture, name):
    expected = reference(name)
    assert picture.shape == expected.shape
    return np.abs(ndimage.gaussian_filter(picture - expected, (BLUR, BLUR, 0))).max()


@pytest.mark.parametrize("name", PICTURES)
def test_it_looks_like_its_reference(name):
    draw, tolerance = PICTURES[name]
    assert difference(draw(), name) <= tolerance


@pytest.mark.parametrize(
    "name, changes",
    [
        ("glyphs-survey", {"amplitude": 4}),
        ("glyphs-screen", {"amplitude": 2}),
        ("glyphs-screen", {"inner_color": 3}),
        ("composite", {"edit": ('"#2b7a4b", "#6aa84f"', '"#6aa84f", "#2b7a4b"')}),
        ("sheet", {"edit": (",3.94,", ",4.04,")}),  # one state of sixteen, by the least step
        ("sheet", {"color": "#b27200"}),
    ],
)
def test_one_level_off_or_a_swapped_colour_is_caught(name, changes):
    draw, tolerance = PICTURES[name]
    assert difference(draw(**changes), name) > 1.5 * tolerance


@pytest.mark.parametrize("name", PICTURES)
def test_rounding_and_a_slight_shift_are_forgiven(name):
    picture, tolerance = reference(name), PICTURES[name][1]
    shift = 0.25 if tolerance == TOLERANCE_WITH_TEXT else 0.03  # pixels
    picture = ndimage.shift(picture, (shift, shift, 0), order=1, mode="nearest")
    picture += np.random.default_rng(1).integers(-2, 3, picture.shape)
    assert difference(picture, name) <= tolerance


def rewrite(name):
    draw, tolerance = PICTURES[name]
    picture = Image.fromarray(np.round(draw()).astype(np.uint8))
    if tolerance == TOLERANCE_WITH_TEXT:  # a palette halves the file, and uses little of that
        picture = picture.quantize(256, Image.MAXCOVERAGE, dither=Image.NONE)
    picture.save(REFERENCES / f"{name}.png", optimize=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in sys.argv[1:] or PICTURES:
            rewrite(name)
