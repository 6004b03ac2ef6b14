"""More glyphs than a page has room for."""
import itertools
import math
import random
import re
from pathlib import Path

import pytest

from support import ROOT, refusal, report, squares, write

PX = 96 / 25.4
SMALL = "--icon", "heart", "--encode", "amplitude=v:3,7", "--dpi", 30, "-o", "out.svg"


def regions(count=900, across=30):
    keys = [f"k{index}" for index in range(count)]
    table = "id,v,rank\n" + "".join(
        f"{key},{i % 9},{i * 7 % count}\n" for i, key in enumerate(keys)
    )
    return write("t.csv", table), "--regions", write("r.json", squares(keys, across))


def points(count=400):
    dice = random.Random(3)
    rows = [f"p{i},{dice.gauss(10, 1):.3f},{dice.gauss(50, 1):.3f},{i % 9}\n" for i in range(count)]
    return (write("t.csv", "name,lon,lat,v\n" + "".join(rows)),)


def one_spot():
    rows = [f"p{i},10,50,{i % 9}\n" for i in range(40)] + ["a,8,49,1\n", "b,12,52,1\n"]
    return (write("t.csv", "name,lon,lat,v\n" + "".join(rows)),)


def shown(result):
    return [row for row in result["rows"] if row["shown"]]


def assert_readable(result):
    assert result["width"] * PX <= 1600.5 and result["height"] * PX <= 1200.5
    page = Path("out.svg").read_text()
    texts = re.findall(r'<text [^>]*matrix\(([\d.]+)[^>]*font-size="([\d.]+)"', page)
    assert len(texts) == page.count("<text ")
    assert min(float(scale) * float(size) for scale, size in texts) >= 7.5 / 72 * 25.4 - 0.001
    assert max(row["moved_mm"] for row in result["rows"]) <= 1.5 * result["size"] + 0.01
    for a, b in itertools.combinations(shown(result), 2):
        assert math.hypot(a["x"] - b["x"], a["y"] - b["y"]) > 0.85 * result["size"]
    left_out = len(result["rows"]) - len(shown(result))
    assert (f"{left_out} of {len(result['rows'])} places" in page) == (left_out > 0)


@pytest.mark.parametrize("crowd", ["omit", "merge"])
@pytest.mark.parametrize("source", [regions, points, one_spot])
def test_the_page_keeps_its_size_and_every_row_its_levels(source, crowd):
    result = report("map", *source(), *SMALL, "--crowd", crowd)
    assert_readable(result)
    assert 3 <= len(shown(result)) < len(result["rows"])
    values = [i % 9 for i in range(40)]
    assert [row["levels"]["amplitude"] for row in result["rows"][:40]] == [
        1 + (value >= 3) + (value >= 7) for value in values
    ]
    leads = {row["key"] for row in shown(result)} if crowd == "merge" else {None}
    assert all(row.get("merged_into") in leads for row in result["rows"] if not row["shown"])


@pytest.mark.parametrize("name", ["world", "europe", "us-states", "us-counties"])
def test_the_gallerys_maps(name):
    result = report("render", ROOT / f"assets/examples/{name}.wavicon.json", "-o", "out.svg")
    assert_readable(result)
    assert not result["unmatched_rows"] or name == "us-counties"


def test_the_most_important_rows_stay():
    result = report("map", *regions(), *SMALL, "--priority", "rank")
    ranks = sorted(int(row["key"][1:]) * 7 % 900 for row in shown(result))
    assert ranks[-3:] == [897, 898, 899]


def test_an_inset_makes_room():
    words = "map", *regions(400, 20), *SMALL
    corner = {f"k{20 * down + across}" for down in (0, 1) for across in (0, 1)}
    before, after = (
        corner & {row["key"] for row in shown(report(*words, *options))}
        for options in ([], ["--inset", "Corner=" + ",".join(corner)])
    )
    assert len(before) < len(after) and ">Corner<" in Path("out.svg").read_text()


def test_a_tile_map_shows_every_row_about_where_it_lies():
    states = ["Maine", "Florida", "Washington", "California", "Texas", "Rhode Island", "Vermont"]
    table = write("t.csv", "state,v\n" + "".join(f"{state},1\n" for state in states))
    result = report("map", table, *SMALL, "--crowd", "grid")
    assert_readable(result)
    at = {row["table_key"]: row for row in shown(result)}
    assert len(at) == len(states)
    assert at["California"]["x"] < at["Texas"]["x"] < at["Florida"]["x"] <= at["Maine"]["x"]
    assert at["Washington"]["y"] < at["California"]["y"] and at["Maine"]["y"] < at["Florida"]["y"]
    assert "limit is 1000" in refusal("map", *regions(1024, 32), *SMALL, "--crowd", "grid")


def test_html_with_an_inset_that_has_no_glyph():
    words = "map", *regions(), *SMALL[:-1], "out.html", "--inset=Sea=-20,40,-15,45"
    assert shown(report(*words)) and ">Sea<" in Path("out.html").read_text()
