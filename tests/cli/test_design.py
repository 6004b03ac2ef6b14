"""Design files: the schema, the gallery, composite geometry, and the edit operations."""
import json
from pathlib import Path

import jsonschema
import numpy as np
import pytest
from scipy import ndimage

from support import ROOT, levels_of, one_panel, pixels, refusal, report, run, write

SCHEMA = jsonschema.Draft202012Validator(
    json.loads((ROOT / "assets/design.schema.json").read_text())
)
GALLERY = sorted((ROOT / "assets/examples").glob("*.wavicon.json"))
RED, BLUE = (255, 0, 0), (0, 0, 255)


def draw(glyph, rows=None):
    """At 10 pixels a millimetre."""
    run(
        "render", write("d.json", one_panel(glyph, rows, legend=False)), "--dpi", 254, "-o", "d.png"
    )
    return pixels("d.png")


def where(picture, color):
    return np.abs(picture[..., :3] - color).max(-1) < 128


def boxes(picture, color):
    """Left, top, right and bottom of each patch of a colour, in millimetres, from the left."""
    found = ndimage.find_objects(ndimage.label(where(picture, color))[0])
    return np.array(sorted((x.start, y.start, x.stop, y.stop) for y, x in found)) / 10


def square(name, fill="red", **more):
    return {"type": "rectangle", "id": name, "size": 10, "fill": fill, **more}


@pytest.mark.parametrize("path", GALLERY, ids=lambda path: path.name)
def test_the_gallery_validates_and_renders_the_same_twice(path):
    SCHEMA.validate(json.loads(path.read_text()))
    for name, threads in ("a.png", 1), ("b.png", 2):
        run("render", path, "--dpi", 60, "--threads", threads, "-o", name)
    assert np.array_equal(pixels("a.png"), pixels("b.png")) and pixels("a.png").std() > 5


def test_version_1_design():
    result = report("render", ROOT / "tests/formats/design-1.wavicon.json", "-o", "out.png")
    assert levels_of(result, "amplitude") == [1, 2, 3]


def test_bar_heights():
    height = {"field": "v", "scale": {"type": "linear", "domain": [0, 10]}, "range": [0, 40]}
    bar = {"type": "rectangle", "anchor": "bottom", "width": 4, "height": height, "fill": "red"}
    found = boxes(
        draw(
            {"type": "repeat", "rows": True, "step": 7, "child": bar},
            [{"v": 2}, {"v": 10}, {"v": 5.5}],
        ),
        RED,
    )
    assert found[:, 3] - found[:, 1] == pytest.approx([8, 40, 22], abs=0.15)
    assert np.diff(found[:, 0]) == pytest.approx([7, 7], abs=0.15) and np.ptp(found[:, 3]) == 0


def test_arc_angles():
    arc = {
        "type": "arc",
        "radius": 20,
        "inner-radius": 10,
        "start": 30,
        "angle": 100,
        "fill": "red",
    }
    picture = draw(
        {"type": "group", "children": [arc, {"type": "circle", "size": 2, "fill": "blue"}]}
    )
    y, x = (
        np.array(np.nonzero(where(picture, RED)))
        - np.mean(np.nonzero(where(picture, BLUE)), 1)[:, None]
    )
    angles = np.degrees(np.arctan2(x, -y))
    assert (angles.min(), angles.max()) == pytest.approx((30, 130), abs=0.6)
    assert len(x) / 100 == pytest.approx(np.pi * 300 * 100 / 360, rel=0.01)


def test_anchors_and_offsets():
    tie = {"node": "b", "anchor": "bottom-left", "to": "a", "at": "top-right", "offset": [2, 3]}
    picture = draw({"type": "group", "children": [square("a"), square("b", "blue")], "ties": [tie]})
    assert boxes(picture, BLUE)[0] - boxes(picture, RED)[0] == pytest.approx(
        [12, -13, 12, -13], abs=0.15
    )


@pytest.mark.parametrize("kind, area", [("union", 175), ("intersection", 25), ("cut-out", 75)])
def test_boolean_filters(kind, area):
    group = {
        "type": "group",
        "children": [square("a"), square("b", x=5, y=5)],
        "filters": [{"type": kind}],
    }
    assert where(draw(group), RED).sum() / 100 == pytest.approx(area, abs=3)


def nested(depth, count):
    return (
        {"type": "repeat", "count": count, "child": nested(depth - 1, count)}
        if depth
        else square("a")
    )


def tied(*pairs):
    return {
        "type": "group",
        "children": [square(name) for name in ("ant", "bee", "cow")],
        "ties": [{"node": node, "to": to} for node, to in pairs],
    }


@pytest.mark.parametrize(
    "glyph, said",
    [
        ({"type": "circle", "sise": 3}, ["panels[0].glyph", "size"]),
        ({"type": "circel"}, ["panels[0].glyph", "circle"]),
        ({"type": "circle", "size": {"field": "hieght"}}, ["hieght", "height"]),
        (tied(("ant", "bee"), ("bee", "ant")), ["ant", "bee"]),
        (tied(("ant", "bee"), ("ant", "cow")), ["ant", "bee", "cow"]),
        (nested(40, 1), ["32"]),
        (nested(4, 1000), ["marks"]),
    ],
)
def test_errors(glyph, said):
    message = refusal("render", write("d.json", one_panel(glyph, [{"height": 1}])), "-o", "out.png")
    assert all(word in message for word in ["d.json", *said]) and not Path("out.png").exists()


@pytest.mark.parametrize("after", [{"type": "linear"}, {"type": "quantize", "classes": 2}])
def test_a_chain_on_a_column_without_values(after):
    glyph = {"type": "circle", "opacity": {"field": "v", "scale": [{"type": "ordinal"}, after]}}
    design = write("d.json", one_panel(glyph, [{"n": "a", "v": None}], "sheet"))
    legend = report("render", design, "-o", "d.png")["legends"][0]
    assert [entry["label"] for entry in legend["entries"]] == ["no data"]


def test_json_nested_very_deeply():
    assert "d.json" in refusal("render", write("d.json", "[" * 200000), "-o", "out.png")


def test_operations_apply_all_or_not_at_all():
    operations = [
        {"op": "create-mark", "id": "dot", "type": "circle", "params": {"size": 2}},
        {"op": "create-mark", "id": "hub", "type": "star", "params": {"fill": "blue", "size": 4}},
        {
            "op": "create-repeat",
            "id": "ring",
            "target": "dot",
            "params": {"count": 7, "path": "ring", "radius": 12},
        },
        {"op": "create-group", "id": "all", "members": ["ring", "hub"]},
        {"op": "modify", "target": "dot", "params": {"fill": "red"}},
        {"op": "encode", "target": "hub", "parameter": "rotation", "field": "v"},
    ]
    run(
        "edit",
        "d.json",
        "--new",
        "--data",
        write("t.csv", "v\n3\n"),
        "--ops",
        json.dumps(operations),
    )
    run("render", "d.json", "-o", "d.png")
    assert len(boxes(pixels("d.png"), RED)) == 7
    before = Path("d.json").read_text()
    for bad in {"op": "modify", "target": "nobody", "params": {}}, {**operations[5], "field": "w"}:
        refusal(
            "edit", "d.json", "--ops", json.dumps([{**operations[4], "params": {"size": 9}}, bad])
        )
        assert Path("d.json").read_text() == before


def test_versions():
    design = one_panel(square("a"))
    run("render", write("d.json", {**design, "wavicon": 1.0}), "-o", "out.png")
    assert "upgrade" in refusal(
        "render", write("d.json", {**design, "wavicon": 2}), "-o", "out.png"
    )
