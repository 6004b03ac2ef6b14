"""SVG and PDF files, as other programs read them."""
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from support import SMALL_SHEET, one_panel, pixels, psnr, report, run, write


def as_librsvg_draws(path, like):
    height, width = like.shape[:2]
    subprocess.run(["rsvg-convert", f"-w{width}", f"-h{height}", path, "-o", "r.png"], check=True)
    return pixels("r.png")


def test_right_to_left_text_is_the_same_in_svg():
    table = write("t.csv", "name,v\nחיפה 2!,5\nالقاهرة (EG),15\nA חיפה!,25\n")
    words = "sheet", table, *SMALL_SHEET, "--dpi", 200, "--title", "שלום עולם (EU)!"
    run(*words)
    run(*words, "-o", "out.png")
    expected = pixels("out.png")
    undirected = write("plain.svg", Path("out.svg").read_text().replace(' direction="rtl"', ""))
    assert psnr(as_librsvg_draws("out.svg", expected), expected) > 30
    assert psnr(as_librsvg_draws(undirected, expected), expected) < 30


@pytest.mark.parametrize(
    "font, written",
    [
        ("Source Serif 4", "'Source Serif 4', "),
        ('"Noto Serif", serif', "'Noto Serif', serif, "),
        ("a<b&", "'a<b&', "),
    ],
)
def test_font_names_are_quoted(font, written):
    design = {**one_panel({"type": "circle"}), "title": "A", "font": font}
    run("render", write("d.json", design), "-o", "out.svg")
    families = ElementTree.parse("out.svg").getroot().get("font-family")
    assert families == written + "Helvetica, Arial, sans-serif"


def test_a_long_pdf_keeps_its_size_within_the_limit():
    rows = "".join(f"r{row},{row % 30},{row % 2}\n" for row in range(800))
    words = "sheet", write("t.csv", "name,v,day\n" + rows), *SMALL_SHEET, "--each", "day"
    result = report(*words, "--columns", 1, "-o", "out.pdf")
    content = Path("out.pdf").read_bytes()
    pages = re.findall(rb"MediaBox \[ 0 0 \S+ (\S+) \].*?/UserUnit (\d+)", content, re.S)
    assert len(pages) == 2 and content.startswith(b"%PDF-1.6")
    for height, unit in pages:
        assert float(height) <= 14400 < result["height"] * 72 / 25.4
        assert float(height) * int(unit) == pytest.approx(result["height"] * 72 / 25.4, abs=0.1)
    text = subprocess.run(["pdftotext", "out.pdf", "-"], capture_output=True, text=True)
    assert "r799" in text.stdout and not text.stderr


@pytest.mark.parametrize("medium", ["screen", "print"])
def test_a_sheet_of_one_column_holds_its_rows(medium):
    table = write("t.csv", "name,v\n" + "".join(f"r{row},{row}\n" for row in range(30)))
    result = report("sheet", table, *SMALL_SHEET, "--columns", 1, "--for", medium)
    assert result["height"] > 30 * result["size"]
