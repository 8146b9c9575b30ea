"""The Lund planes of the overlaid points."""
import itertools
from functools import partial
from typing import List

import numpy as np

from .canvas import Canvas
from .conditions import conditions_of
from .data import Comparison
from .gallery import Picture
from .histograms import bulk_of, is_filled, jets_per_event, span_of
from .style import Array


def lund_planes(comparison: Comparison) -> List[Picture]:
    points = {n: point for n, point in enumerate(comparison.overlaid, 1) if is_filled(point.result, "lund_plane")}
    if not points or "lund_plane" not in comparison.listed:
        return []
    planes = {n: point.result["observables"]["lund_plane"] for n, point in points.items()}
    histograms = [plane["histogram"] for plane in planes.values()]
    grids = [(h, np.abs([h["counts"], h["sumw"]]).reshape(2, len(h["edges"]) - 1, -1)) for h in histograms]
    x_range = span_of(bulk_of(h["edges"], *contents.sum(axis=2)) for h, contents in grids)
    y_range = span_of(bulk_of(h["y_edges"], *contents.sum(axis=1)) for h, contents in grids)
    per_jet = all(jets_per_event(point.result) for point in points.values())
    jets = {n: jets_per_event(point.result) if per_jet else 1 for n, point in points.items()}
    densities = {n: np.array(plane["histogram"]["density"], float) / jets[n] for n, plane in planes.items()}
    highest = max(np.abs(np.nan_to_num(density)).max() for density in densities.values())

    def draw(n: int, x: Array, y: Array) -> Canvas:
        canvas = Canvas(conditions_of([[points[n]]], [comparison.listed["lund_plane"]]).in_lines())
        axes = canvas.panels[0]
        filled = np.where(densities[n] == 0, np.nan, densities[n]).reshape(len(x) - 1, -1)
        mesh = axes.pcolormesh(x, y, filled.T, vmin=0, vmax=highest, cmap="YlGnBu", edgecolors="face", lw=0.4)
        canvas.add_colour_bar(mesh, rf"primary Lund density $\rho$ per {'jet' if per_jet else 'event'}")
        axes.set(xlabel=planes[n]["label"], ylabel=planes[n]["y_label"], xlim=x_range, ylim=y_range)
        return canvas

    pictures = []
    for n, point in points.items():
        x, y = planes[n]["histogram"]["edges"], planes[n]["histogram"]["y_edges"]
        errors = np.array(planes[n]["histogram"]["density_error"], float) / jets[n]
        cells = zip(itertools.product(zip(x, x[1:]), zip(y, y[1:])), densities[n], errors)
        table = ["x_low x_high y_low y_high value error".split(), *([*a, *b, *rest] for (a, b), *rest in cells)]
        caption = f"The primary Lund plane of {point.label}."
        pictures.append(Picture(partial(draw, n, x, y), table, f"lund_plane_{n}", caption))
    return pictures
