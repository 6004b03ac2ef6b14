"""SVG drawings as designs, against librsvg's picture of them."""
import json
import subprocess
from pathlib import Path

import pytest

from support import pixels, psnr, refusal, run, write

PETAL = '<path d="M100 90C88 70 90 40 100 20C110 40 112 70 100 90Z" fill="#d6457a" transform="rotate({} 100 100)"/>'
DRAWINGS = {
    "flower": "".join(PETAL.format(30 * i) for i in range(12))
    + '<circle cx="100" cy="100" r="14" fill="gold"/>',
    "row": "".join(
        f'<rect x="{10 + 30 * i}" y="60" width="20" height="70" rx="4" fill="teal"/>'
        for i in range(6)
    ),
    "rings": "".join(
        f'<circle cx="100" cy="100" r="{90 * 0.7 ** i}" fill="navy" opacity=".3"/>'
        for i in range(5)
    ),
    "inkscape": '<defs><linearGradient id="a"><stop stop-color="#f80"/><stop offset="1" stop-color="#08f"/>'
    '</linearGradient></defs><g transform="matrix(.9 .1 -.2 .9 30 0)" style="stroke:#222;stroke-width:3">'
    '<ellipse id="e" cx="70" cy="60" rx="50" ry="25" style="fill:url(#a)"/><use href="#e" y="70"/>'
    '<path d="m10 170 h40 a20 15 0 0 1 40 0 q20 20 40 0 t30 0" fill="none"/></g>',
}


def imported(body):
    write(
        "d.svg",
        f'<svg xmlns="http://www.w3.org/2000/svg" width="200" height="200" viewBox="0 0 200 200">{body}</svg>',
    )
    return run("import", "d.svg", "-o", "d.json")


def assert_looks_like_the_drawing(drawing):
    run("render", "d.json", "-o", "ours.png")
    ours = pixels("ours.png")
    size = "-w", str(ours.shape[1]), "-h", str(ours.shape[0])
    subprocess.run(["rsvg-convert", *size, drawing, "-o", "theirs.png"], check=True)
    assert psnr(ours, pixels("theirs.png")) >= 35


@pytest.mark.parametrize(
    "name, copies", [("flower", 12), ("row", 6), ("rings", 5), ("inkscape", 0)]
)
def test_drawings(name, copies):
    imported(DRAWINGS[name])
    assert_looks_like_the_drawing("d.svg")
    if copies:
        text = json.dumps(json.loads(Path("d.json").read_text()))
        assert text.count('"type": "repeat"') == 1 and f'"count": {copies}' in text


@pytest.mark.slow
def test_the_flat_icons_of_the_corpus(corpus):
    for drawing in corpus.glob("icons/flat-*.svg"):
        if not run("import", drawing, "-o", "d.json").stderr:
            assert_looks_like_the_drawing(drawing)


def test_it_names_what_it_leaves_out():
    assert "mask" in imported('<mask id="m"/><rect width="50" height="50" mask="url(#m)"/>').stderr
    assert "line 1" in refusal("import", write("bad.svg", "<svg><g></svg>"))
