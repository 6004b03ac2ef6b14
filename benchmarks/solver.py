"""Our two back ends against hypre, CHOLMOD and Jacobi, on the same systems."""
import json
from statistics import median
from typing import Any

from matplotlib.figure import Figure

from timing import CORPUS, HELPERS, PROGRAM, ROOT, cost, output, spread, table

Runs = list[dict[str, Any]]
SCENES = "lady_bug", "poivron", "zephyr", "dolphin"
BLURS: list[list[str]] = [["--no-blur"], []]
NAMES = {
    "cpu": "Wavicon, CPU",
    "gl": "Wavicon, OpenGL",
    "hypre": "hypre PFMG-CG",
    "jacobi": "Coarse-to-fine Jacobi",
    "cholmod": "CHOLMOD",
}


def contest(scene: str, pixels: int, mode: str, cores: int) -> Runs:
    launcher = [
        "mpirun",
        "--allow-run-as-root",
        "--oversubscribe",
        "--bind-to",
        "none",
        "-np",
        cores,
    ]
    lines = output(
        *launcher,
        HELPERS / "solver_peers",
        CORPUS / f"curves/{scene}.xml",
        pixels,
        mode,
        OPENBLAS_NUM_THREADS="1",
        GLIBC_TUNABLES="glibc.malloc.hugetlb=1",  # huge pages for hypre, as our arenas have
    )
    return [json.loads(line) for line in lines.splitlines()]


def seconds(runs: Runs, solver: str) -> list[float]:
    """Of the runs that came within one level."""
    return [
        run["seconds"]
        for run in runs
        if run.get("solver") == solver and run["final"] and run["error"] <= 1
    ]


def against_hypre(runs: Runs, solver: str, digits: int = 1) -> str:
    """Round by round, so that both met the same load. A slow peer has one run."""
    own, hypre = seconds(runs, solver), seconds(runs, "hypre")
    if len(own) == len(hypre):
        return spread([theirs / ours for ours, theirs in zip(own, hypre)], digits)
    if own:
        return f"{median(hypre) / median(own):.{digits}f}"
    return "not reached" if any(run.get("solver") == solver for run in runs) else "not run"


def plot(runs: Runs, renderer: str) -> None:
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for solver, name in NAMES.items():
        own = [run for run in runs if run.get("solver") == solver]
        series = sorted(
            (run["seconds"], max(run["error"], 0.01))
            for run in [run for run in own if not run["final"]] or own
        )
        axes.loglog(
            *zip(*series),
            "o-",
            markersize=4,
            label=name + (f" ({renderer.split()[0]})" if solver == "gl" else ""),
        )
    axes.axhline(1, color="grey", linestyle=":")
    axes.set(
        xlabel="Seconds",
        ylabel="Largest error in 8-bit levels (cut off at 0.01)",
        title="lady_bug at 1024 px",
    )
    axes.legend(frameon=False, fontsize=8)
    figure.savefig(ROOT / "docs/pictures/error-against-time.png", dpi=110)


def whole_command(scene: str, hypre: float) -> list[str]:
    words = PROGRAM, "draw", CORPUS / f"curves/{scene}.xml", "--pixels", 1024, "--threads", 1
    return [scene] + [
        spread([hypre / cost(*words, "-o", "a.png", *blur, rounds=1).seconds for _ in range(7)], 1)
        for blur in BLURS
    ]


def growth() -> str:
    words = PROGRAM, "draw", CORPUS / "curves/lady_bug.xml", "-o", "a.png", "--pixels"
    costs = [(side, cost(*words, side)) for side in (2048, 4096, 8192)]
    return table(
        ["`draw` lady_bug, pixels", "ns a pixel", "Bytes a pixel"],
        [
            [side, f"{own.seconds * 1e9 / side**2:.0f}", f"{own.megabytes * 1e6 / side**2:.0f}"]
            for side, own in costs
        ],
    )


def compare() -> str:
    rows, draws = [], []
    for scene in SCENES:
        for pixels in 512, 1024, 2048:
            plots = (scene, pixels) == ("lady_bug", 1024)
            one = contest(scene, pixels, "plot" if plots else "all" if pixels == 512 else "gl", 1)
            if pixels == 1024:
                draws.append(whole_command(scene, median(seconds(one, "hypre"))))
            two = contest(scene, pixels, "hypre", 2)
            renderer = next(run["renderer"] for run in one if "renderer" in run)
            if plots:
                plot(one, renderer)
            rows.append(
                [
                    scene,
                    pixels,
                    spread(seconds(one, "hypre"), 2),
                    against_hypre(one, "cpu"),
                    against_hypre(two, "cpu"),
                    *(against_hypre(one, name, 2) for name in ("gl", "cholmod", "jacobi")),
                ]
            )
    solvers = ["CPU, 1 core", "CPU, 2 cores", "OpenGL", "CHOLMOD", "Jacobi"]
    return (
        table(["Scene", "Pixels", "hypre, 1 core, s", *solvers], rows)
        + f"OpenGL ran on {renderer}.\n"
        + table(["Whole `draw` at 1024 px, CPU, 1 core", "`--no-blur`", "With blur"], draws)
        + growth()
    )


def traffic() -> str:
    """What passes between the host and any GPU, for a blurred picture of 2048 px."""
    rows = []
    for scene in *SCENES, "pink_flowers":
        words = PROGRAM, "bench", CORPUS / f"curves/{scene}.xml", "--pixels", 2048, "--threads", 1
        cpu, gl = json.loads(output(*words, "--json"))["results"]
        pixels = gl["width"] * gl["height"]
        rows.append(
            [
                scene,
                f"{gl['bytes_up'] / pixels:.2f}",
                f"{gl['bytes_down'] / pixels:.2f}",
                gl["readbacks"],
                gl["dispatches"],
                f"{gl['host_seconds'] / cpu['host_seconds']:.3f}",
                f"{gl['max_error']:.2f}",
            ]
        )
    columns = ["Bytes a pixel up", "Down", "Read-backs", "Dispatches", "Host ÷ CPU back end"]
    return table(["Scene", *columns, "Error, levels"], rows)
