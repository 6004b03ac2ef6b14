import resource

import numpy as np
import pytest

from support import ROOT, pixels, refusal, run, write

RED, BLUE = 'R="0" G="0" B="255"', 'R="255" G="0" B="0"'  # the format swaps them


def curve(points, left=RED, right=BLUE, blur=0):
    controls = "".join(f'<control_point x="{row}" y="{column}"/>' for row, column in points)
    return (
        f"<curve><control_points_set>{controls}</control_points_set>"
        f'<left_colors_set><left_color globalID="0" {left}/></left_colors_set>'
        f'<right_colors_set><right_color globalID="0" {right}/></right_colors_set>'
        f'<blur_points_set><best_scale globalID="0" value="{blur}"/></blur_points_set></curve>'
    )


def scene(*curves):
    return write(
        "in.xml", f'<curve_set image_width="64" image_height="48">{"".join(curves)}</curve_set>'
    )


DOWNWARD = [(-8, 32), (10, 32), (30, 32), (60, 32)]


def test_axes_sides_and_channels():
    run("draw", scene(curve(DOWNWARD)), "-o", "out.png")
    picture = pixels("out.png")
    assert picture.shape == (48, 64, 4)
    assert (picture[:, 32:] == (255, 0, 0, 255)).all() and (
        picture[:, :32] == (0, 0, 255, 255)
    ).all()


def test_blur_is_a_gaussian_that_scales():
    run("draw", scene(curve(DOWNWARD, blur=3)), "--pixels", 256, "-o", "out.png")
    slope = np.diff(pixels("out.png")[96, :, 0]) / 255
    assert np.sqrt((slope * (np.arange(255) - 127) ** 2).sum()) == pytest.approx(12, rel=0.06)
    run("draw", "in.xml", "--no-blur", "-o", "out.png")
    assert np.diff(pixels("out.png")[24, :, 0]).max() == 255


@pytest.mark.parametrize("backend", ["cpu", "gl"])
@pytest.mark.parametrize(
    "curves, alpha",
    [
        ([], 0),
        ([curve([(5, 5)] * 4)], 0),
        ([curve(DOWNWARD)] * 3, 255),
        ([curve([])], 0),
        ([curve([(1e7, 1e7), (2e7, 0), (3e7, 5), (4e7, 1)]), curve(DOWNWARD)], 255),
        ([curve([(-1e9, 32), (10, 32), (30, 32), (1e9, 32)])], 255),
    ],
)
def test_degenerate_curves(curves, alpha, backend):
    run("draw", scene(*curves), "--backend", backend, "-o", "out.png")
    assert (pixels("out.png")[..., 3] == alpha).all()


def test_errors():
    assert "line 1" in refusal("draw", scene(curve([("NaN", 1)] * 4)), "-o", "out.png")
    assert "curve_set" in refusal("draw", write("other.xml", "<scene/>"), "-o", "out.png")
    assert "line" in refusal("draw", write("cut.xml", "<curve_set><curve>"), "-o", "out.png")


@pytest.mark.unsanitized
def test_lack_of_memory():
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (600 << 20, 600 << 20))

    path = scene(curve([(10, 10), (20, 30), (30, 20), (40, 50)]))
    assert "memory" in refusal(
        "draw", path, "--pixels", 8000, "--backend", "cpu", "-o", "out.png", preexec_fn=limit
    )


def test_version_1_curve_file():
    run("draw", ROOT / "tests/formats/curves-1.xml", "-o", "out.png")
    picture = pixels("out.png")
    assert tuple(picture[32, 32]) == (255, 128, 0, 128) and tuple(picture[32, 12]) == (
        0,
        0,
        255,
        255,
    )
    assert picture[2, 2, 3] == 0


@pytest.mark.slow
def test_every_corpus_file_on_both_back_ends(corpus):
    files = [file for file in corpus.glob("curves/*.xml") if file.name != "usvg_crane.xml"]
    assert len(files) > 10
    for file in files:
        for backend in "cpu", "gl":
            run("draw", file, "--pixels", 333, "--backend", backend, "-o", f"{backend}.png")
        assert np.abs(pixels("cpu.png") - pixels("gl.png")).max() <= 1, file
        assert pixels("cpu.png")[..., :3].std() > 5, file
