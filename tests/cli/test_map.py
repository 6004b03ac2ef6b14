import csv
import json
import sqlite3
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from support import OUTLINES, STATES, levels_of, pixels, psnr, refusal, report, run, squares, write

GERMANY = "map", STATES, "--regions", OUTLINES, "--join", "ags=ags", "--icon", "virus"
CASES = "--encode", "frequency=cases_7d_per_100k:300,900"
SMALL = "--icon", "heart", "--encode", "amplitude=v:1,2", "--dpi", 40, "-o", "out.png"


def joined(table, keys, *options):
    return (
        "map",
        write("t.csv", table),
        "--regions",
        write("r.json", squares(keys)),
        "--join",
        "k=id",
        *SMALL,
        *options,
    )


def degrees_of(result, picture="out.png"):
    """Where the report puts each glyph, through the world file and GDAL."""
    points = "".join(
        f"{row['x'] * result['dpi'] / 25.4} {row['y'] * result['dpi'] / 25.4}\n"
        for row in result["rows"]
    )
    lines = subprocess.run(
        ["gdaltransform", "-t_srs", "EPSG:4326", "-output_xy", picture],
        input=points,
        capture_output=True,
        text=True,
        check=True,
    ).stdout.splitlines()
    return [tuple(map(float, line.split())) for line in lines]


def assert_apart(result, distance):
    centres = np.array([(row["x"], row["y"]) for row in result["rows"]])
    gaps = np.hypot(*(centres[:, None] - centres).T) + 1e3 * np.eye(len(centres))
    assert gaps.min() > distance


def test_the_states_get_their_levels(corpus):
    result = report(
        "map",
        "tables/germany-states-2021-11-30.csv",
        "--regions",
        "regions/germany-states-bkg.geojson",
        "--join",
        "ags=ARS",
        "--icon",
        "icons/solid-virus.png",
        *CASES,
        "--encode",
        "amplitude=hospitalisation_7d_per_100k:4,10",
        "--backend",
        "gl",
        "-o",
        Path("out.png").resolve(),
        cwd=corpus,
    )
    expected = [
        {
            "key": row["ags"],
            "label": row["state"],
            "levels": {
                "frequency": 1
                + sum(float(row["cases_7d_per_100k"]) >= limit for limit in (300, 900)),
                "amplitude": 1
                + sum(float(row["hospitalisation_7d_per_100k"]) >= limit for limit in (4, 10)),
            },
        }
        for row in csv.DictReader(STATES.open())
    ]
    assert [{key: row[key] for key in expected[0]} for row in result["rows"]] == expected
    assert result["unmatched_rows"] == result["unmatched_regions"] == []
    assert not any("--min-amplitude" in warning for warning in result["warnings"])


def test_the_survey_warns_of_its_faintest_waves():
    amplitude = "--encode", "amplitude=hospitalisation_7d_per_100k:4,10"
    result = report(*GERMANY, *CASES, *amplitude, "--for", "survey", "--dpi", 30, "-o", "out.png")
    assert any("--min-amplitude" in warning for warning in result["warnings"])


def test_every_glyph_lies_in_its_own_state():
    result = report(*GERMANY, *CASES, "--dpi", 60, "--world-file", "-o", "out.png")
    assert_apart(result, 16)
    assert result["glyphs_solved"] == 6  # three classes, with a halo and in the legend
    for row, (x, y) in zip(result["rows"], degrees_of(result)):
        found = subprocess.run(
            ["ogrinfo", "-al", "-q", "-geom=NO", "-spat", *map(str, (x, y, x, y)), OUTLINES],
            capture_output=True,
            text=True,
        ).stdout
        assert found.count("ags (String)") == 1 and f"ags (String) = {row['key']}" in found


@pytest.mark.slow
@pytest.mark.parametrize(
    "options, size",
    [(["--width", 500, "--size", 10.5], 10.5), (["--width", 800, "--size", 16], 16)],
)
def test_the_districts_fit(corpus, options, size):
    result = report(
        "map",
        corpus / "tables/districts-4days-2021-11.tsv",
        "--where",
        "Date=2021-11-29",
        "--regions",
        corpus / "regions/germany-districts-bkg.geojson",
        "--join",
        "LK_ID=ARS",
        "--icon",
        "virus",
        "--encode",
        "amplitude=Cases",
        *options,
        "--dpi",
        30,
        "-o",
        "out.png",
    )
    assert len(result["rows"]) == 399 and len(result["unmatched_rows"]) == 12
    assert result["unmatched_regions"] == ["11000", "16056"]
    assert result["size"] == size
    result["rows"] = [row for row in result["rows"] if row["shown"]]
    assert len(result["rows"]) > 380
    assert_apart(result, size)


def test_rising_and_falling_breaks():
    table = "k,v\na,9.99\nb,10\nc,15\nd,15.01\ne,NA\n"
    for breaks, levels, labels in [
        ("10,15", [1, 2, 3, 3, None], ["< 10", "10 to < 15", "≥ 15", "no data"]),
        ("15,10", [3, 3, 2, 1, None], ["> 15", "> 10 to 15", "≤ 10", "no data"]),
    ]:
        result = report(*joined(table, "abcde", "--encode", f"frequency+margin=v:{breaks}"))
        assert levels_of(result, "frequency") == levels_of(result, "margin") == levels
        legend = result["legends"][1]
        assert legend["channels"] == ["frequency", "margin"]
        assert [entry["label"].replace("\xa0", " ") for entry in legend["entries"]] == labels
        assert [entry["count"] for entry in legend["entries"]] == [
            levels.count(level) for level in (1, 2, 3, None)
        ]


def test_too_many_classes():
    words = joined("k,v\na,1\n", "a", "--encode", "frequency=v:1,2,3")
    assert "use --size" in refusal(*words, status=2) and "--force" in refusal(*words, status=2)
    assert "confuse" in run(*words, "--force").stderr


def test_joins_forgive_only_what_is_unambiguous():
    result = report(
        *joined("k,v\n1,1\nKOLN,1\n7,1\n,1\nzz,1\n2.0,1\n", ["01", "Köln", "07", "007", "01", "02"])
    )
    assert [row["key"] for row in result["rows"]] == ["01", "Köln", "02"]
    assert result["unmatched_rows"] == ["7", "", "zz"] and result["unmatched_regions"] == [
        "07",
        "007",
    ]


def test_join_errors():
    assert "lines 2 and 4" in refusal(*joined("k,day,v\na,Mon,1\nb,Mon,1\na,Tue,2\n", "ab"))
    assert "the properties are: id" in refusal(*joined("k,v\na,1\n", "a", "--join", "k=name"))
    assert "join by state=name" in refusal(*GERMANY, *CASES, "--join", "state=ags", "-o", "out.png")
    assert "cannot read" in refusal(*joined("k,v\na,1\n", "a", "--regions", write("bad.json", "{")))


@pytest.mark.parametrize(
    "name, options", [("r.gpkg", []), ("r.shp", ["-t_srs", "EPSG:25832"]), ("r.fgb", [])]
)
def test_formats_of_regions(name, options):
    expected = report(*joined("k,v\na,0\nb,1\nc,2\n", "abc"))["rows"]
    subprocess.run(["ogr2ogr", *options, name, "r.json"], check=True)
    for own, other in zip(
        report(*joined("k,v\na,0\nb,1\nc,2\n", "abc", "--regions", name))["rows"], expected
    ):
        assert (own["x"], own["y"]) == pytest.approx((other["x"], other["y"]), abs=2.5)


def test_topojson_with_several_layers():
    def layer(key):
        return {
            "type": "GeometryCollection",
            "geometries": [{"type": "Polygon", "arcs": [[0]], "id": key}],
        }

    write(
        "both.json",
        {
            "type": "Topology",
            "arcs": [[[0, 0], [0, 1], [1, 1], [1, 0], [0, 0]]],
            "objects": {"nation": layer("n"), "counties": layer("a")},
        },
    )
    assert (
        'took the layer "counties"'
        in run(*joined("k,v\na,1\n", "a", "--regions", "both.json")).stderr
    )


def test_the_antimeridian_and_far_islands():
    regions = squares("abcdefghi")
    for index, feature in enumerate(regions["features"]):
        for point in {id(point): point for point in feature["geometry"]["coordinates"][0]}.values():
            point[0] = (point[0] + (170.5 if index < 8 else 100) + 180) % 360 - 180
    words = joined(
        "k,v\n" + "".join(f"{key},1\n" for key in "abcdefghi"),
        "a",
        "--regions",
        write("far.json", regions),
    )
    result = report(*words, "--world-file")
    assert [x % 360 for x, _ in degrees_of(result)[:4]] == pytest.approx(
        [179, 180, 181, 182], abs=0.1
    )
    assert (
        result["rows"][1]["x"] - result["rows"][0]["x"] > 30
        and result["rows"][8]["y"] > result["rows"][7]["y"]
    )


def test_points_and_a_crs():
    table = write("t.csv", "name,x,y,v\nA,10,50,1\nB,12,53,2\nC,,,1\nD,7,48,0\n")
    words = "map", table, "--lon", "x", "--lat", "y", *SMALL, "--world-file"
    for crs in [], ["--crs", "EPSG:3857"]:
        result = report(*words, *crs)
        assert np.allclose(degrees_of(result), [(10, 50), (12, 53), (7, 48)], atol=0.01)
        assert result["unmatched_rows"] == ["C"]
    assert "PROJ" in refusal(*words, "--crs", "nonsense", status=2)


@pytest.mark.parametrize("name", ["base.tif", "base.mbtiles"])
def test_basemaps_and_their_credit(name):
    Image.new("RGB", (600, 600), (40, 160, 90)).save("base.png")
    subprocess.run(
        [
            "gdal_translate",
            "-q",
            "-a_srs",
            "EPSG:4326",
            "-a_ullr",
            "4",
            "55",
            "15",
            "46",
            "-mo",
            "TIFFTAG_COPYRIGHT=© Test tiles",
            "base.png",
            name,
        ],
        check=True,
    )
    if name.endswith("mbtiles"):
        with sqlite3.connect(name) as tiles:
            tiles.execute(
                "insert into metadata values ('attribution', '<a href=\"x\">&copy; Test tiles</a>')"
            )
    run(*joined("k,v\na,1\n", "ab", "--basemap", name))
    assert (np.abs(pixels("out.png")[..., :3] - (40, 160, 90)).sum(2) < 9).mean() > 0.25
    run(*joined("k,v\na,1\n", "ab", "--basemap", name, "-o", "out.svg"))
    assert "Basemap: © Test tiles<" in Path("out.svg").read_text()


def test_a_file_cannot_name_other_sources():
    write("r.json", squares("a"))
    source = write(
        "r.vrt",
        '<OGRVRTDataSource><OGRVRTLayer name="r"><SrcDataSource>r.json</SrcDataSource>'
        "</OGRVRTLayer></OGRVRTDataSource>",
    )
    assert "cannot read" in refusal(*joined("k,v\na,1\n", "a", "--regions", source))


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_all_formats_show_the_same(theme):
    for extension in "png", "svg", "pdf":
        run(
            *GERMANY,
            *CASES,
            "--encode",
            "inner-color=deaths_per_100k",
            "--theme",
            theme,
            "--for",
            "screen",
            "--dpi",
            254,
            "-o",
            f"out.{extension}",
        )
    width, height = Image.open("out.png").size
    subprocess.run(
        f"rsvg-convert -w {width} -h {height} out.svg -o svg.png && pdftocairo -png -singlefile"
        f" -scale-to-x {width} -scale-to-y {height} out.pdf pdf",
        shell=True,
        check=True,
    )
    for name in "out", "svg", "pdf":
        Image.open(f"{name}.png").reduce(8).save(f"{name}.png")
    assert min(psnr(pixels("out.png"), pixels(name)) for name in ("svg.png", "pdf.png")) > 33


def test_users_text_stays_text():
    labels = ["<script>", "a&b", "=1+1", "../x", "<b>東京</b>", "مصر"]
    words = joined(
        "k,name,v\n" + "".join(f"{i},{label},1\n" for i, label in enumerate(labels)),
        "012345",
        "--label",
        "name",
        "--title",
        "</title><script>%s",
    )
    for extension in "svg", "pdf", "html":
        assert [row["label"] for row in report(*words, "-o", f"out.{extension}")["rows"]] == labels
    texts = {
        element.text
        for element in ElementTree.parse("out.svg").iter("{http://www.w3.org/2000/svg}text")
    }
    assert {"<script>", "a&b", "=1+1", "../x", "مصر", "</title><script>%s"} <= texts
    assert Path("out.html").read_text().count("<script>") == 1
    assert (
        "a&b"
        in subprocess.run(["pdftotext", "out.pdf", "-"], capture_output=True, text=True).stdout
    )


def test_a_saved_design_gives_the_same_picture_from_anywhere():
    Image.new("RGB", (9, 9), "navy").save("icon.png")
    run(
        *joined(
            "k,v\na,0\nb,2\n",
            "ab",
            "--icon",
            "icon.png",
            "--counts",
            "--save-design",
            "deep/er/a.wavicon.json",
        )
    )
    assert json.loads(Path("deep/er/a.wavicon.json").read_text())["data"]["file"] == "../../t.csv"
    run("render", "er/a.wavicon.json", "-o", "again.png", cwd="deep")
    assert Path("deep/again.png").read_bytes() == Path("out.png").read_bytes()


@pytest.mark.parametrize("name", ["out.jpg", "OUT.JPEG"])
def test_a_jpeg_is_the_png_with_its_size_and_its_world_file(name):
    words = *GERMANY, *CASES, "--dpi", 100, "--world-file"
    expected = degrees_of(report(*words, "-o", "out.png"))
    assert np.allclose(degrees_of(report(*words, "-o", name), name), expected)
    picture = Image.open(name)
    assert (picture.format, picture.info["dpi"]) == ("JPEG", (100, 100))
    assert psnr(pixels(name), pixels("out.png")) > 40
    run(*joined("k,day,v\na,1,1\na,2,2\n", "a", "--each", "day", "-o", "{day}" + name))
    assert psnr(pixels("1" + name), pixels("2" + name)) < 60
