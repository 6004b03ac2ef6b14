"""The level tables of the media, and what is left of them at the size they are seen."""
import json

import numpy as np
import pytest
from PIL import Image
from scipy import ndimage

from support import disc, draw_shape, levels_of, pixels, refusal, report, run, write

MEDIA = "screen", "print", "phone", "slide"
LENGTHS = "amplitude", "period", "color_period", "margin"


def table(size, *options):
    return json.loads(run("levels", "--size", size, "--json", *options).stdout)


def test_the_survey_is_the_default():
    assert table(16) == table(16, "--for", "survey") != table(16, "--for", "screen")
    assert "screen" in refusal("levels", "--for", "paper", status=2)


@pytest.mark.parametrize("medium", MEDIA)
@pytest.mark.parametrize("size", [8, 12, 16, 25, 50, 120])
def test_every_medium_has_the_surveys_counts_in_wide_steps(medium, size):
    survey, own = table(size), table(size, "--for", medium)
    for key in *LENGTHS, "color_amplitude":
        assert len(own[key]) == len(survey[key])
    for key in LENGTHS:
        steps = np.diff(np.log(own[key])) * (-1 if "period" in key else 1)
        assert (steps > np.log(1.5 if len(steps) <= 4 else 1.1)).all()


@pytest.mark.parametrize(
    "medium, grain",
    [("screen", 25.4 / 96), ("print", 0.1745), ("phone", 0.2182), ("slide", 0.4433)],
)
def test_the_finest_levels_follow_the_pixel_or_the_eye(medium, grain):
    """1.5 minutes of arc at 400, 500 and 1016 mm; on a screen the pixel is coarser."""
    small = table(3, "--for", medium)
    assert min(small["amplitude"]) == pytest.approx(0.66 * grain, rel=0.01)
    assert min(small["period"]) == pytest.approx(4.6 * grain, rel=0.01)


def test_more_looks_like_more_on_a_screen():
    angles, radii = np.linspace(0, 2 * np.pi, 1024, endpoint=False), np.arange(15, 35, 0.1)
    rays = np.stack([np.outer(np.cos(angles), radii), np.outer(np.sin(angles), radii)])
    icon, seen = draw_shape("disc.png", disc), np.zeros((3, 3, 2))
    for a, f in np.ndindex(3, 3):
        levels = "--level", f"amplitude={a + 1}", "--level", f"frequency={f + 1}"
        frame = "--size", 16, "--padding", 2.583, "--pixels", 80  # 96 dpi
        run("glyph", icon, "--for", "screen", *frame, *levels, "-o", "a.png")
        cover = ndimage.gaussian_filter(pixels("a.png")[..., 3] / 255, 0.6)
        spectrum = (
            np.abs(np.fft.rfft(0.1 * ndimage.map_coordinates(cover, rays + 39.5).sum(1)))[6:] / 512
        )
        seen[a, f] = spectrum.max(), 6 + spectrum.argmax()
    heights, counts = seen[..., 0], seen[..., 1]
    assert heights.min() > 0.4 and (heights[1:] > 1.5 * heights[:-1]).all()
    assert (counts[:, 1:] > 1.45 * counts[:, :-1]).all() and (counts == counts[0]).all()


def sheet(icon, *options):
    write("table.csv", "name,value\na,1\nb,2\nc,3\n")
    return "sheet", "table.csv", "--icon", icon, "--size", 16, *options, "-o", "out.png"


@pytest.mark.parametrize("medium", MEDIA)
def test_a_page_reports_the_same_levels_for_every_medium(medium):
    result = report(*sheet("heart", "--encode", "frequency=value", "--for", medium))
    assert levels_of(result, "frequency") == [1, 2, 3]


def test_classes_that_come_out_alike_are_named():
    def brush(x, y):
        return np.hypot(x, y) < 0.6 + 0.3 * (np.sin(60 * np.arctan2(y, x)) > 0)

    def ring(x, y):
        return abs(np.hypot(x, y) - 0.8) < 0.05

    for shape, channel in (brush, "amplitude"), (ring, "margin"):
        encode = "--encode", f"{channel}=value"
        warnings = run(*sheet(draw_shape("icon.png", shape), *encode)).stderr
        assert f"two classes of {channel}" in warnings and "another channel" in warnings
        assert not run(*sheet(draw_shape("icon.png", disc), *encode)).stderr


@pytest.mark.parametrize("body, has_line", [((255, 245, 200), True), ((200, 40, 40), False)])
def test_waves_as_light_as_the_page_get_a_line(body, has_line):
    icon = Image.open(draw_shape("icon.png", disc, color=body))
    icon.alpha_composite(Image.open(draw_shape("eye.png", lambda x, y: np.hypot(x, y) < 0.1)))
    icon.save("icon.png")
    run(*sheet("icon.png", "--encode", "amplitude=value", "--dpi", 400))
    page = pixels("out.png")[..., :3]
    inside = ndimage.binary_fill_holes((page == body).all(-1))
    around = ndimage.binary_dilation(inside, iterations=2) & ~ndimage.binary_dilation(inside)
    assert (np.median(page[around].max(-1)) < 160) == has_line
