import json
from pathlib import Path

import numpy as np
import pytest
from scipy import ndimage

from support import disc, draw_shape, over_white, pixels, refusal, run

WORDS = "sprites", "--icon", "virus", "--encode", "frequency=a:3,9", "--encode", "amplitude=b:4,10"


def test_every_combination_is_there_at_both_densities():
    run(*WORDS, "-o", "v")
    one, two = (json.loads(Path(name).read_text()) for name in ("v.json", "v@2x.json"))
    sheet = pixels("v@2x.png")
    assert len(one) == 3 * 3 + 1 and "missing" in one
    cut = {
        name: sheet[at["y"] :, at["x"] :][: at["height"], : at["width"]] for name, at in two.items()
    }
    assert len({picture.tobytes() for picture in cut.values()}) == len(one)
    assert all(
        two[name]["width"] == 2 * one[name]["width"] and two[name]["pixelRatio"] == 2
        for name in one
    )
    assert all(np.max(picture[[0, -1], :, 3]) == 0 for picture in cut.values())


def test_the_legend_has_the_size_of_the_dense_sprites():
    icon = draw_shape("disc.png", disc, color=(0, 160, 0))
    run("sprites", "--icon", icon, "--encode", "inner-color=a:3,9", "-o", "v")
    for name in "v@2x.png", "v-legend.png":
        is_green = np.abs(over_white(pixels(name)) - (0, 160, 0)).sum(2) < 150
        widths = [x.stop - x.start for _, x in ndimage.find_objects(ndimage.label(is_green)[0])]
        assert widths == pytest.approx([0.8 * 16 * 192 / 25.4] * 3, abs=2)


def test_single_files():
    run(*WORDS, "--files", "-o", "v")
    assert (
        len(
            [
                path
                for path in Path("v").glob("*.png")
                if "@" not in path.name and "legend" not in path.name
            ]
        )
        == 10
    )


def test_a_sheet_past_4096_pixels():
    assert "4096" in refusal(*WORDS, "--pixels", 1000, "-o", "v") and not Path("v.png").exists()


@pytest.mark.parametrize("key", ["fill", "size"])
def test_a_maps_fill_and_size_are_refused(key):
    words = "sprites", "--icon", "heart", "--encode", "amplitude=v:1,2", "--encode", f"{key}=v:1,2"
    assert "inner-color" in refusal(*words, "-o", "out", status=2)
