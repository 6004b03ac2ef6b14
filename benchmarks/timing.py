"""Times whole commands, and lays figures out as Markdown."""
import os
import subprocess
import time
from pathlib import Path
from statistics import median
from typing import Iterable, NamedTuple, Sequence

ROOT = Path(__file__).resolve().parents[1]
CORPUS = Path(os.environ["WAVICON_CORPUS"])
PROGRAM = ROOT / "build/wavicon"
HELPERS = ROOT / "build/benchmarks"


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def output(*words: object, **env: str) -> str:
    return subprocess.check_output(list(map(str, words)), text=True, env={**os.environ, **env})


def cost(*words: object, rounds: int = 3) -> Cost:
    """The median of an odd number of runs. GNU time gives the peak memory without this process's own."""
    runs = []
    for _ in range(rounds):
        start = time.perf_counter()
        done = subprocess.run(
            ["time", "-f", "%M", *map(str, words)], capture_output=True, text=True
        )
        if done.returncode:
            raise RuntimeError(done.stderr)
        runs.append(Cost(time.perf_counter() - start, int(done.stderr.split()[-1]) * 1024 / 1e6))
    return sorted(runs)[len(runs) // 2]


def spread(values: Sequence[float], digits: int) -> str:
    """The median, with the least and the most."""
    return f"{median(values):.{digits}f} ({min(values):.{digits}f} to {max(values):.{digits}f})"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n" + "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines) + "\n"
