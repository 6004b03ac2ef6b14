import numpy as np
import pytest
from PIL import Image, ImageOps
from scipy import ndimage

from support import disc, draw_shape, pixels, psnr, refusal, round_trip, run

TARGETS = {"solid": (42, 140), "line": (42, 180), "flat": (40, 300), "shaded": (36, 1000)}


def keyhole(x, y):
    return disc(x, y) & ~((np.abs(x - 0.2) < 0.15) & (np.abs(y + 0.1) < 0.3))


def overlap(first, second):
    return np.minimum(first, second).sum() / np.maximum(first, second).sum()


def on_background(color, ink):
    shape = Image.open(draw_shape("shape.png", keyhole, 256, ink))
    return Image.alpha_composite(Image.new("RGBA", shape.size, color), shape).convert("RGB")


def glyph_alpha(icon):
    run("glyph", icon, "--padding", 0, "--pixels", 256, "-o", "glyph.png")
    return pixels("glyph.png")[..., 3]


@pytest.mark.slow
@pytest.mark.parametrize("kind", TARGETS)
def test_corpus_round_trip(corpus, kind):
    trips = [(icon, *round_trip(icon)) for icon in corpus.glob(f"icons/{kind}-*.png")]
    assert np.median([psnr(pixels(icon), drawn) for icon, drawn, _ in trips]) >= TARGETS[kind][0]
    assert np.median([segments for *_, segments in trips]) <= TARGETS[kind][1]


def test_corners_stay_sharp_and_edges_straight():
    icon = draw_shape("diamond.png", lambda x, y: np.abs(x + 0.3 * y) + np.abs(y) < 0.7)
    drawn, segments = round_trip(icon)
    assert segments <= 5 and np.abs(drawn - pixels(icon))[..., 3].max() < 50


SHAPES = {
    "touching the border": lambda x, y: (x < 0.3) | (np.abs(y) < 0.2),
    "nested holes": lambda x, y: (np.hypot(x, y) * 7 % 2 < 1) & (np.hypot(x, y) < 0.99),
    "sparse marks": lambda x, y: (np.hypot(x - 0.7, y) < 0.03)
    | (np.hypot(x + 0.6, y - 0.6) < 0.02),
    "hairlines": lambda x, y: (np.abs(x - 0.3 * y) < 0.004)
    | (np.abs(np.hypot(x, y) - 0.7) < 0.004),
    "all filled": lambda x, y: x < 2,
}


@pytest.mark.parametrize("name", SHAPES)
def test_odd_shapes(name):
    icon = draw_shape("icon.png", SHAPES[name], 256)
    assert psnr(pixels(icon), round_trip(icon)[0]) > 32
    run("glyph", icon, "--pixels", 1024, "-o", "plain.png")
    run("glyph", icon, "--pixels", 1024, "--level", "amplitude=4", "-o", "waved.png")
    plain, waved = (pixels(name)[..., 3] for name in ("plain.png", "waved.png"))
    assert (
        ndimage.label(waved > 60, np.ones((3, 3)))[1]
        == ndimage.label(plain > 60, np.ones((3, 3)))[1]
    )
    assert np.abs(waved - plain).max() > 200


@pytest.mark.parametrize("size", [16, 4096])
def test_tiny_and_huge_icons(size):
    icon = draw_shape("icon.png", disc, size, fineness=8 if size < 100 else 1)
    assert overlap(glyph_alpha(icon), pixels(draw_shape("truth.png", disc, 256))[..., 3]) > 0.97


@pytest.mark.parametrize(
    "background, ink, name, options",
    [
        ("white", (0, 0, 0), "a.png", {}),
        ("#101820", (250, 220, 60), "a.png", {}),
        ("white", (200, 30, 30), "a.jpg", {"quality": 60}),
        ("#eee", (0, 0, 0), "a.jpg", {"progressive": True}),
    ],
)
def test_opaque_backgrounds_go(background, ink, name, options):
    on_background(background, ink).save(name, **options)
    assert overlap(glyph_alpha(name), pixels("shape.png")[..., 3]) > 0.98
    assert round_trip(name)[1] < 80


def test_faint_noise():
    noisy = np.asarray(on_background("#f4f4f4", (20, 40, 90))) + np.random.default_rng(1).normal(
        0, 3, (256, 256, 3)
    )
    Image.fromarray(noisy.clip(0, 255).astype(np.uint8)).save("noisy.png")
    assert overlap(glyph_alpha("noisy.png"), pixels("shape.png")[..., 3]) > 0.98
    assert round_trip("noisy.png")[1] < 80


def test_white_on_transparency_with_hidden_colour():
    picture = np.array(Image.open(draw_shape("white.png", keyhole, 256, (255, 255, 255))))
    hidden = picture[..., 3] == 0
    picture[hidden, :3] = np.random.default_rng(2).integers(0, 255, (hidden.sum(), 3))
    Image.fromarray(picture).save("icon.png")
    drawn = round_trip("icon.png")[0]
    assert (
        overlap(drawn[..., 3], picture[..., 3]) > 0.995
        and (drawn[drawn[..., 3] > 0][:, :3] > 252).all()
    )


def test_tapering_tips_keep_the_icons_colour():
    moon = draw_shape("moon.png", lambda x, y: disc(x, y) & (np.hypot(x - 0.04, y) > 0.775))
    run("glyph", moon, "--level", "amplitude=3", "-o", "out.png")
    alpha = pixels("out.png")[..., 3]
    assert not ndimage.binary_erosion((alpha > 10) & (alpha < 245), np.ones((3, 3))).any()


@pytest.mark.parametrize("orientation", range(1, 9))
def test_exif_turns(orientation):
    exif = Image.Exif()
    exif[0x0112] = orientation
    on_background("white", (0, 0, 0)).crop((0, 10, 256, 246)).save(
        "turned.jpg", exif=exif, quality=95
    )
    upright = np.asarray(ImageOps.exif_transpose(Image.open("turned.jpg")).convert("RGBA"), float)
    assert psnr(upright, round_trip("turned.jpg")[0]) > 32


@pytest.mark.slow
def test_pngsuite_and_exif_files(corpus):
    files = [*corpus.glob("images/pngsuite/*.png"), *corpus.glob("images/exif/*.jpg")]
    assert len(files) > 150
    for file in files:
        run("glyph", file, "--level", "amplitude=2", "--pixels", 96, "-o", "out.png")
        assert pixels("out.png")[..., 3].max() > 0, file


def test_a_photograph_ends_with_a_warning():
    grain = ndimage.gaussian_filter(np.random.default_rng(3).normal(0, 1, (700, 900, 3)), (2, 2, 0))
    Image.fromarray((128 + 400 * grain).clip(0, 255).astype(np.uint8)).save("photo.jpg")
    assert "photograph" in run("glyph", "photo.jpg", "--amplitude", 1, "-o", "out.png").stderr


def test_a_huge_png_is_refused_before_it_is_decoded():
    Image.new("1", (30000, 30000)).save("huge.png")
    assert "16384" in refusal("trace", "huge.png", "-o", "out.xml")
