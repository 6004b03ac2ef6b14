"""Names a glyph's levels from its pixels and those of the plain icon, and from nothing else."""
import json
from pathlib import Path

import contourpy
import numpy as np
from scipy import ndimage

from support import pixels, run

STEP = 0.5  # pixels along an outline


def outlines(alpha):
    """Evenly spaced points of each outline, with their outward normals."""
    for line in contourpy.contour_generator(z=np.pad(alpha, 1)).lines(127.5):
        arcs = np.r_[0, np.cumsum(np.hypot(*np.diff(line, axis=0).T))]
        if arcs[-1] < 30:
            continue
        at = np.arange(0, arcs[-1], STEP)
        points = np.c_[np.interp(at, arcs, line[:, 0]), np.interp(at, arcs, line[:, 1])] - 1
        along = ndimage.gaussian_filter1d(points, 6, axis=0, order=1, mode="wrap")
        normals = np.c_[along[:, 1], -along[:, 0]] / (np.hypot(*along.T)[:, None] + 1e-12)
        outside = sample(alpha, points + normals) - sample(alpha, points - normals)
        yield points, normals if outside.mean() < 0 else -normals


def sample(plane, points):
    return ndimage.map_coordinates(plane, [points[..., 1], points[..., 0]], order=1)


def edge_offsets(alpha, points, normals, reach):
    """How far along each normal the nearest edge from inside to outside lies."""
    steps = np.arange(-reach, reach, 0.5)
    rays = sample(alpha, points[:, None] + normals[:, None] * steps[:, None]) - 127.5
    leaves = (rays[:, :-1] > 0) & (rays[:, 1:] <= 0)
    nearest = np.where(leaves, np.abs(steps[:-1]), np.inf).argmin(1)
    before, after = (rays[np.arange(len(rays)), nearest + k] for k in (0, 1))
    offsets = steps[nearest] + 0.5 * before / np.where(leaves.any(1), before - after, 1)
    return np.where(leaves.any(1), offsets, 0)


def strongest_period(signals, periods):
    """The level whose period has the sharpest peak in the signals' spectra."""
    scores = np.zeros(len(periods))
    for signal in signals:
        power = np.abs(np.fft.rfft(signal - signal.mean())) ** 2 / len(signal)
        for level, period in enumerate(periods):
            count = round(len(signal) * STEP / period)
            if 2 <= count < len(power) - 4:
                around = np.median(power[max(1, count - 4) : count + 5])
                scores[level] += (
                    power[count - (count > 12) : count + 1 + (count > 12)].max() - around
                )
    return int(scores.argmax())


def read_waves(plain, glyph, amplitudes, periods):
    """Levels count from 1; the levels' values are in pixels."""
    reach = 2.2 * max(amplitudes) + 1
    signals = [edge_offsets(glyph[..., 3], *line, reach) for line in outlines(plain[..., 3])]
    frequency = strongest_period(signals, periods)
    window = int(1.1 * periods[frequency] / STEP) + 1
    heights = np.concatenate(
        [
            (
                ndimage.maximum_filter1d(signal, window, mode="wrap")
                - ndimage.minimum_filter1d(signal, window, mode="wrap")
            )
            / 2
            for signal in signals
        ]
    )
    height = np.median(heights[heights > 0.25 * np.percentile(heights, 80)])
    return int(np.abs(np.array(amplitudes) - height).argmin()) + 1, frequency + 1


def colors_at(picture, points):
    alpha = sample(picture[..., 3], points)[:, None]
    weighted = np.stack([sample(picture[..., c] * picture[..., 3], points) for c in range(3)], 1)
    return weighted / np.maximum(alpha, 1)


def read_dashes(plain, glyph, amplitudes, periods):
    signals = []
    for points, normals in outlines(plain[..., 3]):
        own, now = (colors_at(picture, points - 0.8 * normals) for picture in (plain, glyph))
        change = (now - own).sum(1)
        room = np.where(change > 0, (255 - own).sum(1), own.sum(1))
        signals.append(np.clip(np.abs(change) / np.maximum(room, 1), 0, 1))
    shares = np.concatenate(signals)
    share = np.percentile(shares[shares > 0.2], 75) if (shares > 0.2).any() else 0
    return (
        int(np.abs(np.array(amplitudes) - share).argmin()) + 1,
        strongest_period(signals, periods) + 1,
    )


def read_back(icons, size, resolution, dashes, folder):
    """The shares of glyphs whose amplitude, whose frequency, and whose two levels are named rightly."""
    table = json.loads(run("levels", "--size", size, "--json").stdout)
    prefix = "color-" if dashes else ""
    amplitudes, periods = (table[prefix.replace("-", "_") + key] for key in ("amplitude", "period"))
    curves, picture = Path(folder, "icon.xml"), Path(folder, "glyph.png")
    right = []
    for number, icon in enumerate(icons):
        run("glyph", icon, "--padding", 0, "-o", curves)
        common = ("glyph", curves, "--size", size, *resolution, "-o", picture)
        scale = json.loads(run(*common, "--report", "-").stdout)["dpi"] / 25.4
        plain = pixels(picture)
        for a, f in np.ndindex(len(amplitudes), len(periods)):
            if a == (f + number) % len(amplitudes):
                run(
                    *common,
                    "--level",
                    f"{prefix}amplitude={a + 1}",
                    "--level",
                    f"{prefix}frequency={f + 1}",
                )
                named = (read_dashes if dashes else read_waves)(
                    plain,
                    pixels(picture),
                    np.array(amplitudes) * (1 if dashes else scale),
                    np.array(periods) * scale,
                )
                right.append((named[0] == a + 1, named[1] == f + 1, named == (a + 1, f + 1)))
    return tuple(np.mean(right, axis=0))
