"""Checks the structure of src/ that docs/architecture.md describes: python3 tools/check_layers.py

A unit is a source file with the header of the same name. It depends on the units whose headers it
includes, and on those that define the functions and tables it names.
"""
import graphlib
import re
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

# A wing may use only those of a lower row.
ROWS = {"core": 0, "media": 1, "glyph": 2, "data": 2, "page": 3, "author": 4, "api": 5, "apps": 5}
WITHOUT_JSON = ("core/", "glyph/", "page/binding/", "page/layout/", "page/panels/")

COMMENT_OR_TEXT = re.compile(r"""/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'""", re.S)
DEFINITION = re.compile(
    r"^(?!static|typedef|extern)\w[\w \n*]*?\b((?:wv|cli)_\w+)(?:\([^;{]*\)\n\{|(?:\[\w*\])? =)",
    re.M,
)
# CSS's variables look alike, but stand in var() or before a colon.
FLAG = re.compile(r"(?<![\w(-])--[a-z][a-z-]*(?![a-z:-])|`wavicon ")

Graph = dict[str, set[str]]


def unit_of(path: str) -> str:
    return path.rsplit(".", 1)[0]


def folder_of(unit: str) -> str:
    """What lies deeper, such as solve/gl, is part of its folder."""
    return "/".join(unit.split("/")[:-1][:2])


def wing_of(unit: str) -> str:
    return unit.split("/")[0]


def dependencies(sources: dict[str, str]) -> Graph:
    code = {path: COMMENT_OR_TEXT.sub('""', text) for path, text in sources.items()}
    owners: Graph = defaultdict(set)
    for path in (path for path in code if path.endswith(".c")):
        for name in DEFINITION.findall(code[path]):
            owners[name].add(unit_of(path))
    graph: Graph = defaultdict(set)
    for path, text in sources.items():
        used = {unit_of(p) for p in re.findall(r'^#include "(.+)"', text, re.M) if p in sources}
        if path.endswith(".c"):
            for name in set(re.findall(r"\b(?:wv|cli)_\w+", code[path])):
                if unit_of(path) not in owners[name]:  # a stand-in defines the same names
                    used |= owners[name]
        graph[unit_of(path)] |= used - {unit_of(path)}
    return graph


def grouped(graph: Graph, group_of: Callable[[str], str]) -> Graph:
    groups: Graph = defaultdict(set)
    for unit, used in graph.items():
        groups[group_of(unit)] |= {group_of(other) for other in used} - {group_of(unit)}
    return groups


def circles(graph: Graph) -> Iterator[str]:
    while True:
        try:
            graphlib.TopologicalSorter({key: sorted(graph[key]) for key in sorted(graph)}).prepare()
            return
        except graphlib.CycleError as error:
            circle = error.args[1][::-1]
            yield "a circle: " + " -> ".join(circle)
            graph[circle[0]].remove(circle[1])


def faults(sources: dict[str, str]) -> Iterator[str]:
    graph = dependencies(sources)
    for unit in sorted(graph):
        for other in sorted(graph[unit]):
            if wing_of(other) != wing_of(unit) and ROWS[wing_of(other)] >= ROWS[wing_of(unit)]:
                yield f"{unit} uses {other}, which is not in a lower wing"
    yield from circles(grouped(graph, folder_of))
    yield from circles(graph)
    for path, text in sorted(sources.items()):
        if path.startswith(WITHOUT_JSON) and re.search(r"\b(wv_)?json_", text):
            yield f"{path} handles JSON, which ends at the readers"
        for quoted in COMMENT_OR_TEXT.findall(text):
            if wing_of(path) != "apps" and quoted.startswith('"') and FLAG.search(quoted):
                yield f"{path} names a flag in {quoted}; add a remedy to core/base/remedy.h"


def main() -> int:
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[1] / "src"
    paths = [path for path in root.glob("*/**/*") if path.suffix in (".c", ".h", ".def")]
    found = list(faults({str(path.relative_to(root)): path.read_text() for path in paths}))
    for fault in found:
        print(fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
