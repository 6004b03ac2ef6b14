"""Each hot CPU kernel's share of the memory bandwidth of one core."""
import json

from timing import HELPERS, output, table


def shares() -> str:
    """A trip fuses several kernels, so it does more work for each byte than any of them."""
    bandwidth = int(output(HELPERS / "bandwidth", 1))
    rows = []
    for line in output(HELPERS / "kernels").splitlines():
        run = json.loads(line)
        rate = run["bytes"] / run["seconds"]
        rows.append(
            [
                run["kernel"],
                run["sweeps"] or "",
                f"{run['bytes'] / 1e6:.0f}",
                f"{run['seconds'] * 1e3:.1f}",
                f"{rate / 1e9:.1f}",
                f"{100 * rate / bandwidth:.0f} %",
            ]
        )
    header = ["Kernel", "Half sweeps", "MB", "ms", "GB/s", f"Share of {bandwidth / 1e9:.1f} GB/s"]
    return table(header, rows)
