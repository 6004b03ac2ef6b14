"""What the program asks of an OpenGL driver, and what it does when that fails.

tests/gl/faults.c counts the calls and injects the faults."""
import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

from support import PROGRAM, between_program_and_driver, pixels, refusal, run, write

pytestmark = pytest.mark.unsanitized

# Blurred and this large, it is enough work for one thread that `auto` starts the GPU.
LARGE = ["--pixels", 1100, "--threads", 1]
SMALL = ["--pixels", 200]


@pytest.fixture
def scene():
    """Two open curves, so that every pixel needs solving."""

    def curve(points, left, right):
        controls = "".join(f'<control_point x="{row}" y="{column}"/>' for row, column in points)
        return (
            f"<curve><control_points_set>{controls}</control_points_set>"
            f'<left_colors_set><left_color globalID="0" {left}/></left_colors_set>'
            f'<right_colors_set><right_color globalID="0" {right}/></right_colors_set>'
            '<blur_points_set><best_scale globalID="0" value="1"/></blur_points_set></curve>'
        )

    curves = curve(
        [(9, 8), (3, 30), (30, 40), (12, 55)], 'R="0" G="90" B="255"', 'R="250" G="9" B="0"'
    ) + curve([(50, 9), (60, 20), (35, 40), (55, 52)], 'R="9" G="200" B="9"', 'R="0" G="0" B="0"')
    return write("in.xml", f'<curve_set image_width="64" image_height="64">{curves}</curve_set>')


def counts_of(*words, **env):
    run(*words, env=between_program_and_driver(COUNTS="counts.json", **env))
    return json.loads(Path("counts.json").read_text())


def assert_as_on_the_cpu(scene, size, levels=0):
    run("draw", scene, *size, "--backend", "cpu", "-o", "cpu.png")
    assert np.abs(pixels("out.png") - pixels("cpu.png")).max() <= levels


FAULTS = {
    "drop-from:1": "ran 0 of",
    "drop-from:30": "ran 29 of",
    "drop-one:30": "passes that it was given",
    "lost:40": "context was lost",
    "vanished:40": "ran 0 of",
    "zeros:1": "no energy",
    "no-memory:4": "out of memory",
    "no-picture:1": "did not hand back",
    "rejects:3": "rejects shaders/",
}


@pytest.mark.parametrize("fault", FAULTS)
def test_with_gl_a_fault_is_an_error_and_nothing_is_written(scene, fault):
    env = between_program_and_driver(FAULT=fault, **uncached(fault))
    said = refusal("draw", scene, *SMALL, "--backend", "gl", "-o", "out.png", env=env)
    assert FAULTS[fault] in said and "--backend cpu" in said
    assert not Path("out.png").exists()


def uncached(fault):
    """A fault of the compiler shows only while there is something to compile."""
    return (
        {"XDG_CACHE_HOME": str(Path("cache").resolve())}
        if "rejects" in fault or "compiling" in fault
        else {}
    )


def test_a_fault_in_the_last_passes_is_noticed_too(scene):
    words = "draw", scene, "--pixels", 40, "--backend", "gl", "-o", "out.png"
    total = counts_of(*words)["dispatches"]
    for fault in [f"drop-from:{last}" for last in range(total - 7, total + 1)] + [f"lost:{total}"]:
        refusal(*words, env=between_program_and_driver(FAULT=fault))


def test_numbers_that_are_not_finite(scene):
    """The 20th pass has a right-hand side as its second image."""
    env = between_program_and_driver(FAULT="nan:20")
    said = refusal("draw", scene, *SMALL, "--backend", "gl", "-o", "out.png", env=env)
    assert "not finite" in said and not Path("out.png").exists()


@pytest.mark.parametrize(
    "fault, said",
    [
        ("crash-starting:1", "crashed in a trial (Aborted)"),
        ("crash-compiling:2", "crashed in a trial (Segmentation fault)"),
        ("rejects:2", "rejects shaders/"),
        ("nan:25", "not finite"),
        ("lost:40", "context was lost"),
        ("no-memory:4", "out of memory"),
    ],
)
def test_with_auto_the_cpu_takes_over_from_a_driver_that_fails_its_trial(scene, fault, said):
    env = between_program_and_driver(FAULT=fault, HARDWARE="1", **uncached(fault))
    warning = run("draw", scene, *LARGE, "-o", "out.png", env=env).stderr
    assert warning.startswith("wavicon: warning: ") and warning.count("\n") == 1
    assert said in warning and "the CPU takes over" in warning
    assert_as_on_the_cpu(scene, LARGE)


@pytest.mark.parametrize("fault", ["drop-from:30", "lost:40", "no-memory:4", "nan:25", "zeros:1"])
def test_with_auto_the_cpu_takes_over_in_the_middle_of_a_picture(scene, fault):
    env = between_program_and_driver(FAULT=fault, HARDWARE="1", SPARES_CHILDREN="1")
    lines = run("draw", scene, *LARGE, "--verbose", "-o", "out.png", env=env).stderr.splitlines()
    assert lines[0] == "wavicon: backend gl: Pretend GPU"
    assert lines[1].startswith("wavicon: warning: ") and lines[1].endswith("the CPU takes over")
    assert lines[2].startswith("wavicon: backend cpu")
    assert_as_on_the_cpu(scene, LARGE)


def test_auto_starts_a_gpu_only_for_work_that_repays_it(scene):
    assert counts_of("draw", scene, *SMALL, "-o", "out.png", HARDWARE="1")["starts"] == 0
    flat = "glyph", "heart", "--pixels", 2048, "--threads", 1, "-o", "out.png"
    assert counts_of(*flat, HARDWARE="1")["starts"] == 0
    assert counts_of("draw", scene, *LARGE, "-o", "out.png", HARDWARE="1")["dispatches"] > 0
    assert_as_on_the_cpu(scene, LARGE, levels=1)


def test_auto_passes_over_a_software_renderer_in_silence(scene):
    assert run("draw", scene, *LARGE, "-o", "out.png").stderr == ""
    assert_as_on_the_cpu(scene, LARGE)


def test_programs_are_compiled_once_and_a_damaged_cache_is_mended(scene):
    words = "draw", scene, "--pixels", 32, "--no-blur", "--backend", "gl", "-o", "out.png"
    own = {"XDG_CACHE_HOME": str(Path("cache").resolve())}
    links = counts_of(*words, **own)["links"]
    files = sorted(Path("cache/wavicon/programs").iterdir())
    assert 0 < links == len(files) < 18
    assert counts_of(*words, **own)["links"] == 0
    files[0].write_bytes(b"")
    files[1].write_bytes(files[1].read_bytes()[:-1] + b"?")
    files[2].write_bytes(files[3].read_bytes())
    assert counts_of(*words, **own)["links"] == 3
    assert counts_of(*words, **own)["links"] == 0
    assert_as_on_the_cpu(scene, ["--pixels", 32, "--no-blur"], levels=1)
    assert "wavicon:" not in run(*words, env={"XDG_CACHE_HOME": str(Path(scene).resolve())}).stderr


def test_debug_output_only_on_request():
    words = "glyph", "heart", "--pixels", 32, "--backend", "gl", "-o", "out.png"
    assert counts_of(*words, WAVICON_GL_DEBUG="")["debug_outputs"] == 0
    assert counts_of(*words, WAVICON_GL_DEBUG="1")["debug_outputs"] == 1


def test_devices():
    words = "glyph", "heart", "--pixels", 32, "-o", "out.png"
    assert "backend gl" in run(*words, "--device", 0, "--verbose").stderr
    assert "no OpenGL device 15; `wavicon bench" in refusal(*words, "--device", 15)
    assert "leave one" in refusal(*words, "--device", 0, "--backend", "cpu", status=2)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["lady_bug", "dolphin"])
def test_the_traffic_of_a_large_blurred_picture(corpus, name):
    file, size = corpus / f"curves/{name}.xml", ["--pixels", 2048]
    counts = counts_of("draw", file, *size, "--backend", "gl", "-o", "out.png")
    count = pixels("out.png")[..., 0].size
    assert counts["bytes_up"] <= 2 * count and 4 * count <= counts["bytes_down"] <= 4.5 * count
    assert counts["readbacks"] <= 4 and counts["dispatches"] <= 400
    assert_as_on_the_cpu(file, size, levels=1)


def test_a_sheet_of_glyphs_is_one_atlas():
    encodings = "--encode", "frequency=cases:300,900", "--encode", "amplitude=beds:4,10"
    counts = counts_of("sprites", "--icon", "heart", *encodings, "--backend", "gl", "-o", "web/a")
    assert counts["readbacks"] == 2 * len(list(Path("web").glob("*.png")))


def test_bench_reports_what_the_driver_saw(scene):
    counts = counts_of("draw", scene, *SMALL, "--backend", "gl", "-o", "out.png")
    report = json.loads(run("bench", scene, *SMALL, "--backend", "gl", "--json").stdout)
    result = report["results"][0]
    for key in "dispatches", "readbacks", "bytes_up", "bytes_down":
        assert result[key] == counts[key] > 0
    assert 0 < result["host_seconds"] < result["draw_seconds"] and result["cpu_difference"] <= 1
    assert result["renderer"] in [device["name"] for device in report["devices"]]


def test_bench_notices_a_wrong_picture(scene):
    env = between_program_and_driver(FAULT="speck:1")
    result = run("bench", scene, "--pixels", 32, "--backend", "gl", env=env, status=1)
    assert result.stdout.splitlines()[-1].endswith("| 128 |")
    assert "draws in.xml at 32 x 32 px wrongly" in result.stderr


def test_zink_sees_a_missing_barrier(scene):
    """Else its silence in the unit tests would say nothing."""
    zink = {
        "GALLIUM_DRIVER": "zink",
        "LIBGL_ALWAYS_SOFTWARE": "1",
        "XDG_RUNTIME_DIR": os.getcwd(),
        "VK_ICD_FILENAMES": str(next(Path("/usr/share/vulkan/icd.d").glob("lvp_icd*.json"))),
        "VK_INSTANCE_LAYERS": "VK_LAYER_KHRONOS_validation",
        "VK_LAYER_ENABLES": "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT",
    }
    words = "draw", scene, "--pixels", 32, "--no-blur", "--backend", "gl", "-o", "out.png"

    def complains(fault):
        result = run(*words, env=between_program_and_driver(FAULT=fault, **zink))
        return "Validation Error" in result.stdout + result.stderr

    assert not complains("")
    assert any(complains(f"no-barrier:{number}") for number in range(1, 12))


def test_every_pass_is_followed_by_a_barrier(scene):
    """zink sets barriers of its own where a binding changes, and so sees only some of ours."""
    words = "draw", scene, *SMALL, "--backend", "gl", "-o", "out.png"
    assert counts_of(*words)["unguarded"] == 0
    assert counts_of(*words, FAULT="no-barrier:30")["unguarded"] == 1


@pytest.mark.parametrize("kind", ["glx", "egl"])
def test_the_library_inside_a_program_with_its_own_context(display, kind):
    done = subprocess.run(
        [PROGRAM.parent / "tests/gl/host_program", kind],
        env={**os.environ, "DISPLAY": display},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
