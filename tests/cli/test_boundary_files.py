"""Files of boundaries as they are downloaded, whole or not."""
import json
import subprocess
import zipfile
from pathlib import Path

import pytest

from support import refusal, report, squares, write

MAP = "--icon", "heart", "--encode", "amplitude=v:10,20", "-o", "out.svg"
KEYS = ["1", "2", "3"]


def words_for(regions, keys=KEYS, join="id"):
    table = write("t.csv", "id,v\n" + "".join(f"{key},5\n" for key in keys))
    return "map", table, "--regions", regions, "--join", f"id={join}", *MAP


def joined(*arguments, **options):
    result = report(*words_for(*arguments, **options))
    assert not result["unmatched_rows"]
    return result["rows"]


def convert(path, collection, *options):
    subprocess.run(["ogr2ogr", *options, path, write("source.json", collection)], check=True)
    return path


def shapefile(keys, encoding="UTF-8"):
    convert("r.shp", squares(keys), "-overwrite", "-lco", f"ENCODING={encoding}")
    return {path.name: path.read_bytes() for path in Path().glob("r.*")}


def zipped(files, folder=""):
    with zipfile.ZipFile("regions.zip", "w") as archive:
        for name, content in files.items():
            archive.writestr(folder + name, content)
    return "regions.zip"


def test_archives_with_folders():
    files = shapefile(KEYS)
    assert len(joined(zipped({**files, "._r.shp": b"x", "notes.json": b"{}"}, "a/b c/"))) == 3
    others = {"b/keys.geojson": json.dumps(squares("xyz")), "__MACOSX/a/._r.shp": b"x"}
    both = zipped({**{"a/" + name: content for name, content in files.items()}, **others})
    assert len(joined(both)) == len(joined(both, "xyz")) == 3


@pytest.mark.parametrize(
    "encoding, declared, language, names",
    [
        ("CP1252", None, 0, "Köln München L’Haÿ"),
        ("CP1252", None, 87, "Köln München L’Haÿ"),
        ("CP1252", "UTF-8", 0, "Köln München Lübeck"),
        ("UTF-8", None, 87, "Köln Łódź 東京"),
        ("UTF-8", "1252", 0, "Köln Łódź 東京"),
        ("CP1250", "1250", 0, "Győr Pécs Érd"),
        ("CP932", None, 87, "東京都 大阪府 京都府"),
        ("CP866", None, 101, "Москва Казань Тула"),
    ],
)
def test_encodings_of_a_dbf(encoding, declared, language, names):
    files = shapefile(names.split(), encoding)
    files["r.dbf"] = files["r.dbf"][:29] + bytes([language]) + files["r.dbf"][30:]
    del files["r.cpg"]
    files.update({"r.cpg": declared} if declared else {})
    assert [row["key"] for row in joined(zipped(files), names.split())] == names.split()


@pytest.mark.parametrize("part", ["r.shp", "r.dbf"])
def test_a_shapefile_that_is_cut_short(part):
    files = shapefile(KEYS)
    files[part] = files[part][:-50]
    assert "regions.zip: it is cut short" in refusal(*words_for(zipped(files)))


@pytest.mark.parametrize(
    "name", ["r.geojson", "r.geojsonl", "r.fgb", "r.gpkg", "r.gml", "r.shp.zip"]
)
def test_other_files_that_are_cut_short(name):
    whole = Path(convert(name, squares(KEYS))).read_bytes()
    Path(name).write_bytes(whole[: -5000 if name == "r.gpkg" else -100])
    message = refusal(*words_for(name))
    assert name in message and "cut short" in message


def with_ids(ids):
    collection = squares(ids)
    for feature in collection["features"]:
        feature["id"] = feature["properties"].pop("id")
    return collection


@pytest.mark.parametrize("ids", [[3, 1, 2], [0, 1, 2], [7, "b", 12345678901]])
def test_the_features_own_ids(ids):
    rows = joined(write("r.geojson", with_ids(ids)), ids)
    assert rows[0]["x"] < rows[1]["x"] < rows[2]["x"]


def test_ids_in_other_formats_and_none():
    lines = "\n".join(map(json.dumps, with_ids([3, 1, 2])["features"]))
    assert len(joined(write("r.geojsonl", lines))) == 3
    assert len(joined(convert("r.gpkg", with_ids([3, 1, 2]), "-preserve_fid"), join="fid")) == 3
    nameless = json.dumps(squares("abc")).replace('"id"', '"name"')
    assert 'no property "id"' in refusal(*words_for(write("r.geojson", nameless), "012"))


@pytest.mark.parametrize(
    "geometry",
    [
        {"type": "Polygon", "coordinates": [[[9.5, 50.5]] * 2]},
        {"type": "Polygon", "coordinates": [[[9.5, 50.5]] * 4]},
        {"type": "MultiPolygon", "coordinates": [[[[9, 50.5], [10, 50.5], [9, 50.5], [9, 50.5]]]]},
        {"type": "LineString", "coordinates": [[9, 50.5], [10, 50.5]]},
    ],
)
def test_a_collapsed_region_has_its_glyph_in_its_middle(geometry):
    collection = squares(KEYS)
    collection["features"][1]["geometry"] = geometry
    left, middle, right = joined(write("r.geojson", collection))
    assert middle["x"] == pytest.approx((left["x"] + right["x"]) / 2, abs=1)


def test_a_collapsed_region_in_topojson_and_one_without_a_shape():
    square = [[0, 10], [10, 0], [0, -10], [-10, 0]]
    topology = {
        "type": "Topology",
        "transform": {"scale": [0.1, 0.1], "translate": [8, 50]},
        "arcs": [[[0, 0], *square], [[14, 5], [2, 0]], [[20, 0], *square]],
        "objects": {"r": {"type": "GeometryCollection", "geometries": []}},
    }
    for key, arcs in zip(KEYS, ([0], [1, ~1], [2])):
        geometry = {"type": "Polygon", "id": key, "arcs": [arcs]}
        topology["objects"]["r"]["geometries"].append(geometry)
    left, middle, right = joined(write("r.json", topology))
    assert middle["x"] == pytest.approx((left["x"] + right["x"]) / 2, abs=1)
    collection = squares(KEYS)
    collection["features"][1]["geometry"] = None
    assert "no shape" in report(*words_for(write("r.geojson", collection)))["warnings"][0]


@pytest.mark.parametrize("crs", ["EPSG:4805", "EPSG:4807", "EPSG:4258"])
def test_other_geographic_systems(crs):
    """From Ferro, in grads from Paris, and as good as WGS 84."""

    def places(regions):
        table = write("t.csv", "lon,lat,v\n8.2,50.5,5\n10.5,50.2,5\n")
        result = report("map", table, "--regions", regions, "--lon", "lon", "--lat", "lat", *MAP)
        return [row[axis] for row in result["rows"] for axis in "xy"]

    converted = convert("r.gpkg", squares(KEYS), "-t_srs", crs)
    assert places(converted) == pytest.approx(places(convert("w.gpkg", squares(KEYS))), abs=0.2)


def test_a_faulty_part_is_named():
    collection = squares(KEYS)
    geometry = collection["features"][1]["geometry"]
    geometry.update(type="MultiPolygon", coordinates=[geometry["coordinates"], [[[9, "x"]]]])
    assert "a feature is faulty" in report(*words_for(write("r.json", collection)))["warnings"][0]


def test_nothing_is_left_beside_the_file():
    convert("r.gml", squares(KEYS), "-dsco", "XSISCHEMA=OFF")
    assert len(joined("r.gml")) == 3 and not Path("r.gfs").exists()


def test_the_files_of_a_shapefile_must_agree():
    fewer = shapefile(KEYS[1:])
    files = shapefile(KEYS)
    message = refusal(*words_for(zipped({**files, "r.dbf": fewer["r.dbf"]}, "a/")))
    assert "3 shapes but 2 records" in message
    assert ".prj is cut" in refusal(*words_for(zipped({**files, "r.prj": files["r.prj"][:40]})))
    metres = convert("m.gpkg", squares(KEYS), "-a_srs", "EPSG:25832")
    assert "look like degrees" in report(*words_for(metres))["warnings"][0]


def test_layers_of_one_name():
    files = {"old/" + name: content for name, content in shapefile(KEYS[:2]).items()}
    result = report(*words_for(zipped({**shapefile(KEYS), **files})), "--layer", "old/r")
    assert result["unmatched_rows"] == ["3"]
