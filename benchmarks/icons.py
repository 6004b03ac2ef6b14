"""From icon to glyph: the stages, the tracer against VTracer, and reading levels back."""
import json
from pathlib import Path
from statistics import median

from readback import read_back
from support import pixels, psnr, round_trip
from timing import CORPUS, HELPERS, PROGRAM, ROOT, cost, output, table

CLASSES = "solid", "line", "flat", "shaded"


def stages() -> str:
    names = ["trace", "modulate", "cut", "solve", "antialias", "png", "glyph", "thousand"]
    rows = []
    for icon in "virus", "hospital", "pepper":
        seconds = json.loads(output(HELPERS / "stages", icon))
        rows.append([icon, *(f"{1000 * seconds[name]:.1f}" for name in names)])
    return table(
        [
            "ms",
            "Trace",
            "Modulate",
            "Cut",
            "Solve",
            "Anti-alias",
            "PNG",
            "Traced icon to glyph",
            "1,000 glyphs of 64 px",
        ],
        rows,
    )


def time_against_vtracer(icon: Path) -> float:
    """Each in a fresh process, one right after the other, so that both meet the same load."""
    own = float(output(HELPERS / "trace_time", icon))
    return own / float(output("node", ROOT / "benchmarks/vtracer.js", icon))


def tracing() -> str:
    rows = []
    for kind in CLASSES:
        files = sorted(CORPUS.glob(f"icons/{kind}-*.png"))
        trips = [(pixels(icon), *round_trip(icon)) for icon in files]
        ours = [cost(PROGRAM, "trace", icon, "-o", "a.xml") for icon in files]
        rows.append(
            [
                kind,
                len(files),
                f"{median(psnr(icon, drawn) for icon, drawn, _ in trips):.1f}",
                f"{median(segments for *_, segments in trips):.0f}",
                f"{median(map(time_against_vtracer, files)):.2f}",
                max(ours),
            ]
        )
    return table(
        ["Class", "Icons", "dB", "Segments", "Time ÷ VTracer's", "Slowest whole command"], rows
    )


def reading() -> str:
    files = sorted(CORPUS.glob("icons/*.png"))
    rows = [
        [
            name,
            "dashes" if dashes else "waves",
            *(
                f"{100 * share:.0f} %"
                for share in read_back(files, size, resolution, dashes, ".", medium)
            ),
        ]
        for name, size, resolution, medium in (
            ("16 mm on a screen, 96 dpi", 16, ("--dpi", 96), "screen"),
            ("16 mm in print, 300 dpi", 16, ("--dpi", 300), "print"),
            ("50 mm, the survey's levels, 512 px", 50, (), "survey"),
        )
        for dashes in (False, True)
    ]
    return table(["Glyph", "Variable", "Amplitude right", "Frequency right", "Both right"], rows)
