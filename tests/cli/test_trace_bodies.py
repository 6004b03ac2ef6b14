"""Soft, shadowed and small pictures give the glyph of the sharp, large one."""
import numpy as np
import pytest
from PIL import Image, ImageFilter
from scipy import ndimage

from support import disc, draw_shape, over_white, pixels, psnr, round_trip, run, write

WALL, PANE = (40, 110, 170), (255, 235, 200)
WINDOWS = [(-0.36, 0.13), (0.33, 0.13)]
HALF_WINDOW = 0.125


def gable(x, y):
    return (abs(x) < 0.67) & (y < 0.83) & (y > abs(x) * 0.8 - 0.85)


def windows(x, y):
    return np.any([np.maximum(abs(x - a), abs(y - b)) < HALF_WINDOW for a, b in WINDOWS], 0)


def barn(side=512):
    wall = Image.open(draw_shape("wall.png", gable, 512, WALL, 2))
    wall.alpha_composite(Image.open(draw_shape("panes.png", windows, 512, PANE, 2)))
    return wall.resize((side, side), Image.BOX)


def on_paper(picture):
    return Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")


def glyph(icon, *options):
    """Its pixels, and the warnings about the file."""
    if isinstance(icon, Image.Image):
        icon.save("icon.png")
        icon = "icon.png"
    errors = run("glyph", icon, "--pixels", 256, *options, "-o", "glyph.png").stderr
    return pixels("glyph.png"), [line for line in errors.splitlines() if icon in line]


def waved(icon):
    return glyph(icon, "--amplitude", 1.2, "--period", 8, "--padding", 2)


def waviness(picture):
    """The area between the solid body and its smoothed self, as a share of the body."""
    body = picture[..., 3] > 200
    return (body ^ (ndimage.gaussian_filter(body * 1.0, 10) > 0.5)).sum() / body.sum()


def has_fringe(picture):
    return ndimage.binary_erosion(
        (picture[..., 3] > 8) & (picture[..., 3] < 240), np.ones((3, 3))
    ).any()


SOFTENINGS = {
    "blurred": lambda draw: draw(256).filter(ImageFilter.GaussianBlur(2)),
    "much blurred": lambda draw: draw(512).filter(ImageFilter.GaussianBlur(7)),
    "bilinear": lambda draw: draw(48).resize((512, 512), Image.BILINEAR),
    "bicubic": lambda draw: draw(64).resize((256, 256), Image.BICUBIC),
    "lanczos": lambda draw: draw(40).resize((300, 300), Image.LANCZOS),
    "repeated pixels": lambda draw: draw(64).resize((256, 256), Image.NEAREST),
}


@pytest.mark.parametrize("is_on_paper", [False, True])
@pytest.mark.parametrize("name", SOFTENINGS)
def test_soft_pictures_get_the_waves_of_the_sharp_one(name, is_on_paper):
    sharp, _ = waved(barn())
    soft, warnings = waved(
        SOFTENINGS[name](lambda n: on_paper(barn(n)) if is_on_paper else barn(n))
    )
    assert waviness(soft) == pytest.approx(waviness(sharp), rel=0.25)
    assert soft[..., 3].sum() == pytest.approx(sharp[..., 3].sum(), rel=0.03)
    assert not has_fringe(soft) and not warnings
    rim = (soft[..., 3] == 255) & ~ndimage.binary_erosion(soft[..., 3] == 255, iterations=2)
    assert np.abs(np.median(soft[rim][:, :3], 0) - WALL).max() < 12


def test_soft_lines_are_not_taken_for_a_shadow():
    def rings(x, y):
        return abs(np.hypot(abs(x) - 0.47, y) - 0.35) < 0.03

    small = Image.open(draw_shape("small.png", rings, 64))
    drawn, warnings = glyph(small.resize((256, 256), Image.BICUBIC), "--padding", 0)
    assert psnr(drawn, pixels(draw_shape("truth.png", rings, 256))) > 24 and not warnings


def test_a_translucent_part_of_a_soft_picture_stays():
    picture = np.array(Image.open(draw_shape("disc.png", disc, 256, WALL)))
    picture[:, 128:, 3] //= 2
    drawn, _ = glyph(Image.fromarray(picture).filter(ImageFilter.GaussianBlur(2)), "--padding", 0)
    assert drawn[128, [70, 190], 3] == pytest.approx([255, 127], abs=4)


@pytest.mark.parametrize(
    "color, shift, strength, is_on_paper",
    [("black", 14, 0.5, False), ("gold", 0, 1.4, False), ("black", 14, 0.4, True)],
)
def test_waves_stay_on_the_body_of_a_shadowed_picture(color, shift, strength, is_on_paper):
    alpha = ndimage.gaussian_filter(
        np.roll(np.asarray(barn())[..., 3] * strength, shift, (0, 1)), 9
    )
    shadowed = Image.new("RGBA", (512, 512), color)
    shadowed.putalpha(Image.fromarray(alpha.clip(0, 255).astype(np.uint8)))
    shadowed.alpha_composite(barn())
    picture, warnings = waved(on_paper(shadowed) if is_on_paper else shadowed)
    assert psnr(picture, waved(barn())[0]) > 30 and "shadow or glow" in warnings[0]


def test_an_svgs_drop_shadow_is_traced_but_takes_no_waves():
    text = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"><filter id="f" width="2"'
        ' height="2"><feDropShadow dx="5" dy="5" stdDeviation="2" flood-opacity=".5"/></filter>'
        '<rect x="15" y="15" width="60" height="60" fill="#c33" {}/></svg>'
    )
    picture, warnings = waved(write("shadowed.svg", text.format('filter="url(#f)"')))
    assert psnr(picture, waved(write("plain.svg", text.format("")))[0]) > 30
    assert "shadow" in warnings[0]
    assert round_trip("shadowed.svg")[0][395, 256, 3] > 60


SMALL = {
    "24": lambda: barn(24),
    "32": lambda: barn(32),
    "48": lambda: barn(48),
    "96": lambda: barn(96),
    "lanczos": lambda: barn().resize((32, 32), Image.LANCZOS),
    "on paper": lambda: on_paper(barn(32)),
}


@pytest.mark.parametrize("name", SMALL)
def test_small_pictures_keep_straight_sides_and_square_windows(name):
    drawn, warnings = glyph(SMALL[name](), "--padding", 0)
    wrong = np.abs(over_white(drawn) - over_white(np.asarray(barn(256), float))).max(-1) > 100
    assert not ndimage.binary_erosion(wrong, np.ones((2, 2))).any() and not warnings
    assert round_trip("icon.png")[1] <= 16  # the drawing has 13 sides


def test_a_small_picture_without_anti_aliasing_gets_straight_slopes():
    barn().resize((32, 32), Image.NEAREST).quantize(3).save("icon.png")
    assert round_trip("icon.png")[1] <= 18


def test_a_small_shaded_picture_keeps_its_shading_and_windows():
    large = np.array(barn(), float)
    large[..., 0] += np.linspace(0, 180, 512)[:, None] * (large[..., 0] < 100)
    large = Image.fromarray(large.astype(np.uint8))
    drawn, _ = glyph(large.resize((40, 40), Image.BOX), "--padding", 0)
    assert psnr(drawn, np.asarray(large.resize((256, 256), Image.BOX), float)) > 32


def test_lines_thinner_than_a_pixel_stay_whole():
    def ring(x, y):
        return abs(np.hypot(x, y) - 0.7) < 0.035

    drawn, _ = glyph(draw_shape("ring.png", ring, 24, fineness=16), "--padding", 0)
    assert psnr(drawn, pixels(draw_shape("truth.png", ring, 256))) > 22
    assert ndimage.label(drawn[..., 3] < 128)[1] == 2


@pytest.mark.parametrize("seed", range(6))
def test_no_colour_leaks_from_a_busy_small_picture(seed):
    random = np.random.default_rng(seed)
    picture = Image.new("RGBA", (256, 256))
    for a, b, radius in random.uniform((-0.4, -0.4, 0.05), (0.4, 0.4, 0.3), (12, 3)):
        spot = draw_shape(
            "spot.png",
            lambda x, y: np.hypot(x - a, y - b) < radius,
            256,
            random.integers(0, 255, 3),
            1,
        )
        picture.alpha_composite(Image.open(spot))
    drawn, _ = glyph(picture.resize((28, 28), Image.BOX), "--padding", 0)
    assert not drawn[ndimage.distance_transform_edt(np.asarray(picture)[..., 3] == 0) > 14, 3].any()
