"""Couplings, Lund planes and event displays of the overlaid points."""
from typing import Any, Dict, List

import numpy as np
from matplotlib.collections import LineCollection

from .data import Comparison, Json
from .figures import COLOURS, Gallery, Picture, legend, new_figure, plain


def couplings(comparison: Comparison, gallery: Gallery) -> List[Picture]:
    points = [(point, colour) for point, colour in zip(comparison.overlaid, COLOURS) if point.theory]
    if not points:
        return []
    figure = new_figure()
    axes = figure.subplots()
    handles = []
    for point, colour in points:
        theory, curve = point.theory, point.result["coupling_curve"]
        mu, strength = np.array(curve["mu"]), theory["nc"] * np.array(curve["alpha"], float)
        showered = (mu >= theory["cutoff"]) & (mu <= theory["hard_scale"])
        axes.plot(mu, strength, color=colour, lw=0.8, ls=":")
        handles += axes.plot(mu[showered], strength[showered], color=colour, lw=2, marker="o", markevery=[0, -1], ms=4)
    axes.set(xscale="log", yscale="log", xlabel=r"$\mu$ [GeV]", ylabel=r"$\alpha N_c$")
    axes.set_ylim(top=min(axes.get_ylim()[1], 4 * max(point.theory["max_alpha_nc"] for point, _ in points)))
    legend(axes, handles, [point.label for point, _ in points])
    return [gallery.add(figure, "couplings", "The solid part is showered, from the cutoff to the hard scale.")]


def lund_planes(comparison: Comparison, gallery: Gallery) -> List[Picture]:
    planes = [
        (number, point, point.result["observables"].get("lund_plane"))
        for number, point in enumerate(comparison.overlaid, 1)
    ]
    planes = [item for item in planes if item[2] and sum(item[2]["histogram"]["counts"]) > 0]
    histograms = [plane["histogram"] for _, _, plane in planes]
    pictures = []
    for number, point, plane in planes:
        histogram = plane["histogram"]
        density = np.array(histogram["density"], float).reshape(len(histogram["edges"]) - 1, -1)
        figure = new_figure()
        axes = figure.subplots()
        mesh = axes.pcolormesh(
            histogram["edges"],
            histogram["y_edges"],
            np.where(density == 0, np.nan, density).T,
            vmin=0,
            vmax=max(max(value or 0 for value in h["density"]) for h in histograms),
        )
        figure.colorbar(mesh, label="primary emissions per event and unit area")
        axes.set(
            xlabel=plane["label"],
            ylabel=plane["y_label"],
            title=plain(point.label),
            xlim=(min(h["edges"][0] for h in histograms), max(h["edges"][-1] for h in histograms)),
            ylim=(min(h["y_edges"][0] for h in histograms), max(h["y_edges"][-1] for h in histograms)),
        )
        pictures.append(gallery.add(figure, f"lund_plane_{number}", f"The primary Lund plane of {point.label}."))
    return pictures


def kinds_in(event: Json) -> Dict[str, Any]:
    """Which of an event's particles are of each kind. Their last column is a flavour, or a hadron's code."""
    last = np.abs(np.array(event["hardest"], float)[:, 4]).astype(int)
    if "hadrons" not in event:
        return {"gluons and others": last == 0, "quarks": last != 0}
    is_meson, is_diagonal = last // 1000 == 4900, last // 100 % 10 == last // 10 % 10
    kinds = {"off-diagonal mesons": is_meson & ~is_diagonal, "diagonal mesons": is_meson & is_diagonal}
    return kinds if is_meson.all() else {**kinds, "others": ~is_meson}


def draw_event(event: Json, title: str) -> Any:
    particles = np.array(event["hardest"], float)
    momenta, energy, kinds = particles[:, :3], particles[:, 3], kinds_in(event)
    plane = np.linalg.eigh(momenta.T @ momenta)[1][:, [2, 1]]
    length = (energy / energy.max()) ** (1 / 3) / np.maximum(np.linalg.norm(momenta, axis=1), 1e-300)
    tips = length[:, None] * (momenta @ plane)
    figure = new_figure()
    axes = figure.subplots(gridspec_kw={"left": 0.03, "bottom": 0.03})
    handles = [
        axes.add_collection(LineCollection([[(0, 0), tip] for tip in tips[chosen]], colors=colour, lw=1))
        for chosen, colour in zip(kinds.values(), COLOURS)
    ]
    height = max(0.8, 1.05 * np.abs(tips[:, 1]).max())
    axes.set(xlim=(-1.05, 1.05), ylim=(-height, height), aspect="equal", xticks=[], yticks=[], title=plain(title))
    legend(axes, handles, list(kinds))
    return figure


def event_displays(comparison: Comparison, gallery: Gallery) -> List[Picture]:
    pictures = []
    for number, point in enumerate(comparison.overlaid, 1):
        event = point.result["first_event"]
        if event["hardest"]:
            caption = (
                f"The first event of {point.label}, in its event plane: {len(event['hardest'])} of "
                f"{event.get('hadrons', event['partons'])} particles, with lengths as the cube root of energy."
            )
            pictures.append(gallery.add(draw_event(event, point.label), f"event_{number}", caption))
    return pictures
