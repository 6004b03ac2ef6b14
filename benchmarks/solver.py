"""Our two back ends against hypre, CHOLMOD and Jacobi, on the same systems."""
import json
from typing import Any

from matplotlib.figure import Figure

from timing import CORPUS, HELPERS, PROGRAM, ROOT, cost, output, table

Runs = list[dict[str, Any]]
BLURS: list[list[str]] = [[], ["--no-blur"]]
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
    )
    return [json.loads(line) for line in lines.splitlines()]


def best(runs: Runs, solver: str) -> float:
    """Infinite if the solver never came within one level."""
    own = [
        run for run in runs if run.get("solver") == solver and run["final"] and run["error"] <= 1
    ]
    return float(min((run["seconds"] for run in own), default=float("inf")))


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


def compare() -> str:
    rows, draws = [], []
    for scene in "lady_bug", "poivron", "zephyr", "dolphin":
        for pixels in 512, 1024, 2048:
            plots = (scene, pixels) == ("lady_bug", 1024)
            one = contest(scene, pixels, "plot" if plots else "all" if pixels == 512 else "gl", 1)
            two = contest(scene, pixels, "hypre", 2)
            renderer, hypre = next(run["renderer"] for run in one if "renderer" in run), best(
                one, "hypre"
            )
            if plots:
                plot(one, renderer)
            others = [
                f"{hypre / best(one, name):.2f}"
                if best(one, name) < 1e9
                else "not reached"
                if plots or pixels == 512
                else "not run"
                for name in ("cholmod", "jacobi")
            ]
            rows.append(
                [
                    scene,
                    pixels,
                    f"{hypre:.3f}",
                    f"{hypre / best(one, 'cpu'):.1f}",
                    f"{best(two, 'hypre') / best(two, 'cpu'):.1f}",
                    f"{hypre / best(one, 'gl'):.2f}",
                    *others,
                ]
            )
            if pixels == 1024:
                words = (
                    PROGRAM,
                    "draw",
                    CORPUS / f"curves/{scene}.xml",
                    "--pixels",
                    1024,
                    "--threads",
                    1,
                    "-o",
                    "a.png",
                )
                draws.append(
                    [
                        scene,
                        *(f"{cost(*words, *blur).seconds / hypre:.2f}" for blur in BLURS),
                    ]
                )
    growth = [
        (
            side,
            cost(
                PROGRAM,
                "draw",
                CORPUS / "curves/lady_bug.xml",
                "--pixels",
                side,
                "-o",
                "a.png",
                rounds=1,
            ),
        )
        for side in (2048, 4096, 8192)
    ]
    bandwidth = [int(output(HELPERS / "bandwidth", threads)) / 1e9 for threads in (1, 2)]
    return (
        table(
            [
                "Scene",
                "Pixels",
                "hypre, 1 core, s",
                "CPU, 1 core",
                "CPU, 2 cores",
                "OpenGL",
                "CHOLMOD",
                "Jacobi",
            ],
            rows,
        )
        + f"OpenGL ran on {renderer}.\n"
        + f"Memory bandwidth: {bandwidth[0]:.0f} GB/s on one core, {bandwidth[1]:.0f} on two.\n"
        + table(
            ["Whole `draw` ÷ hypre's solve, 1024 px, 1 core", "With blur", "`--no-blur`"], draws
        )
        + table(
            ["`draw` lady_bug, pixels", "ns a pixel", "Bytes a pixel"],
            [
                [side, f"{own.seconds * 1e9 / side**2:.0f}", f"{own.megabytes * 1e6 / side**2:.0f}"]
                for side, own in growth
            ],
        )
    )
