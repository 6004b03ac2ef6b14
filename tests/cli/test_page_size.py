"""Pages against their medium's view. The views are those of the devices, and sizes are read from
the pictures where a picture shows them."""
import itertools
import json
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from scipy import ndimage

from support import OUTLINES, ROOT, STATES, disc, draw_shape, one_panel, pixels, report, run
from support import squares, write

PX = 96 / 25.4  # CSS pixels in a millimetre
VIEWS = {
    "screen": (1440 / PX, 900 / PX),
    "phone": (390 / PX, 844 / PX),
    "slide": (13.334 * 25.4, 7.5 * 25.4),
    "print": (210, 297),
}
GERMANY = "map", STATES, "--regions", OUTLINES, "--join", "ags=ags", "--icon", "heart"
CASES = "--encode", "amplitude=cases_7d_per_100k", "--encode", "frequency=deaths_per_100k"
COARSE = "--dpi", 30, "-o", "out.png"
GREEN = (0, 160, 0)


def assert_in_view(result, medium="screen"):
    assert result["for"] == medium
    assert result["width"] <= VIEWS[medium][0] + 0.02
    assert result["height"] <= VIEWS[medium][1] + 0.02


def grid(across, down):
    """A map of squares with green discs on it, in three classes of dashes."""
    keys = [f"k{index}" for index in range(across * down)]
    table = "k,v\n" + "".join(f"{key},{index % 3}\n" for index, key in enumerate(keys))
    files = write("t.csv", table), "--regions", write("r.json", squares(keys, across))
    icon = "--icon", draw_shape("disc.png", disc, color=GREEN)
    return "map", *files, "--join", "k=id", *icon, "--encode", "inner-color=v:1,2", "--no-labels"


def discs(result):
    """The centre and the diameter of each green shape in out.png, in millimetres."""
    is_green = np.abs(pixels("out.png")[..., :3] - GREEN).sum(2) < 150
    found = ndimage.find_objects(ndimage.label(ndimage.binary_fill_holes(is_green))[0])
    boxes = np.array(
        [(x.start + x.stop, y.start + y.stop, 2 * (x.stop - x.start)) for y, x in found]
    )
    return boxes / 2 * 25.4 / result["dpi"]


def legend_samples(result):
    centres = np.array([(row["x"], row["y"]) for row in result["rows"]])
    return np.array([one for one in discs(result) if np.hypot(*(centres - one[:2]).T).min() > 1])


def text_pixels(path):
    """The size of each text of an SVG, in CSS pixels."""
    root = ElementTree.parse(path).getroot()
    assert root.get("width") == root.get("viewBox").split()[2] + "mm"
    texts = root.iter("{http://www.w3.org/2000/svg}text")
    return [float(text.get("font-size")) * PX for text in texts]


def meaning(result):
    rows = [(row["key"], row["levels"]) for row in result["rows"]]
    classes = [
        [(entry["label"], entry["count"]) for entry in legend["entries"]]
        for legend in result["legends"]
    ]
    return rows, classes


@pytest.mark.parametrize("medium", VIEWS)
def test_a_map_and_its_legend_fill_one_view(medium):
    result = report(*GERMANY, *CASES, "--for", medium, *COARSE)
    assert_in_view(result, medium)
    assert max(result["width"] / VIEWS[medium][0], result["height"] / VIEWS[medium][1]) > 0.99
    assert not [line for line in result["warnings"] if "view" in line or "overlap" in line]


@pytest.mark.parametrize(
    "medium, side, length", [("screen", 1, 1800), ("phone", 0, 1170), ("slide", 0, 3840)]
)
def test_the_picture_has_the_pixels_of_a_dense_display(medium, side, length):
    run(*GERMANY, *CASES, "--for", medium, "-o", "out.png")
    assert Image.open("out.png").size[side] == pytest.approx(length, abs=1)


@pytest.mark.parametrize("medium", ["screen", "phone"])
def test_no_text_is_under_ten_pixels(medium):
    run(*GERMANY, *CASES, "--counts", "--for", medium, "-o", "out.svg")
    sizes = text_pixels("out.svg")
    assert len(sizes) > 16 and min(sizes) >= 10


def test_a_pdf_keeps_to_a4():
    assert report(*GERMANY, *CASES, "-o", "out.pdf")["for"] == "print"
    about = subprocess.check_output(["pdfinfo", "out.pdf"], text=True)
    width, height = map(float, re.search(r"Page size: +(\S+) x (\S+)", about).groups())
    assert width <= 595.3 and 800 < height <= 841.9


@pytest.mark.parametrize("across, down, axis", [(4, 6, 0), (16, 4, 1)])
def test_the_legend_is_beside_a_tall_map_and_below_a_wide_one(across, down, axis):
    result = report(*grid(across, down), "-o", "out.png")
    assert_in_view(result)
    samples = legend_samples(result)
    assert len(samples) == 3
    if axis == 0:
        assert samples[:, 0].max() < min(row["x"] for row in result["rows"]) - result["size"]
    else:
        assert samples[:, 1].min() > max(row["y"] for row in result["rows"]) + result["size"]


def test_the_legend_and_the_report_have_the_size_on_the_map():
    result = report(*grid(4, 6), "-o", "out.png")
    diameters = discs(result)[:, 2]
    assert len(diameters) == 24 + 3
    assert diameters == pytest.approx(0.8 * result["size"], abs=0.3)


def test_glyphs_take_the_room_that_there_is():
    sizes = []
    for across, down in (4, 4), (6, 6), (9, 9):
        result = report(*grid(across, down), *COARSE)
        pitch = result["rows"][1]["x"] - result["rows"][0]["x"]
        assert 0.6 * pitch < 0.8 * result["size"] < pitch
        sizes.append(result["size"])
    assert sizes[0] > sizes[1] > sizes[2]


def test_the_size_changes_no_class_and_no_level():
    words = "sheet", STATES, "--icon", "heart", *CASES, *COARSE
    expected = report(*words, "--for", "survey")
    assert expected["size"] == 16
    for medium in VIEWS:
        result = report(*words, "--for", medium)
        assert_in_view(result, medium)
        assert result["size"] != 16 and meaning(result) == meaning(expected)
        assert result.keys() == expected.keys()


def test_what_is_stated_stays():
    result = report(*grid(4, 6), "--size", 15, "--width", 200, "--dpi", 127, "-o", "out.png")
    assert (result["size"], result["width"], result["dpi"]) == (15, 200, 127)
    assert Image.open("out.png").width == 1000
    assert discs(result)[:, 2] == pytest.approx(12, abs=0.3)


def test_the_survey_keeps_its_layout():
    result = report(*grid(4, 6), "--for", "survey", "-o", "out.png")
    assert (result["for"], result["size"], result["dpi"]) == ("survey", 16, 300)
    assert legend_samples(result)[:, 1].min() > max(row["y"] for row in result["rows"])


def test_a_long_sheet_scrolls_down_from_its_legend():
    table = write("t.csv", "v\n" + "".join(f"{index % 3}\n" for index in range(900)))
    icon = draw_shape("disc.png", disc, color=GREEN)
    result = report(
        "sheet", table, "--icon", icon, "--encode", "inner-color=v:1,2", "-o", "out.png"
    )
    assert result["width"] <= VIEWS["screen"][0] and result["height"] > VIEWS["screen"][1]
    assert result["size"] == 16
    assert any("more than one view" in line for line in result["warnings"])
    heights = discs(result)[:, 1]
    assert len(heights) == 903 and (heights < heights.min() + 1).sum() == 3


def test_a_crowded_map_stays_in_view_unless_it_is_given_a_width():
    result = report(*grid(30, 30), *COARSE)
    assert_in_view(result)
    assert [line for line in result["warnings"] if "of 900 glyphs have no room" in line]
    wide = report(*grid(30, 30), "--width", 600, *COARSE)
    assert wide["width"] == 600 and all(row["shown"] for row in wide["rows"])


def test_a_batch_has_one_size_and_one_frame():
    rows = [f"{day},{index},{index % 3}\n" for day in (2, 60) for index in range(day)]
    words = "sheet", write("t.csv", "day,k,v\n" + "".join(rows)), "--icon", "heart"
    words += "--encode", "amplitude=v:1,2", "--label", "k", "--dpi", 30
    result = report(*words, "--each", "day", "-o", "{day}.png")
    assert_in_view(result)
    assert Image.open("2.png").size == Image.open("60.png").size
    alone = [report(*words, "--where", f"day={day}", "-o", "out.png")["size"] for day in (2, 60)]
    assert [page["size"] for page in result["pages"]] == [alone[1]] * 2 and alone[0] > alone[1]


def test_a_bigger_icon_is_bigger_than_the_page_made_it():
    design = write(
        "a.wavicon.json", one_panel({"type": "icon", "icon": "heart"}, [{"v": 1}], "sheet")
    )
    before = report("render", design, *COARSE)["size"]
    run("edit", design, "--say", "make the icon twice as big")
    assert before > 32 and report("render", design, *COARSE)["size"] == 2 * before


def test_the_demo_is_seen_whole_with_its_maps_alike():
    result = report("render", ROOT / "assets/demo/covid.wavicon.json", "-o", "out.svg")
    assert_in_view(result)
    assert min(text_pixels("out.svg")) >= 10
    left, right = result["panels"]
    assert left["size"] == right["size"] >= 16
    shifts = [(b["x"] - a["x"], b["y"] - a["y"]) for a, b in zip(left["rows"], right["rows"])]
    assert len(shifts) == 16 and np.ptp(shifts, axis=0).max() < 1  # mm; the borders differ
    worst = {row["label"] for row in left["rows"] if set(row["levels"].values()) == {3}}
    assert worst == {"Sachsen", "Thüringen"}  # as its title says


def test_each_map_of_a_dashboard_is_within_one_view():
    result = report("render", ROOT / "assets/demo/dashboard.wavicon.json", *COARSE)
    assert (
        result["width"] <= VIEWS["screen"][0] + 0.02 and result["height"] < 2.5 * VIEWS["screen"][1]
    )
    assert not [line for line in result["warnings"] if "view" in line or "overlap" in line]
    for panel in result["panels"][1:]:
        centres = np.array([(row["x"], row["y"]) for row in panel["rows"]])
        assert 100 < np.ptp(centres[:, 1]) < VIEWS["screen"][1] - 40
        gaps = [np.hypot(*(a - b)) for a, b in itertools.combinations(centres, 2)]
        assert min(gaps) > 0.8 * panel["size"]


def test_a_saved_design_leaves_the_size_open():
    first = report(*GERMANY, *CASES, "--save-design", "a.wavicon.json", *COARSE)
    assert "size" not in json.loads(Path("a.wavicon.json").read_text())["panels"][0]["glyph"]
    assert report("render", "a.wavicon.json", "--for", "phone", *COARSE)["size"] < first["size"]


@pytest.mark.parametrize("length, step", [(24, 20), (60, 10)])
def test_a_rulers_numbers_stand_apart(length, step):
    design = json.loads((ROOT / "assets/examples/disjoint.wavicon.json").read_text())
    design["panels"][0]["glyph"]["child"]["height"]["range"] = [0, length]
    run("render", write("bars.json", json.dumps(design)), "-o", "out.svg")
    texts = [
        "".join(text.itertext()) for text in ElementTree.parse("out.svg").findall(".//{*}text")
    ]
    assert [int(text) for text in texts if text.isdigit()] == list(range(0, 61, step))
