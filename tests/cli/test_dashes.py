"""Dashes, the margin and the inner colour, as they are drawn for a medium."""
import numpy as np
import pytest
from PIL import Image
from skimage.color import rgb2lab

from readback import sample
from support import disc, draw_shape, pixels, report, run, write

ANGLES = np.linspace(0, 2 * np.pi, 3600, endpoint=False)
COLORS = (20, 24, 40), (215, 48, 39), (30, 60, 220), (255, 240, 160), (128, 128, 128)


def glyph(icon, *options, **levels):
    """At 25 pixels a millimetre, where the disc's radius is 160."""
    for name, level in levels.items():
        options += "--level", f"{name.replace('_', '-')}={level}"
    run("glyph", icon, "--size", 16, "--padding", 0, "--pixels", 400, *options, "-o", "out.png")
    return pixels("out.png")


def lightness_round(picture, radius):
    circle = np.c_[np.cos(ANGLES), np.sin(ANGLES)] * radius + 199.5
    return sample(rgb2lab(picture[..., :3] / 255)[..., 0], circle)


def parts(signal):
    """The lengths of the dashes and the gaps, in samples."""
    ends = np.flatnonzero(np.diff(signal > (signal.min() + signal.max()) / 2))
    return np.diff(np.r_[ends, ends[0] + len(signal)])


@pytest.mark.parametrize("medium", ["screen", "survey"])
def test_dashes_are_crisp_and_equal_and_leave_the_body(medium):
    icon = draw_shape("disc.png", disc, color=COLORS[1])
    picture = glyph(icon, "--for", medium, color_amplitude=3, color_frequency=2)
    for radius in 148, 156:
        ring = lightness_round(picture, radius)
        assert len(parts(ring)) >= 16 and np.ptp(parts(ring)) < 0.08 * parts(ring).mean()
        between = np.minimum(ring - ring.min(), ring.max() - ring) > 2
        assert between.mean() < 0.06
    assert np.abs(picture[120:280, 120:280] - (*COLORS[1], 255)).max() <= 1


@pytest.mark.parametrize("color", COLORS)
def test_dashes_step_evenly_in_lightness_and_show_on_any_page(color):
    icon = draw_shape("disc.png", disc, color=color)
    rings = [
        lightness_round(glyph(icon, "--for", "screen", color_amplitude=level), 152)
        for level in (1, 2, 3, 4)
    ]
    assert [np.ptp(ring) for ring in rings] == pytest.approx([16, 31, 46, 61], abs=1.5)
    own = rgb2lab(np.array([color]) / 255)[0, 0]
    assert min(own, 19) - 1 < np.min(rings) and np.max(rings) < max(own, 85) + 1


def test_dashes_cross_a_stroke_whole():
    ring = draw_shape("ring.png", lambda x, y: abs(np.hypot(x, y) - 0.75) < 0.05)
    picture = glyph(ring, "--for", "screen", color_amplitude=4, color_frequency=2)
    inner, outer = (lightness_round(picture, radius) for radius in (144, 156))
    assert np.ptp(outer) > 55 and (np.abs(inner - outer) > 30).mean() < 0.04


def test_the_inner_colour_keeps_details():
    icon = Image.open(draw_shape("icon.png", disc, color=COLORS[1]))
    eye = draw_shape("eye.png", lambda x, y: np.hypot(x, y) < 0.2, color=(255, 255, 255))
    icon.alpha_composite(Image.open(eye))
    icon.save("icon.png")
    picture = glyph("icon.png", "--for", "screen", "--inner-color", "#2060a0")
    assert tuple(picture[200, 120]) == pytest.approx((0x20, 0x60, 0xA0, 255), abs=1)
    assert tuple(picture[200, 45]) == pytest.approx((*COLORS[1], 255), abs=1)
    assert lightness_round(picture, 20).min() > lightness_round(picture, 80).max() + 20


@pytest.mark.parametrize("medium", ["screen", "survey"])
def test_a_margin_alone_shows(medium):
    icon = draw_shape("disc.png", disc)
    for level in 1, 2, 3:
        options = "--size", 16, "--for", medium, "--level", f"margin={level}"
        asked = report("glyph", icon, *options, "-o", "a.xml")["asked"]["margin"]
        row = glyph(icon, *options[2:])[200, :200]
        assert ((row[:, 3] > 127) & (row[:, 0] < 100)).sum() / 25 == pytest.approx(asked, abs=0.06)


def gradient_disc():
    picture = np.array(Image.open(draw_shape("disc.png", disc)))
    picture[..., :3] = np.linspace((255, 230, 90), (60, 10, 110), 512)[:, None]
    Image.fromarray(picture).save("disc.png")
    return "disc.png"


def test_a_gradient_keeps_dashes_crisp_and_the_inner_colour_flat():
    options = "--for", "screen", "--inner-color", "#ffd700"
    picture = glyph(gradient_disc(), *options, color_amplitude=4, color_frequency=2)
    ring = lightness_round(picture, 150)
    ends = np.flatnonzero(np.abs(np.roll(ring, -8) - ring) > 45)
    jumps = (np.roll(ring, -8) - ring)[ends[np.r_[True, np.diff(ends) > 1]]]
    assert len(jumps) >= 20 and (jumps[1:] * jumps[:-1] < 0).all()
    assert np.abs(picture[120:280, 120:280] - (255, 215, 0, 255)).max() <= 1


def test_details_keep_the_order_of_the_inner_colours():
    icon = Image.open(draw_shape("icon.png", disc, color=COLORS[2]))
    eye = draw_shape("eye.png", lambda x, y: np.hypot(x, y) < 0.3, color=COLORS[3])
    icon.alpha_composite(Image.open(eye))
    icon.save("icon.png")
    pictures = [glyph("icon.png", "--for", "screen", inner_color=level) for level in range(1, 6)]
    eyes, bodies = (np.array([lightness_round(p, r).mean() for p in pictures]) for r in (20, 100))
    assert (np.diff(eyes) < 0).all() and (np.diff(bodies) < 0).all() and (bodies - eyes > 15).all()


def test_dashes_keep_off_the_rim_of_a_hole():
    icon = draw_shape("icon.png", lambda x, y: abs(np.maximum(abs(x), abs(y)) - 0.625) < 0.175)
    picture = glyph(icon, "--for", "screen", amplitude=3, color_amplitude=3, inner_color=2)
    rim, margin = picture[120:280, 200 + 112, 0], picture[120:280, 200 + 140, 0]
    assert rim.max() < 10 and np.ptp(margin) > 80


def test_the_legend_of_a_dashed_margin_has_dashes():
    write("table.csv", "name,value,other\na,1,5\nb,2,3\nc,3,4\n")
    encode = "--encode", "margin=value", "--encode", "color-amplitude=other"
    run("sheet", "table.csv", "--icon", draw_shape("disc.png", disc), *encode, "-o", "out.png")
    assert np.ptp(pixels("out.png")[..., :3], axis=2).max() < 40  # no inner colour anywhere


def test_a_limb_has_one_row_of_dashes():
    def figure(x, y):
        def limb(a, b, c, d):
            t = np.clip(((x - a) * (c - a) + (y - b) * (d - b)) / np.hypot(c - a, d - b) ** 2, 0, 1)
            return np.hypot(x - a - t * (c - a), y - b - t * (d - b)) < 0.1

        return limb(0, -0.6, 0, 0.85) | limb(0, -0.6, 0.3, -0.8)

    picture = glyph(draw_shape("icon.png", figure), "--for", "screen", color_amplitude=4)
    shaft = picture[110:350, 186:214, 0] > 80
    ends = np.flatnonzero(np.diff(shaft[:, 14]))
    assert len(ends) >= 4 and np.diff(ends).min() > 35  # half of 3.7 mm is 46 pixels
    assert (shaft != shaft[:, 14:15]).mean() < 0.03
