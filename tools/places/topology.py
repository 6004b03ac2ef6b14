"""TopoJSON to shapes, and back with each shared border simplified once."""
from collections import defaultdict
from itertools import accumulate
from typing import Any

from shapely.geometry import LineString

Point = tuple[float, float]
Polygon = list[list[Point]]
Shapes = dict[str, list[Polygon]]
Arc = tuple[Point, ...]

FINE_SHARE = 1 / 16  # of an arc's length: the most that it moves, so that small places keep a shape


def read(topology: Any, layer: str) -> list[tuple[str, str, list[Polygon]]]:
    """Each geometry's id, name and polygons."""
    (scale_x, scale_y), (x, y) = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = [
        [
            (x + scale_x * across, y + scale_y * up)
            for across, up in zip(*map(accumulate, zip(*arc)))
        ]
        for arc in topology["arcs"]
    ]

    def ring(numbers: list[int]) -> list[Point]:
        points: list[Point] = []
        for number in numbers:
            for lon, lat in (arcs[number] if number >= 0 else arcs[~number][::-1])[bool(points) :]:
                turns = round((points[-1][0] - lon) / 360) if points else 0
                points.append((lon + 360 * turns, lat))
        return points

    return [
        (
            own.get("id", ""),
            own["properties"]["name"],
            [
                [ring(numbers) for numbers in polygon]
                for polygon in ([own["arcs"]] if own["type"] == "Polygon" else own["arcs"])
            ],
        )
        for own in topology["objects"][layer]["geometries"]
    ]


class Builder:
    def __init__(self, layers: dict[str, Shapes], step: float) -> None:
        self.step = step
        self.arcs: dict[Arc, int] = {}
        self.neighbours: dict[Point, set[Point]] = defaultdict(set)
        for shapes in layers.values():
            for ring in (ring for own in shapes.values() for polygon in own for ring in polygon):
                points = self.on_grid(ring)
                for a, b in zip(points, points[1:]):
                    self.neighbours[a].add(b)
                    self.neighbours[b].add(a)

    def on_grid(self, ring: list[Point]) -> list[Point]:
        points: list[Point] = [(round(x / self.step), round(y / self.step)) for x, y in ring]
        return [own for i, own in enumerate(points) if i == 0 or own != points[i - 1]]

    def number_of(self, arc: Arc) -> int:
        if arc[::-1] in self.arcs:
            return ~self.arcs[arc[::-1]]
        return self.arcs.setdefault(arc, len(self.arcs))

    def cut(self, ring: list[Point]) -> list[int]:
        points = self.on_grid(ring)
        if len(points) < 4 or points[0] != points[-1]:  # it has collapsed, or runs round a pole
            return [self.number_of(tuple(points))]
        points.pop()
        cuts = [i for i, own in enumerate(points) if len(self.neighbours[own]) > 2]
        cuts = cuts or [points.index(min(points))]
        ends = cuts[1:] + [cuts[0] + len(points)]
        return [self.number_of(tuple((points * 2)[a : b + 1])) for a, b in zip(cuts, ends)]

    def steps_of(self, arc: Arc, tolerance: float) -> list[list[int]]:
        if len(arc) > 2:
            line = LineString(arc)
            arc = tuple(line.simplify(min(tolerance / self.step, FINE_SHARE * line.length)).coords)
        return [[int(b[0] - a[0]), int(b[1] - a[1])] for a, b in zip(((0, 0), *arc), arc)]


def build(layers: dict[str, Shapes], step: float, tolerance: float) -> dict[str, Any]:
    """Lengths are degrees. The layer "borders" gets the lines between the first layer's shapes."""
    builder = Builder(layers, step)
    objects: dict[str, Any] = {}
    for name, shapes in layers.items():
        geometries = [
            {
                "type": "MultiPolygon",
                "id": key,
                "arcs": [[builder.cut(ring) for ring in polygon] for polygon in shapes[key]],
            }
            for key in sorted(shapes)
        ]
        objects[name] = {"type": "GeometryCollection", "geometries": geometries}
    first = objects[next(iter(layers))]["geometries"]
    used = {n for own in first for polygon in own["arcs"] for ring in polygon for n in ring}
    shared = [[number] for number in sorted(used) if number >= 0 and ~number in used]
    objects["borders"] = {"type": "MultiLineString", "arcs": shared}
    return {
        "type": "Topology",
        "transform": {"scale": [step, step], "translate": [0, 0]},
        "objects": objects,
        "arcs": [builder.steps_of(arc, tolerance) for arc in builder.arcs],
    }
