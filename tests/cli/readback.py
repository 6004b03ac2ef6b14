"""Names a glyph's levels from its pixels and those of the plain icon, and from nothing else."""
import json
from pathlib import Path

import contourpy
import numpy as np
from scipy import ndimage
from scipy.signal import find_peaks
from skimage.color import rgb2lab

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


def nearest_level(values, measured):
    return int(np.abs(np.log(np.array(values) / max(measured, 1e-6))).argmin()) + 1


def read_waves(plain, glyph, amplitudes, periods, _medium):
    """Levels count from 1; the levels' values are in pixels."""
    heights, spacings = [], []
    for line in outlines(plain[..., 3]):
        offsets = edge_offsets(glyph[..., 3], *line, 2.2 * max(amplitudes) + 1)
        crests = find_peaks(offsets, prominence=0.8 * min(amplitudes))[0]
        for first, second in zip(crests, crests[1:]):
            if (second - first) * STEP < 1.3 * max(periods):
                spacings.append((second - first) * STEP)
                heights.append((offsets[[first, second]].mean() - offsets[first:second].min()) / 2)
    if not heights:
        return 0, 0
    return nearest_level(amplitudes, np.median(heights)), nearest_level(
        periods, np.median(spacings)
    )


def colors_at(picture, points):
    alpha = sample(picture[..., 3], points)[:, None]
    weighted = np.stack([sample(picture[..., c] * picture[..., 3], points) for c in range(3)], 1)
    return weighted / np.maximum(alpha, 1)


def contrast(own, now, medium):
    """In the unit of the medium's table: the share of the way to white or black, or L*."""
    if medium != "survey":
        return (rgb2lab(now / 255) - rgb2lab(own / 255))[:, 0] / 100
    change = (now - own).sum(1)
    room = np.where(change > 0, (255 - own).sum(1), own.sum(1))
    return np.clip(np.abs(change) / np.maximum(room, 1), 0, 1)


def read_dashes(plain, glyph, amplitudes, periods, medium):
    steps, lengths = [], []
    for points, normals in outlines(plain[..., 3]):
        signal = contrast(*(colors_at(p, points - normals) for p in (plain, glyph)), medium)
        low, high = np.percentile(signal, [5, 95])
        if high - low < 0.5 * min(amplitudes):
            continue
        parts = np.split(signal, np.flatnonzero(np.diff(signal > (low + high) / 2)) + 1)[1:-1]
        parts = [part for part in parts if len(part) * STEP > 0.25 * min(periods)]
        lengths += [len(part) * STEP for part in parts if len(part) * STEP < 0.7 * max(periods)]
        steps += [abs(np.median(a) - np.median(b)) for a, b in zip(parts, parts[1:])]
    if not steps or not lengths:
        return 0, 0
    level = int(np.abs(np.array(amplitudes) - np.median(steps)).argmin()) + 1
    return level, nearest_level(periods, 2 * np.median(lengths))


def read_back(icons, size, resolution, dashes, folder, medium="survey"):
    """The shares of glyphs whose amplitude, whose frequency, and whose two levels are named rightly."""
    table = json.loads(run("levels", "--size", size, "--for", medium, "--json").stdout)
    prefix = "color-" if dashes else ""
    amplitudes, periods = (table[prefix.replace("-", "_") + key] for key in ("amplitude", "period"))
    curves, picture = Path(folder, "icon.xml"), Path(folder, "glyph.png")
    right = []
    for number, icon in enumerate(icons):
        run("glyph", icon, "--padding", 0, "-o", curves)
        common = ("glyph", curves, "--size", size, "--for", medium, *resolution, "-o", picture)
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
                    medium,
                )
                right.append((named[0] == a + 1, named[1] == f + 1, named == (a + 1, f + 1)))
    return tuple(np.mean(right, axis=0))
