"""Composite glyphs, suggestions, and the studio's preview."""
import json
import subprocess
import time
import urllib.request
from pathlib import Path
from statistics import median

from timing import PROGRAM, ROOT, cost, table

STATES = ROOT / "assets/demo/covid-2021-11-30.csv"


def flowers(count: int) -> Path:
    petal = {
        "type": "ellipse",
        "anchor": "bottom",
        "width": 0.6,
        "height": {"expr": "1 + v * random()"},
    }
    glyph = {"type": "repeat", "count": 20, "path": "ring", "radius": 0.5, "child": petal}
    path = Path("flowers.json")
    path.write_text(
        json.dumps(
            {
                "wavicon": 1,
                "dpi": 150,
                "data": {"rows": [{"v": 0.5 + i % 97 / 97} for i in range(count)]},
                "panels": [
                    {
                        "layout": {"type": "sheet", "columns": 100, "gap": 1},
                        "label": False,
                        "glyph": glyph,
                    }
                ],
            }
        )
    )
    return path


def preview_seconds() -> float:
    """The median while a slider moves the size of 16 waved icons, so that each is solved anew."""
    Path("t.csv").write_bytes(STATES.read_bytes())
    glyph: dict[str, object] = {
        "type": "icon",
        "icon": "virus",
        "amplitude": {"field": "cases_7d_per_100k"},
        "frequency": {"field": "icu_covid_pct"},
    }
    design = {
        "wavicon": 1,
        "data": {"file": "t.csv"},
        "panels": [{"layout": {"type": "sheet"}, "glyph": glyph}],
    }
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    times = []
    with subprocess.Popen([PROGRAM, "studio"], stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            address = server.stdout.readline().strip()
            for step in range(15):
                glyph["size"] = 16 + step / 4
                start = time.perf_counter()
                direct.open(address + "preview", json.dumps({"design": design}).encode()).read()
                times.append(time.perf_counter() - start)
        finally:
            server.terminate()
    return median(times)


def measure() -> str:
    rows = [
        [
            f"{count:,} glyphs of 20 marks, at 150 dpi",
            cost(PROGRAM, "render", flowers(count), "-o", "a.png"),
        ]
        for count in (1000, 10_000)
    ]
    rows.append(
        [
            "Twelve suggestions and their contact sheet",
            cost(
                PROGRAM,
                "suggest",
                STATES,
                "--columns",
                "cases_7d_per_100k,icu_free_pct+ventilated_pct",
                "-o",
                "ideas",
            ),
        ]
    )
    rows.append(["The studio's preview of 16 waved icons", f"{1000 * preview_seconds():.0f} ms"])
    return table(["Job", "Cost"], rows)
