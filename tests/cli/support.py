"""Runs the program as a user would, and reads what it wrote."""
import json
import os
import subprocess
from pathlib import Path

import numpy as np
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("WAVICON", ROOT / "build/wavicon")).resolve()
CORPUS = Path(os.environ["WAVICON_CORPUS"]).resolve() if os.environ.get("WAVICON_CORPUS") else None
STATES = ROOT / "assets/demo/covid-2021-11-30.csv"
OUTLINES = ROOT / "assets/demo/germany-states.geojson"
Image.MAX_IMAGE_PIXELS = None


def run(*words, status=0, env=None, **options):
    result = subprocess.run(
        [PROGRAM, *map(str, words)],
        capture_output=True,
        text=True,
        errors="replace",
        timeout=300,
        env={**os.environ, "WAVICON_GL_DEBUG": "1", **(env or {})},
        **options
    )
    assert result.returncode == status, result.stderr
    return result


def between_program_and_driver(**settings):
    """The environment that preloads tests/gl/faults.c, with its settings."""
    return {"LD_PRELOAD": str(PROGRAM.parent / "tests/gl/libgl_faults.so"), **settings}


def report(*words, **options):
    return json.loads(run(*words, "--report", "-", **options).stdout)


def refusal(*words, status=1, **options):
    """The error message of a call that must fail."""
    lines = run(*words, status=status, **options).stderr.splitlines()
    assert lines[-1].startswith("wavicon: error: ")
    return lines[-1]


def pixels(path):
    return np.asarray(Image.open(path).convert("RGBA"), dtype=float)


def over_white(rgba):
    alpha = rgba[..., 3:] / 255
    return rgba[..., :3] * alpha + 255 * (1 - alpha)


def psnr(first, second):
    error = np.mean((over_white(first) - over_white(second)) ** 2)
    return 10 * np.log10(255**2 / max(error, 1e-9))


def write(path, text):
    Path(path).write_text(text if isinstance(text, str) else json.dumps(text))
    return path


def draw_shape(path, inside, size=512, color=(0, 0, 0), fineness=4):
    """Saves the shape that inside(x, y) describes on the square from -1 to 1, anti-aliased."""
    steps = (np.arange(size * fineness) + 0.5) / (size * fineness) * 2 - 1
    cover = inside(*np.meshgrid(steps, steps)).reshape(size, fineness, size, fineness)
    picture = np.zeros((size, size, 4), np.uint8)
    picture[..., :3] = color
    picture[..., 3] = np.round(255 * cover.mean((1, 3)))
    Image.fromarray(picture).save(path)
    return path


def disc(x, y):
    return np.hypot(x, y) < 0.8


def round_trip(icon, folder="."):
    """The picture that trace and then draw give, and the number of segments between them."""
    curves, picture = Path(folder, "traced.xml"), Path(folder, "drawn.png")
    run("trace", icon, "-o", curves)
    run("draw", curves, "-o", picture)
    text = curves.read_text()
    return pixels(picture), (text.count("<control_point ") - text.count("<curve ")) // 3


def squares(keys, across=4):
    """GeoJSON with a square of one degree for each key."""

    def square(index, key):
        x, y = 8 + index % across, 50 - index // across
        ring = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1], [x, y]]
        return {
            "type": "Feature",
            "properties": {"id": key},
            "geometry": {"type": "Polygon", "coordinates": [ring]},
        }

    return {"type": "FeatureCollection", "features": [square(*pair) for pair in enumerate(keys)]}


def levels_of(result, channel):
    return [row["levels"][channel] for row in result["rows"]]


def one_panel(glyph, rows=None, layout="single", **panel):
    data = {"data": {"rows": rows}} if rows else {}
    layout = layout if isinstance(layout, dict) else {"type": layout}
    return {"wavicon": 1, **data, "panels": [{"layout": layout, "glyph": glyph, **panel}]}


# A sheet of the columns name and v, whose values 5, 15 and 25 get the levels 1, 2 and 3.
SMALL_SHEET = "--icon", "heart", "--dpi", 30, "--encode", "amplitude=v:10,20", "-o", "out.svg"
CLEAN = [("A", 1), ("B", 2), ("C", 3)]


def read_sheet(table, *options, label="name"):
    """Each row's label and level, and the warnings about the table as one text."""
    result = report("sheet", table, *SMALL_SHEET, "--label", label, *options)
    rows = [(row["label"], row["levels"]["amplitude"]) for row in result["rows"]]
    return rows, "\n".join(line for line in result["warnings"] if "font" not in line)


def labels_of(table, column, *options):
    return [label for label, _ in read_sheet(table, *options, label=column)[0]]
