"""A real window, on an X server of the test's own."""
import json
import os
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from PIL import ImageGrab

from support import PROGRAM, between_program_and_driver, disc, draw_shape, pixels, refusal


def wait_for(condition):
    for _ in range(600):
        if result := condition():
            return result
        time.sleep(0.05)
    raise AssertionError("the window did not get there")


@pytest.mark.unsanitized
@pytest.mark.parametrize("backend", ["cpu", "gl"])
def test_keys_zoom_overlay_save_and_reload(display, backend):
    env = {**os.environ, "DISPLAY": display}

    def xdotool(*words):
        return subprocess.run(["xdotool", *words], env=env, capture_output=True, text=True).stdout

    def press(keys, expected):
        xdotool("key", *keys.split())
        wait_for(lambda: expected in xdotool("getwindowname", window))

    def screen_has(color):
        picture = np.asarray(ImageGrab.grab(xdisplay=display), dtype=int)
        return (np.abs(picture - color).sum(2) < 40).sum() > 200

    draw_shape("icon.png", disc, 128, (0, 128, 0))
    viewer = subprocess.Popen([PROGRAM, "view", "icon.png", "--backend", backend], env=env)
    try:
        window = wait_for(lambda: xdotool("search", "--name", "Wavicon.*zoom").split())[0]
        xdotool("mousemove", "--window", window, "480", "400", "windowfocus", "--sync", window)
        wait_for(lambda: screen_has((0, 128, 0)))
        press("a a", "amplitude 0.47")
        press("f w i m", "inside #fced95")
        assert "sawtooth  [a] amplitude 0.47  [f] period 1.60" in xdotool("getwindowname", window)
        press("s", "saved wavicon-1.png")
        assert tuple(pixels("wavicon-1.png")[400, 480]) == (0xFC, 0xED, 0x95, 255)
        press("k plus plus", "zoom 2.25")
        press("0", "zoom 1 ")
        wait_for(lambda: screen_has((255, 45, 85)))
        press("c d", "dash contrast 0.4")
        Path(draw_shape("new.png", disc, 128, (128, 0, 128))).replace("icon.png")
        wait_for(
            lambda: "reloaded" in xdotool("getwindowname", window) and screen_has((128, 0, 128))
        )
        xdotool("key", "q")
        assert viewer.wait(30) == 0
    finally:
        viewer.kill()


@pytest.mark.unsanitized
def test_the_picture_is_not_read_back(display):
    env = {**os.environ, "DISPLAY": display}
    draw_shape("icon.png", disc, 128, (0, 128, 0))
    with subprocess.Popen(
        [PROGRAM, "view", "icon.png", "--backend", "gl"],
        env={**env, **between_program_and_driver(COUNTS="counts.json")},
    ) as viewer:
        try:
            wait_for(lambda: ImageGrab.grab(xdisplay=display).getpixel((480, 400)) == (0, 128, 0))
            subprocess.run("xdotool mousemove 480 400 key q".split(), env=env, check=True)
            assert viewer.wait(30) == 0
        finally:
            viewer.kill()
    counts = json.loads(Path("counts.json").read_text())
    assert counts["dispatches"] > 0 and counts["bytes_down"] <= 512 * counts["readbacks"]


def test_without_a_display():
    assert "no display" in refusal("view", "heart", env={"DISPLAY": "", "WAYLAND_DISPLAY": ""})
