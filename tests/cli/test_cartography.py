"""Fills, sizes, frames and words, read from the pictures."""
import itertools
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy import ndimage

from support import pixels, refusal, report, run, squares, write

GLYPHS = "--icon", "heart", "--encode", "amplitude=v:3,7"
# Machado, Oliveira and Fernandes (2009), at full severity, for linear RGB.
SIGHTS = {
    "usual": np.eye(3),
    "protan": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deutan": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritan": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}


def row_of_squares(values, missing=()):
    keys = [f"k{index}" for index in range(len(values))]
    table = "id,v,w\n" + "".join(f"{key},5,{value}\n" for key, value in zip(keys, values))
    regions = write("r.json", squares([*keys, *missing], 8))
    return "map", write("t.csv", table), "--regions", regions, "--no-labels"


def texts():
    elements = ElementTree.parse("out.svg").iter("{http://www.w3.org/2000/svg}text")
    return [
        "".join(element.itertext()).replace("\u202f", " ").replace("\xa0", " ")
        for element in elements
    ]


def land_colors(*words):
    """Of each region, a little above its glyph."""
    result = report(*words, *GLYPHS, "--size", 10, "--force", "--dpi", 50.8, "-o", "out.png")
    picture = pixels("out.png")[..., :3]
    return result, [
        picture[round(2 * row["y"] - 20), round(2 * row["x"])] for row in result["rows"]
    ]


def cielab(color, sight):
    linear = np.where(color > 10, ((color / 255 + 0.055) / 1.055) ** 2.4, color / 255 / 12.92)
    to_xyz = [[0.434, 0.376, 0.190], [0.213, 0.715, 0.072], [0.018, 0.109, 0.873]]  # over D65
    x, y, z = np.cbrt(to_xyz @ np.clip(SIGHTS[sight] @ linear, 1e-3, 1))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize(
    "palette",
    "blues greens oranges purples sunset blue-red red-blue brown-teal purple-orange categories".split(),
)
def test_five_classes_stay_apart_for_every_sight(palette):
    fill = "--encode", "fill=w:-3,-1,1,3", "--palette", palette
    result, colors = land_colors(*row_of_squares([-4, -2, 0, 2, 4]), *fill)
    assert [row["levels"]["fill"] for row in result["rows"]] == [1, 2, 3, 4, 5]
    for sight, (a, b) in itertools.product(SIGHTS, itertools.combinations(colors, 2)):
        assert np.linalg.norm(cielab(a, sight) - cielab(b, sight)) > 7, sight
    lightness = [cielab(color, "usual")[0] for color in colors]
    if palette != "categories":
        assert np.argmax(lightness) == (2 if "-" in palette else 0)


def test_the_legend_has_the_maps_colours_and_one_for_regions_without_data():
    words = *row_of_squares([1, 5, 9, ""], missing=["other"]), "--encode", "fill=w:3,7"
    _, colors = land_colors(*words)
    picture = pixels("out.png")[..., :3]
    for color in colors:
        patches = ndimage.binary_erosion((picture == color).all(-1), iterations=2)
        sizes = np.bincount(ndimage.label(patches)[0].ravel())[1:]
        assert sizes.min() < 100 < sizes.max()
    run(*row_of_squares([1, 5], missing=["other"]), *GLYPHS, "-o", "out.svg")
    assert "no data" in texts()
    run(*row_of_squares([1, 5]), *GLYPHS, "-o", "out.svg")
    assert "no data" not in texts()


def test_a_glyphs_area_is_in_proportion_to_its_value():
    words = *row_of_squares([100, 25]), "--icon", "heart", "--color", "red", "--encode", "size=w"
    result = report(*words, "--dpi", 127, "-o", "out.png")
    patches = ndimage.label(np.abs(pixels("out.png")[..., :3] - (255, 0, 0)).max(-1) < 128)[0]
    large, small = (
        (patches == patches[round(5 * row["y"]), round(5 * row["x"])]).sum()
        for row in result["rows"]
    )
    assert large / small == pytest.approx(4, rel=0.05)


COUNTRIES = "country,v\nSpain,1\nFrance,5\nPoland,9\nJapan,9\n"


@pytest.mark.parametrize("frame", ["-10,36,8,51", "Spain,France"])
def test_a_frame(frame):
    words = "map", write("t.csv", COUNTRIES), *GLYPHS, "-o", "out.svg"
    rows = report(*words, f"--frame={frame}")["rows"]
    assert [row["shown"] for row in rows] == [True, True, False, False]
    assert {"Spain", "France"} <= set(texts())
    assert 'no place "Atlantis"' in refusal(*words, "--frame", "Atlantis", status=2)


def test_the_scale_bar_measures_the_map():
    """A degree of latitude is 111.2 km."""
    table = write("t.csv", "name,lon,lat,v\nA,10,48,1\nB,10,52,5\nC,14,50,9\n")
    a, b, _ = report("map", table, *GLYPHS, "--note", "12,49=A <note>", "-o", "out.svg")["rows"]
    assert "A <note>" in texts()
    (kilometres,) = (int(text.split()[0]) for text in texts() if text.endswith("km"))
    run("map", table, *GLYPHS, "--note", "12,49=A <note>", "--dpi", 127, "-o", "bar.png")
    dark = pixels("bar.png")[..., :3].max(-1) < 200
    level = ndimage.binary_opening(dark, np.ones((1, 40)))[round(5 * a["y"]) :]
    lengths = [(x.stop - x.start) / 5 for _, x in ndimage.find_objects(ndimage.label(level)[0])]
    wanted = kilometres / (4 * 111.2) * np.hypot(a["x"] - b["x"], a["y"] - b["y"])
    assert any(abs(length / wanted - 1) < 0.03 for length in lengths), (lengths, wanted)


def test_points_have_land_beneath_and_a_missing_position_is_named():
    table = write("t.csv", "name,lon,lat,v\nA,2,47,1\nB,-4,40,5\nC,-9,46,9\nLost,0,0,1\n")
    result = report(
        "map",
        table,
        *GLYPHS,
        "--size",
        10,
        "--force",
        "--no-labels",
        "--dpi",
        50.8,
        "-o",
        "out.png",
    )
    picture = pixels("out.png")[..., :3]
    france, spain, sea = (
        np.median(picture[round(2 * row["y"]) - 20 :][:6, round(2 * row["x"]) - 3 :][:, :6])
        for row in result["rows"][:3]
    )
    assert france == spain < sea == 255
    assert '("Lost") lies at 0, 0' in "".join(result["warnings"])


def test_no_border_along_the_180th_meridian():
    def box(west, east):
        return [[[west, -18], [east, -18], [east, -14], [west, -14], [west, -18]]]

    regions = squares(["A", "B"])
    regions["features"][0]["geometry"]["coordinates"] = box(172, 177)
    regions["features"][1]["geometry"] = {
        "type": "MultiPolygon",
        "coordinates": [box(177, 180), box(-180, -177)],
    }
    words = "map", write("t.csv", "id,v\nA,1\nB,1\n"), "--regions", write("r.json", regions)
    result, colors = land_colors(*words, "--no-labels")
    b = result["rows"][1]
    line = pixels("out.png")[round(2 * b["y"]) - 30, :, :3]
    same = (line == colors[1]).all(-1)
    runs = ndimage.label(same)[0]
    own = np.flatnonzero(runs == runs[round(2 * b["x"])])
    assert len(own) > 0.5 * same.sum() and abs(own.mean() - 2 * b["x"]) < 0.1 * len(own)


def test_a_topojson_in_screen_pixels_has_y_downwards():
    arcs = [[[0, y], [900, y], [900, y + 300], [0, y + 300], [0, y]] for y in (0, 300)]
    shapes = [{"type": "Polygon", "arcs": [[i]], "id": key} for i, key in enumerate(["top", "low"])]
    objects = {"o": {"type": "GeometryCollection", "geometries": shapes}}
    regions = write("r.topo.json", {"type": "Topology", "arcs": arcs, "objects": objects})
    words = "map", write("t.csv", "id,v\ntop,1\nlow,5\n"), "--regions", regions, *GLYPHS
    top, low = report(*words, "-o", "out.svg")["rows"]
    assert top["y"] < low["y"]


@pytest.mark.parametrize(
    "language, wanted",
    [
        ("en", {"no data", "Spain", "< 2.5", "2.5 to < 7"}),
        ("de", {"keine Daten", "Spanien", "< 2,5", "2,5 bis < 7"}),
        ("fr", {"pas de données", "Espagne", "< 2,5", "2,5 à < 7"}),
        ("es", {"sin datos", "España", "< 2,5", "2,5 a < 7"}),
    ],
)
def test_languages(language, wanted):
    words = "map", write("t.csv", "iso,v\nESP,1\nFRA,5\nITA,\n"), "--icon", "heart"
    run(*words, "--encode", "amplitude=v:2.5,7", "--language", language, "-o", "out.svg")
    assert wanted <= set(texts())


@pytest.mark.parametrize(
    "breaks, options, wanted",
    [
        ("3,7", ["--unit", "v=km"], "≥ 7 km"),
        ("0.05,0.125", ["--format", "v=0.0%"], "≥ 12.5%"),
        ("1000,2500000", ["--format", "v=$0,0"], "≥ $2,500,000"),
        ("-3,7", ["--format", "v=+0"], "≥ +7"),
        ("3,7", ["--class-labels", "v=low,so-so,<high>"], "<high>"),
    ],
)
def test_units_formats_and_class_labels(breaks, options, wanted):
    words = "map", write("t.csv", COUNTRIES), "--icon", "heart", "-o", "out.svg"
    run(*words, "--encode", f"amplitude=v:{breaks}", *options)
    assert wanted in texts()


def test_a_value_in_a_label_never_rounds_into_another_class():
    keys = [f"k{index}" for index in range(900)]
    table = "id,name,v\n" + "".join(
        f"{key},A town,{2.96 if i % 2 else 7}\n" for i, key in enumerate(keys)
    )
    words = "map", write("t.csv", table), "--regions", write("r.json", squares(keys, 30))
    run(*words, *GLYPHS, "--label", "name", "--join", "id=id", "-o", "out.svg")
    page = Path("out.svg").read_text()
    assert "town 2.96<" in page and "town 7.0<" in page and "town 3.0<" not in page
