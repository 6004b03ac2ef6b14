"""No curve of a glyph crosses another, in the judgement of GEOS and not of our own finder."""
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy.spatial import cKDTree
from shapely.geometry import MultiLineString
from shapely.ops import unary_union

from support import draw_shape, run

# In the file's units. It has six decimals, so a curve that ends on another may overshoot by 1e-6,
# and by more along its own way where the two meet at a shallow angle.
OVERSHOOT = 1e-4
COARSE, FINE = 2e-3, 1e-7  # how far a polyline may stray from its curve


def read_curves(path):
    """Each curve as an array of segments, with four control points each."""
    curves = []
    for curve in ElementTree.parse(path).iter("curve"):
        points = np.array([(p.get("y"), p.get("x")) for p in curve.iter("control_point")], float)
        curves.append(points[np.arange(0, len(points) - 1, 3)[:, None] + np.arange(4)])
    return curves


def steps_for(segments, tolerance):
    """Wang's bound on the even steps that keep a polyline within `tolerance` of a cubic."""
    bend = np.linalg.norm(np.diff(segments, 2, axis=1), axis=2).max(1)
    return np.maximum(1, np.ceil(np.sqrt(0.75 * bend / tolerance))).astype(int)


def split(segments, steps):
    """Each segment as so many of equal parameter length, by its blossom."""
    owner = np.repeat(np.arange(len(steps)), steps)
    index = np.arange(len(owner)) - np.repeat(np.cumsum(steps) - steps, steps)
    start, end = index / steps[owner], (index + 1) / steps[owner]

    def blossom(*parameters):
        points = segments[owner]
        for t in parameters:
            points = (1 - t[:, None, None]) * points[:, :-1] + t[:, None, None] * points[:, 1:]
        return points[:, 0]

    return np.stack([blossom(*[start] * (3 - k), *[end] * k) for k in range(4)], axis=1)


def meetings(curves):
    """Where GEOS cuts the curves' chords, because they meet, other than at a curve's end."""
    lines = [np.vstack([curve[:, 0], curve[-1, 3]]) for curve in curves]
    noded = unary_union(MultiLineString(lines))
    cuts = {part.coords[end] for part in getattr(noded, "geoms", [noded]) for end in (0, -1)}
    cuts = np.array(sorted(cuts))
    ends = cKDTree([line[end] for line in lines for end in (0, -1)])
    return cuts[ends.query(cuts)[0] > OVERSHOOT]


def crossings(curves):
    """Chords may cross where curves only come close, so such places get a closer look."""
    curves = [split(curve, steps_for(curve, COARSE)) for curve in curves]
    suspects, looked_at = meetings(curves), np.empty((0, 2))
    for _ in range(4):
        if len(suspects) == 0:
            break
        looked_at = np.vstack([looked_at, suspects])
        tree, finer = cKDTree(looked_at), []
        for curve in curves:
            is_near = tree.query(curve[:, 0])[0] < 2 * np.ptp(curve, axis=1).sum(1) + COARSE
            finer.append(split(curve, np.where(is_near, steps_for(curve, FINE), 1)))
        suspects = meetings(finer)
    return suspects


def polygon(*corners):
    corners = np.array(corners, float)
    return corners[:-1, None] + np.diff(corners, axis=0)[:, None] * np.arange(4)[:, None] / 3


ARCH = np.array([[(0, 0), (0, 200), (200, 200), (200, 0)]], float)  # its top is at (100, 150)
LOOP = np.array([[(0, 0), (300, 200), (-100, 200), (200, 0)]], float)


@pytest.mark.parametrize(
    "curves, expected",
    [
        ([LOOP], [(100, 600 / 7)]),
        ([ARCH, polygon((100, 0), (100, 150.001))], [(100, 150)]),
        ([ARCH, polygon((0, 149.9999), (200, 149.9999))], [(99.878, 150), (100.122, 150)]),
        ([polygon((0, 0), (1, 1), (2, 2)), polygon((0, 2), (1, 1), (2, 0))], [(1, 1)]),
        ([ARCH, polygon((100, 0), (100, 150.000001))], []),
        ([ARCH, polygon((0, 0), (200, 0))], []),
        ([ARCH, split(ARCH[:, ::-1], np.array([7]))[3:4] + (0, 1e-5)], []),
    ],
    ids=["loop", "overshoot", "graze", "at joints", "ends on it", "shared ends", "near miss"],
)
def test_the_check_knows_a_crossing(curves, expected):
    assert crossings(curves) == pytest.approx(np.reshape(expected, (-1, 2)), abs=1e-3)


SHAPES = "sine", "sawtooth", "square"
MEDIA = {"survey": (50, 4, 5, 4), "screen": (16, 3, 3, 3)}  # the size, and the counts of levels


def settings(trial):
    """The highest waves. Six trials in a row have each shape in each medium."""
    medium = list(MEDIA)[trial % 2]
    size, amplitudes, frequencies, dash_frequencies = MEDIA[medium]
    random = np.random.default_rng(trial)
    levels = {"amplitude": amplitudes, "frequency": random.integers(frequencies) + 1}
    if trial % 6 < 2:
        levels["frequency"] = frequencies
    extra = random.integers(4)
    if extra & 1:
        levels["color-amplitude"] = 4
        levels["color-frequency"] = random.integers(dash_frequencies) + 1
    if extra & 2:
        levels["margin"] = random.integers(3) + 1
        levels["inner-color"] = 3
    words = ["--for", medium, "--size", size, "--shape", SHAPES[(trial + trial // 6) % 3]]
    words += ["--waves", "all" if random.integers(3) == 0 else "outline"]
    return words + [word for pair in levels.items() for word in ("--level", "%s=%d" % pair)]


def assert_never_crosses(icon, trials):
    faults = []
    for trial in trials:
        words = "glyph", icon, *settings(trial), "-o", "out.xml"
        run(*words)
        found = crossings(read_curves("out.xml"))
        if len(found):
            faults.append(f"{' '.join(map(str, words))}: {len(found)}, first at {found[0]}")
    assert not faults, "\n".join(faults)


def test_a_crossing_in_a_glyphs_file_is_found():
    run("glyph", "heart", *settings(0), "-o", "out.xml")
    curves = read_curves("out.xml")
    outline = max(curves, key=len)
    assert len(crossings(curves)) == 0
    assert len(crossings([outline, outline + (3, 0)])) >= 2


ICONS = "virus", "hospital", "lungs", "pepper", "snowflake", "umbrella", "solar-panel", "wheat"


@pytest.mark.parametrize("icon", ICONS)
def test_built_in_icons(icon):
    first = 6 * ICONS.index(icon)
    assert_never_crosses(icon, range(first, first + 6))


@pytest.mark.parametrize("seed", range(4))
def test_random_shapes(seed):
    """Where a sum of random waves is high: blobs, necks, holes and narrow gaps."""
    waves = np.random.default_rng(seed).uniform(-1, 1, (6, 3)) * (6 + 3 * seed, 6 + 3 * seed, np.pi)

    def inside(x, y):
        return (sum(np.sin(a * x + b * y + c) for a, b, c in waves) > 0) & (np.hypot(x, y) < 0.94)

    icon = draw_shape("shape.png", inside, size=128)
    assert_never_crosses(icon, range(6 * seed, 6 * seed + 6))


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["solid", "line", "flat", "shaded"])
def test_the_corpus(corpus, kind):
    icons = sorted(corpus.glob(f"icons/{kind}-*.png"))
    assert len(icons) > 10
    for index, icon in enumerate(icons):
        assert_never_crosses(icon, [2 * index, 2 * index + 1])
