"""Runs the named benchmarks, or all, and puts each table between its marks in the docs."""
import re
import sys
import tempfile
from contextlib import chdir

import designs
import icons
import kernels
import pages
import solver
from timing import ROOT

BENCHMARKS = {
    "solver": solver.compare,
    "traffic": solver.traffic,
    "kernels": kernels.shares,
    "glyphs": icons.stages,
    "tracing": icons.tracing,
    "reading": icons.reading,
    "pages": pages.measure,
    "designs": designs.measure,
}

for name in sys.argv[1:] or BENCHMARKS:
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        text = BENCHMARKS[name]()
    print(text, flush=True)
    page = ROOT / "docs/benchmarks.md"
    before, _, after = re.split(
        rf"(?s)(?<=<!-- {name} -->\n)(.*?)(?=<!-- end -->)", page.read_text(), maxsplit=1
    )
    page.write_text(before + text + after)
