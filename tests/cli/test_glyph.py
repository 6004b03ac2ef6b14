import json
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from scipy import ndimage

from readback import read_back, sample
from support import disc, draw_shape, pixels, psnr, refusal, report, run, write

SCALE = 512 / 54.8  # pixels a millimetre: 50 mm and the default padding


def radii(alpha, count=7200):
    """The outline's distance from the picture's centre, all round."""
    angles = np.arange(count) * 2 * np.pi / count
    steps = np.arange(150, 230, 0.1)
    rays = np.stack([np.outer(np.cos(angles), steps), np.outer(np.sin(angles), steps)], -1)
    return 150 + 0.1 * sample(alpha / 255, rays + 255.5).sum(1) - 0.05


@pytest.mark.parametrize("backend", ["cpu", "gl"])
@pytest.mark.parametrize("shape, tolerance", [("sine", 0.5), ("square", 0.5), ("sawtooth", 1.5)])
def test_waves_on_a_disc(shape, tolerance, backend):
    run(
        "glyph",
        draw_shape("disc.png", disc),
        "--shape",
        shape,
        "--amplitude",
        1,
        "--period",
        5,
        "--backend",
        backend,
        "-o",
        "out.png",
    )
    wave = radii(pixels("out.png")[..., 3]) - 20 * SCALE
    periods = round(2 * np.pi * 20 / 5)
    assert np.abs(np.fft.rfft(wave))[1:].argmax() + 1 == periods
    each = wave.reshape(periods, -1)
    assert np.abs(each.max(1) - SCALE).max() < tolerance
    assert np.abs(each.min(1) + SCALE).max() < tolerance
    # Even, and without a seam: every period is like the mean one.
    assert np.abs(each - each.mean(0)).mean(1).max() < 0.25


def test_dashes_margin_and_inner_colour():
    run(
        "glyph",
        draw_shape("disc.png", disc),
        "--color-amplitude",
        0.85,
        "--color-period",
        12,
        "--margin",
        3,
        "--inner-color",
        "#ff8000",
        "-o",
        "out.png",
    )
    picture = pixels("out.png")
    angles = np.arange(3600) * np.pi / 1800
    ring = sample(
        picture[..., 0], np.c_[np.cos(angles), np.sin(angles)] * (20 * SCALE - 1.5) + 255.5
    )
    assert np.abs(np.fft.rfft(ring))[1:].argmax() + 1 == 10
    assert 205 < ring.max() <= 217 and ring.min() < 12
    distance = np.hypot(*np.meshgrid(np.arange(512) - 255.5, np.arange(512) - 255.5)) / SCALE
    assert (picture[distance < 16.8] == (255, 128, 0, 255)).all()
    margin = picture[(distance > 17.2) & (distance < 19.8)]
    assert (margin[:, 0] == margin[:, 2]).all() and (margin[:, 3] == 255).all()
    assert (picture[distance > 20.2][:, 3] == 0).all()


def test_print_size_and_one_canvas_for_a_family():
    for level in 1, 4:
        run("glyph", "heart", "--level", f"amplitude={level}", "--dpi", 300, "-o", "out.png")
        assert Image.open("out.png").size == (647, 647)
        assert Image.open("out.png").info["dpi"][0] == pytest.approx(300, abs=0.2)


def test_levels():
    keys = "amplitude", "period", "color_amplitude", "color_period"
    large, small = (json.loads(run("levels", "--size", size, "--json").stdout) for size in (50, 16))
    assert [len(large[key]) for key in keys] == [4, 5, 4, 4]
    assert [len(small[key]) for key in keys] == [3, 3, 4, 3]
    assert large["period"] == pytest.approx([5.10, 3.54, 2.49, 1.60, 0.80], abs=0.006)
    assert small["color_period"] == pytest.approx([5.2, 4.2, 3.29], abs=0.006)


def test_partner_takes_its_middle_level_and_zero_is_off():
    assert report("glyph", "heart", "--period", 3, "-o", "a.png")["asked"]["amplitude"] == 0.8333
    run("glyph", "heart", "--period", 3, "--amplitude", 0, "-o", "a.png")
    run("glyph", "heart", "-o", "b.png")
    assert Path("a.png").read_bytes() == Path("b.png").read_bytes()


def test_thin_strokes_keep_the_wave_and_stay_whole():
    ring = draw_shape("ring.png", lambda x, y: np.abs(np.hypot(x, y) - 0.7) < 0.015)
    result = report("glyph", ring, "--amplitude", 1.2, "--period", 3, "-o", "out.png")
    assert result["delivered"]["amplitude"] > 1.1 and result["delivered"]["wave_share"] > 0.9
    alpha = pixels("out.png")[..., 3]
    assert ndimage.label(alpha > 127)[1] == 1 and ndimage.label(alpha <= 127)[1] == 2


def test_warnings_name_a_remedy():
    assert "--dpi" in run("glyph", "heart", "--period", 0.8, "--pixels", 64, "-o", "a.png").stderr
    grille = draw_shape(
        "grille.png", lambda x, y: (np.sin(120 * x) > 0) & (np.abs(x) < 0.9) & (np.abs(y) < 0.9)
    )
    assert "would look alike" in run("glyph", grille, "--amplitude", 1.2, "-o", "a.png").stderr


@pytest.mark.parametrize(
    "options, has_image",
    [
        (["--amplitude", 1], False),
        (["--amplitude", 1, "--inner-color", "gold"], False),
        (["--shape", "square", "--color-period", 9, "--margin", 2], True),
    ],
)
@pytest.mark.parametrize("icon", ["pepper", "hospital"])
def test_vector_output_shows_the_same(icon, options, has_image):
    for extension in "png", "svg", "pdf":
        run("glyph", icon, *options, "-o", f"out.{extension}")
    assert ("<image" in Path("out.svg").read_text()) == has_image
    subprocess.run(
        "rsvg-convert -w 512 -h 512 out.svg -o svg.png && pdftocairo -png -singlefile"
        " -scale-to 2048 out.pdf pdf",
        shell=True,
        check=True,
    )
    Image.open("pdf.png").reduce(4).save("pdf.png")
    assert psnr(pixels("out.png"), pixels("svg.png")) > 38
    assert psnr(pixels("out.png"), pixels("pdf.png")) > 33


def test_curve_output_draws_the_same():
    options = (
        "glyph",
        "pepper",
        "--level",
        "amplitude=3",
        "--level",
        "color-frequency=2",
        "--margin",
        2,
    )
    run(*options, "-o", "direct.png")
    run(*options, "-o", "curves.xml")
    run("draw", "curves.xml", "-o", "drawn.png")
    assert psnr(pixels("direct.png"), pixels("drawn.png")) > 50


@pytest.mark.parametrize(
    "words, status, said",
    [
        (["missing.png"], 1, "missing.png: cannot read"),
        (["broken.png"], 1, "broken.png"),
        (["blank.png"], 1, "transparent"),
        (["viruss"], 1, "built-in icons are"),
        (["heart", "--size", "nan"], 2, "--size"),
        (["heart", "--amplitude", -1], 2, "--amplitude"),
        (["heart", "--period", "1e-9"], 2, "--period"),
        (["heart", "--period", "1e-4"], 1, "too short"),
        (["heart", "--level", "amplitude=9"], 2, "has 4 levels"),
        (["heart", "--pixels", 99999], 2, "16384"),
        (["heart", "--pixels", 16000], 1, "limit"),
        (["heart", "--ampltude", 1], 2, "--amplitude?"),
        (["heart", "--inner-color", "blu"], 2, "colour"),
    ],
)
def test_errors_leave_the_old_output(words, status, said):
    Image.new("RGBA", (9, 9)).save("blank.png")
    Path("broken.png").write_bytes(Path("blank.png").read_bytes()[:40])
    write("out.png", "old")
    assert said in refusal("glyph", *words, "-o", "out.png", status=status)
    assert Path("out.png").read_text() == "old" and not list(Path().glob(".wavicon*"))


@pytest.mark.parametrize(
    "env", [{"__EGL_VENDOR_LIBRARY_FILENAMES": "/nowhere"}, {"MESA_GL_VERSION_OVERRIDE": "3.3"}]
)
def test_without_opengl_43(env):
    assert "--backend cpu" in refusal("glyph", "heart", "--backend", "gl", "-o", "a.png", env=env)
    assert "backend cpu" in run("glyph", "heart", "--verbose", "-o", "a.png", env=env).stderr


@pytest.mark.slow
@pytest.mark.parametrize("dashes", [False, True])
def test_levels_can_be_read_back(corpus, dashes):
    icons = sorted(corpus.glob("icons/*.png"))
    assert read_back(icons, 50, ("--pixels", 512), dashes, ".")[2] >= 0.9
