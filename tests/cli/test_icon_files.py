"""Icon files as editors, web pages and GIS programs write them."""
import base64
import gzip
import os
import select
import socket
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from support import ROOT, disc, draw_shape, one_panel, pixels, psnr, refusal, run, write

RED, BLUE, GREEN, WHITE = (204, 51, 51), (34, 68, 102), (23, 107, 74), (255, 255, 255)
BOX = 'x="10" y="10" width="80" height="80"'


def svg(body, root='viewBox="0 0 100 100"', name="icon.svg"):
    return write(name, f'<svg xmlns="http://www.w3.org/2000/svg" {root}>{body}</svg>')


def traced(icon, *options):
    """The picture of the icon's curves, and the warnings."""
    warnings = run("trace", icon, *options, "-o", "traced.xml").stderr
    run("draw", "traced.xml", "-o", "drawn.png")
    return pixels("drawn.png"), warnings


def at(picture, x, y):
    """The pixel at these percentages of the width and the height."""
    return picture[picture.shape[0] * y // 100, picture.shape[1] * x // 100]


def shows(picture, color, x=50, y=50):
    return np.abs(at(picture, x, y) - (*color, 255)).max() <= 3


def span(picture):
    """How much of the longer side the drawing takes."""
    rows, columns = np.nonzero(picture[..., 3] > 128)
    return max(np.ptp(rows), np.ptp(columns)) / max(picture.shape[:2])


PAINTS = [
    "var(--tint, #c33)",
    "var(--a, var(--b, rgb(204, 51, 51)))",
    "oklch(56.01% 0.1916 25.73)",
    "oklab(0.5601 0.1726 0.0832)",
    "lab(47.37 60.17 38.72)",
    "hwb(0 20% 20%)",
    "hsl(0deg 60% 50%)",
    "rgb(204 51 51 / 100%)",
    "color(srgb 0.8 0.2 0.2)",
    "color-mix(in srgb, #f33, #933)",
    "light-dark(#c33, #fff)",
    "param(fill) #c33",
]


@pytest.mark.parametrize("paint", PAINTS)
@pytest.mark.parametrize(
    "form",
    [
        '<rect {box} fill="{paint}"/>',
        '<rect {box} style="stroke:none; fill: {paint}"/>',
        '<style>.body {{ fill: {paint} }}</style><rect class="body" {box}/>',
        '<path d="M10 50H90" stroke="{paint}" stroke-width="30"/>',
    ],
)
def test_paints(form, paint):
    picture, warnings = traced(svg(form.format(box=BOX, paint=paint)))
    assert shows(picture, RED) and not warnings


@pytest.mark.parametrize(
    "body",
    [
        '<style>:root{--c:#c33}</style><rect BOX fill="var(--c, blue)"/>',
        '<g style="--c:#c33"><rect BOX fill="var(--c)"/></g>',
        '<style>svg{--c:blue} .a{--c:#c33} rect{fill:var(--c)}</style><rect class="a" BOX/>',
        "<style><![CDATA[svg{--c:#c33} @media (prefers-color-scheme:dark){svg{--c:#fff}}]]></style>"
        '<rect BOX style="fill:var(--c)"/>',
        '<rect style="--r:204;--g:51" BOX fill="rgb(var(--r) var(--g) var(--g))"/>',
        '<symbol id="s"><rect BOX fill="var(--c, blue)"/></symbol><use href="#s" style="--c:#c33"/>',
        '<linearGradient id="g"><stop stop-color="var(--c, #c33)"/></linearGradient>'
        '<rect BOX fill="url(#g)"/>',
        '<rect style="--a:var(--b);--b:var(--a)" BOX fill="var(--a, #c33)"/>',
        '<rect BOX color="var(--c, #c33)" fill="currentColor"/>',
        '<rect BOX fill="param(fill) #c33" fill-opacity="param(fill-opacity)"'
        ' stroke="param(outline)" stroke-width="param(outline-width) 2"/>',
    ],
)
def test_variables_follow_the_cascade(body):
    picture, warnings = traced(svg(body.replace("BOX", BOX)))
    assert shows(picture, RED) and not warnings


def test_a_variable_without_a_value_is_named():
    picture, warnings = traced(svg(f'\n<rect {BOX} fill="none" stroke="var(--ink)"/>'))
    assert "icon.svg: line 2: var(--ink)" in warnings and "fallback" in warnings
    assert picture[..., 3].max() == 255


SYMBOLS = (
    f'<symbol id="box" viewBox="0 0 100 100"><rect {BOX} fill="#c33"/></symbol>'
    '<symbol id="dot" viewBox="-5 -5 10 10"><circle r="4" fill="#246"/></symbol>'
)


@pytest.mark.parametrize(
    "root", ["", 'style="display:none"', 'width="0" height="0"', 'viewBox="0 0 24 24"']
)
def test_symbols_are_listed_and_drawn(root):
    svg(f"<defs>{SYMBOLS}</defs>", root)
    message = refusal("trace", "icon.svg", "-o", "out.xml")
    assert "box, dot" in message and "icon.svg#box" in message
    assert "box, dot" in refusal("trace", "icon.svg#cat", "-o", "out.xml")
    for name, color in ("box", RED), ("dot", BLUE):
        picture, warnings = traced(f"icon.svg#{name}")
        assert shows(picture, color) and span(picture) == pytest.approx(0.8, abs=0.01)
        assert not warnings


def test_a_group_is_drawn_alone_and_fills_the_frame():
    svg(f'<rect {BOX}/><g fill="#c33"><g id="part"><circle cx="20" cy="20" r="5"/></g></g>')
    picture, _ = traced("icon.svg#part")
    assert shows(picture, RED) and at(picture, 5, 5)[3] == 0 and span(picture) > 0.9


def test_a_design_in_another_folder_finds_a_symbol():
    Path("work").mkdir()
    svg(SYMBOLS, name="work/set.svg")
    write("work/a.wavicon.json", one_panel({"type": "icon", "icon": "set.svg#dot"}))
    run("render", "work/a.wavicon.json", "-o", "out.png")
    assert (pixels("out.png") == (*BLUE, 255)).all(-1).sum() > 500


def test_a_hash_may_be_part_of_a_name():
    assert shows(traced(svg(f'<rect {BOX} fill="#c33"/>', name="no#1.svg"))[0], RED)
    assert "only an SVG" in refusal("trace", f"{draw_shape('a.png', disc, 64)}#x", "-o", "a.xml")


def linking(link):
    Path("icons/parts").mkdir(parents=True, exist_ok=True)
    for name in "beside.png", "parts/my part.jpg", "beside.webp", "../above.png":
        Image.new("RGB", (8, 8), RED).save(f"icons/{name}", quality=100)
    os.symlink("../above.png", "icons/shortcut.png")
    return svg(
        f'<rect {BOX} fill="#246"/><image xlink:href="{link}" x="30" y="30" width="40" height="40"/>',
        name="icons/icon.svg",
    )


@pytest.mark.parametrize("link", ["beside.png", "./parts/my%20part.jpg", "beside.webp"])
def test_pictures_in_the_icons_folder_are_drawn(link):
    picture, warnings = traced(linking(link))
    assert shows(picture, RED) and not warnings


@pytest.mark.parametrize(
    "link",
    ["../above.png", "{here}/above.png", "file://{here}/above.png", "shortcut.png", "no.png"],
)
def test_other_pictures_are_named_and_left_out(link):
    link = link.format(here=Path.cwd())
    picture, warnings = traced(linking(link))
    assert shows(picture, BLUE) and link in warnings and "embed" in warnings


def test_nothing_is_fetched():
    with socket.create_server(("127.0.0.1", 0)) as server:
        link = f"http://127.0.0.1:{server.getsockname()[1]}/beside.png"
        picture, warnings = traced(linking(link))
        assert shows(picture, BLUE) and link in warnings
        assert not select.select([server], [], [], 0)[0]


def test_an_embedded_webp_is_drawn():
    Image.new("RGB", (8, 8), RED).save("a.webp", lossless=True)
    code = base64.b64encode(Path("a.webp").read_bytes()).decode()
    assert shows(traced(svg(f'<image {BOX} href="data:image/webp;base64,{code}"/>'))[0], RED)


def test_a_drawing_outside_the_frame():
    icon = svg('<circle cx="50" cy="20" r="40" fill="#c33"/>')
    picture, warnings = traced(icon)
    assert shows(picture, RED, y=0) and "outside the frame" in warnings and "--crop" in warnings
    picture, warnings = traced(icon, "--crop")
    assert picture.shape[0] == pytest.approx(picture.shape[1], abs=2) and not warnings
    assert (picture[..., 3] / 255).mean() == pytest.approx(np.pi / 4 / 1.04**2, abs=0.015)


def test_what_is_clipped_or_unpainted_is_not_missed():
    icon = svg(
        f'<clipPath id="c"><rect {BOX}/></clipPath><circle r="300" clip-path="url(#c)"/>'
        '<path d="M-50-50h200v200h-200z" fill="none"/>'
    )
    assert not traced(icon)[1]


@pytest.mark.parametrize("kind", ["svg", "png", "jpg"])
def test_a_speck_on_a_page(kind):
    page = 'width="210mm" height="297mm" viewBox="0 0 210 297"'
    svg('<circle cx="40" cy="60" r="9" fill="#c33"/>', page)
    sheet = Image.new("RGBA", (600, 800), (*WHITE, 0))
    sheet.alpha_composite(Image.open(draw_shape("dot.png", disc, 120, RED)), (50, 90))
    sheet.save("icon.png")
    sheet.convert("RGB").save("icon.jpg", quality=95)
    picture, warnings = traced(f"icon.{kind}")
    assert span(picture) < 0.15 and "--crop" in warnings
    picture, warnings = traced(f"icon.{kind}", "--crop")
    assert span(picture) > 0.9 and shows(picture, RED) and not warnings


def test_an_svg_keeps_its_field():
    picture, warnings = traced(
        svg('<rect width="100" height="100" fill="#176b4a"/><circle cx="50" cy="50" r="25"/>')
    )
    assert shows(picture, GREEN, 5, 5) and not warnings


def test_a_white_page_in_an_svg_can_be_removed():
    icon = svg('<rect width="100" height="100" fill="#fff"/><circle cx="50" cy="50" r="35"/>')
    picture, warnings = traced(icon)
    assert shows(picture, WHITE, 5, 5) and "--background border" in warnings
    picture, warnings = traced(icon, "--background", "border")
    assert at(picture, 5, 5)[3] == 0 and not warnings


def opaque(name, inside, field):
    shape = Image.open(draw_shape("shape.png", inside, 200, RED))
    Image.alpha_composite(Image.new("RGBA", shape.size, field), shape).convert("RGB").save(
        name, quality=90
    )
    return name


def test_a_coloured_background_is_named_and_can_be_kept():
    picture, warnings = traced(opaque("flag.png", disc, GREEN))
    assert at(picture, 3, 3)[3] == 0 and "#176b4a" in warnings and "--background keep" in warnings
    picture, warnings = traced("flag.png", "--background", "keep")
    assert shows(picture, GREEN, 3, 3) and shows(picture, RED) and not warnings
    assert not traced(opaque("plain.png", disc, WHITE))[1]


@pytest.mark.parametrize("name", ["sign.png", "sign.jpg"])
def test_background_inside_the_icon(name):
    opaque(name, lambda x, y: disc(x, y) & ~((abs(x) < 0.5) & (abs(y) < 0.15)), WHITE)
    picture, warnings = traced(name)
    assert at(picture, 50, 50)[3] == 0 and "--background border" in warnings
    picture, warnings = traced(name, "--background", "border")
    assert shows(picture, WHITE) and at(picture, 3, 3)[3] == 0 and not warnings


@pytest.mark.parametrize(
    "options, least", [({"lossless": True}, 45), ({"quality": 80}, 38), ({"save_all": True}, 38)]
)
def test_webp(options, least):
    original = Image.open(draw_shape("icon.png", disc, 200, RED))
    original.save(
        "icon.webp", append_images=[original.rotate(90).point(lambda v: v // 2)], **options
    )
    picture, warnings = traced("icon.webp")
    assert psnr(picture, pixels("icon.png")) > least and not warnings


def test_a_cut_webp_is_refused():
    Image.open(draw_shape("icon.png", disc, 200, RED)).save("icon.webp")
    Path("cut.webp").write_bytes(Path("icon.webp").read_bytes()[:200])
    assert "cut.webp: the WebP is damaged" in refusal("trace", "cut.webp", "-o", "out.xml")


@pytest.mark.parametrize(
    "encode",
    [
        lambda text: gzip.compress(text.encode()),
        lambda text: text.encode("utf-16"),
        lambda text: b'\n<?xml version="1.0" encoding="ISO-8859-1"?>' + text.encode("latin-1"),
        lambda text: text.encode("utf-8-sig"),
    ],
)
def test_encodings(encode):
    text = (
        f'<svg viewBox="0 0 100 100"><title>Häuser</title><rect {BOX} fill="var(--c,#c33)"/></svg>'
    )
    Path("icon.svg").write_bytes(encode(text))
    assert shows(traced("icon.svg")[0], RED)


def test_a_misspelt_icon_names_the_nearest():
    assert "an icon named hospital" in refusal("trace", "hospitl", "-o", "out.xml")


def reading_warnings(icons):
    """Those that start with the file's name; the others are about the waves."""
    calls = [(icon, run("glyph", icon, "--pixels", 32, "-o", "out.png").stderr) for icon in icons]
    return [text for icon, text in calls if str(icon) in text]


@pytest.mark.slow
def test_built_in_icons_raise_no_warning():
    assert not reading_warnings(ROOT.glob("icons/*.svg"))


@pytest.mark.slow
def test_corpus_icons_raise_no_warning(corpus):
    assert not reading_warnings(corpus.glob("icons/*.[ps][nv]g"))


@pytest.mark.parametrize(
    "command",
    [
        ("glyph", "icon.png", "--size", 30, "--dpi", 192),
        ("sheet", "table.csv", "--icon", "icon.png", "--encode", "amplitude=value", "--size", 30),
    ],
)
def test_glyphs_and_pages_crop_and_keep_backgrounds(command):
    def area(color, *options):
        run(*command, *options, "-o", "out.png")
        return (pixels("out.png") == (*color, 255)).all(-1).sum()

    write("table.csv", "name,value\na,1\nb,2\nc,3\n")
    opaque("icon.png", lambda x, y: np.hypot(x, y) < 0.3, GREEN)
    assert area(RED, "--crop") > 8 * area(RED) > 0
    assert area(GREEN, "--background", "keep") > 10000 and area(GREEN) == 0
