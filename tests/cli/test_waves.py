"""Where the waves go, and what they spare."""
import numpy as np
import pytest
from PIL import Image
from scipy import ndimage

from readback import outlines, sample
from support import disc, draw_shape, pixels, report, run

PADDING = 2
SIDE = 400  # 20 pixels a millimetre, and 160 for a unit of the shapes below


def glyph(icon, *options):
    frame = "--size", 16, "--padding", PADDING, "--pixels", SIDE
    run("glyph", icon, "--for", "screen", *frame, *options, "-o", "out.png")
    return pixels("out.png")


def waves(amplitude, frequency):
    return "--level", f"amplitude={amplitude}", "--level", f"frequency={frequency}"


def change(icon, *options):
    """In the cover of each pixel, from -1 to 1."""
    return (glyph(icon, *options)[..., 3] - glyph(icon)[..., 3]) / 255


def near(x, y, radius):
    steps = (np.arange(SIDE) + 0.5 - SIDE / 2) / 160
    return np.hypot(steps[None] - x, steps[:, None] - y) < radius


def house(x, y):
    door = (abs(x) < 0.13) & (y > 0.35)
    return (abs(x) < 0.75) & (y < 0.85) & (y > abs(x) * 0.9 - 0.9) & ~door


def egg(x, y):
    return np.hypot(x / (0.7 + 0.12 * y), y / 0.9) < 1


def pinwheel(x, y):
    return np.hypot(x, y) < 0.55 + 0.35 * (np.arctan2(y, x) % (np.pi / 2)) / (np.pi / 2)


def pawn(x, y):
    body = (y > -0.35) & (y < 0.9) & (abs(x) < 0.35 + 0.3 * (y + 0.35))
    return body | (np.hypot(x, y + 0.62) < 0.3)


def parasol(x, y):
    canopy = (abs(np.hypot(x, y - 0.1) - 0.85) < 0.04) & (y < 0.1)
    rim = (abs(y - 0.1) < 0.04) & (abs(x) < 0.89)
    return canopy | rim | ((abs(x - 0.1) < 0.04) & (y > 0.1) & (y < 0.95))


@pytest.mark.parametrize("frequency", [1, 2, 3])
def test_corners_and_the_doorway_stay(frequency):
    moved = np.abs(change(draw_shape("house.png", house), *waves(3, frequency))) > 0.5
    for x, y in (0, -0.9), (0.75, -0.225), (-0.75, -0.225), (0.75, 0.85), (-0.75, 0.85):
        assert not moved[near(x, y, 0.05)].any()
    assert not moved[near(0, 0.55, 0.27)].any()
    assert moved[near(0.75, 0.3, 0.25)].any() and moved[near(0.37, -0.57, 0.25)].any()


@pytest.mark.parametrize(
    "shape, spared, waved",
    [(pawn, (0, -0.7, 0.3), (0.55, 0.3, 0.25)), (parasol, (0.1, 0.7, 0.3), (0.6, -0.5, 0.25))],
)
def test_a_head_and_a_shaft_stay(shape, spared, waved):
    moved = np.abs(change(draw_shape("icon.png", shape), *waves(3, 2))) > 0.5
    assert not moved[near(*spared)].any() and moved[near(*waved)].any()


@pytest.mark.parametrize("form", ["sine", "sawtooth", "square"])
@pytest.mark.parametrize(
    "shape, motion", [(house, np.fliplr), (egg, np.fliplr), (pinwheel, np.rot90)]
)
def test_symmetry_is_kept(shape, motion, form):
    moved = change(draw_shape("icon.png", shape), *waves(2, 2), "--shape", form)
    assert np.abs(moved - motion(moved)).sum() < 0.15 * np.abs(moved).sum()


@pytest.mark.parametrize("frequency", [1, 2])
def test_a_stroke_keeps_its_width(frequency):
    icon = draw_shape("ring.png", lambda x, y: abs(np.hypot(x, y) - 0.8) < 0.04)
    cover = glyph(icon, *waves(3, frequency))[..., 3]
    outer, inner = sorted((points for points, _ in outlines(cover)), key=len)
    widths = np.linalg.norm(outer[::4, None] - inner[None], axis=2).min(1) / 160
    assert np.percentile(widths, [5, 95]) == pytest.approx([0.08, 0.08], rel=0.25)
    assert np.ptp(np.linalg.norm(outer - 199.5, axis=1)) / 20 > 0.9  # twice 0.48 mm


def test_the_report_has_the_waves_of_the_picture():
    icon = draw_shape("house.png", house)
    delivered = report("glyph", icon, "--size", 16, "--for", "screen", *waves(3, 3), "-o", "a.xml")[
        "delivered"
    ]
    points, normals = max(outlines(glyph(icon)[..., 3]), key=lambda line: len(line[0]))
    crests = sample(glyph(icon, *waves(3, 3))[..., 3], points + 8 * normals) > 127
    count = (np.diff(crests * 1) > 0).sum()
    share = count * delivered["period"] * 20 / (0.5 * len(points))
    assert 0.35 < share < 0.8 and delivered["waved_share"] == pytest.approx(share, abs=0.08)


def test_inner_outlines_take_waves_on_request():
    icon = Image.open(draw_shape("icon.png", disc, color=(200, 40, 40)))
    core = draw_shape("core.png", lambda x, y: np.hypot(x, y) < 0.5, color=(40, 40, 200))
    icon.alpha_composite(Image.open(core))
    icon.save("icon.png")

    def swing(*options):
        blue = glyph("icon.png", *waves(2, 2), *options)[..., 2] > 120
        edge = np.argwhere(blue & ~ndimage.binary_erosion(blue))
        return np.ptp(np.linalg.norm(edge - 199.5, axis=1)) / 20

    assert swing() < 0.1 and swing("--waves", "all") == pytest.approx(2 * 0.29, abs=0.1)
