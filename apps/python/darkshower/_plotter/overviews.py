"""Couplings and event displays of the overlaid points."""
from functools import partial
from typing import Any, Dict, List, Tuple

import numpy as np
from matplotlib.collections import LineCollection

from .canvas import Canvas
from .conditions import conditions_of
from .data import Comparison, Json, Point
from .gallery import Picture
from .style import SMALL_TEXT, STYLES, Array, Style, set_log_axis


def coupling_of(point: Point) -> Tuple[Array, Array, Array, Array]:
    """The scales, and at each: alpha, alpha Nc, and whether it is showered."""
    theory, curve = point.theory, point.result["coupling_curve"]
    mu, alpha = np.array(curve["mu"], float), np.array(curve["alpha"], float)
    return mu, alpha, theory["nc"] * alpha, (mu >= theory["cutoff"]) & (mu <= theory["hard_scale"])


def mark_fixed_points(axes: Any, styles: Dict[Point, Style], times_colours: bool) -> None:
    """A line for each different one, in the colour of the first point that has it."""
    first: Dict[float, Style] = {}
    for point, style in styles.items():
        if point.theory.get("alpha_star"):
            first.setdefault(point.theory["alpha_star"] * (point.theory["nc"] if times_colours else 1), style)
    for height, style in first.items():
        axes.axhline(height, color=style.colour, lw=0.6, ls=(0, (1, 2)))
        place = {"xycoords": ("axes fraction", "data"), "textcoords": "offset points", "ha": "right"}
        axes.annotate(r"$\alpha_*$", (1, height), (-6, 2.5), color=style.colour, size=SMALL_TEXT, **place)
        axes.update_datalim([(1, 1.3 * height)], updatex=False)


def draw_couplings(styles: Dict[Point, Style]) -> Canvas:
    conditions = conditions_of([[point] for point in styles], None)
    legend = [(style.handle(marked=True), parts) for style, parts in zip(styles.values(), conditions.legends)]
    canvas = Canvas([*conditions.common, "\nmarkers: cutoff and hard scale"], legend)
    axes = canvas.panels[0]
    for point, style in styles.items():
        mu, _, strength, showered = coupling_of(point)
        axes.plot(mu, strength, color=style.colour, lw=0.4, alpha=0.6)
        style.line(axes, mu[showered], strength[showered])
        axes.plot(mu[showered][[0, -1]], strength[showered][[0, -1]], style.marker, color=style.colour, ms=3.5)
    largest = max(point.theory["max_alpha_nc"] for point in styles)
    mark_fixed_points(axes, styles, True)
    axes.set(xscale="log", yscale="log", xlabel=r"$\mu$ [GeV]", ylabel=r"$\alpha(\mu)\,N_c$")
    bottom, top = axes.get_ylim()
    stars = [(point.theory["alpha_star"] or 0) * point.theory["nc"] / 3 for point in styles]
    set_log_axis(axes, "x", *axes.get_xlim())
    set_log_axis(axes, "y", bottom, min(top, 4 * max(bottom, largest, *stars)))
    return canvas


def couplings(comparison: Comparison) -> List[Picture]:
    styles = {point: style for point, style in zip(comparison.overlaid, STYLES) if point.theory}
    if not styles:
        return []
    table: List[List[Any]] = [["point", "mu", "alpha", "alpha_nc", "showered"]]
    for point in styles:
        table += [[point.label, *row, int(showered)] for *row, showered in zip(*coupling_of(point))]
    caption = "Couplings. The thick part is showered, from the cutoff to the hard scale."
    caption += " A dotted line marks a fixed point." * any(point.theory["alpha_star"] for point in styles)
    return [Picture(partial(draw_couplings, styles), table, "couplings", caption)]


def kinds_in(event: Json) -> Dict[str, Any]:
    """Which of an event's particles are of each kind. Their last column is a flavour, or a hadron's code."""
    last = np.abs(np.array(event["hardest"], float)[:, 4]).astype(int)
    if "hadrons" not in event:
        return {"gluons and others": last == 0, "quarks": last != 0}
    is_meson, is_diagonal = last // 1000 == 4900, last // 100 % 10 == last // 10 % 10
    kinds = {"off-diagonal mesons": is_meson & ~is_diagonal, "diagonal mesons": is_meson & is_diagonal}
    return kinds if is_meson.all() else {**kinds, "others": ~is_meson}


def draw_event(event: Json, conditions: List[str]) -> Canvas:
    particles = np.array(event["hardest"], float)
    momenta, energy, kinds = particles[:, :3], particles[:, 3], kinds_in(event)
    plane = np.linalg.eigh(momenta.T @ momenta)[1][:, [2, 1]]
    length = (energy / energy.max()) ** (1 / 3) / np.maximum(np.linalg.norm(momenta, axis=1), 1e-300)
    tips = length[:, None] * (momenta @ plane)
    canvas = Canvas(conditions, [(style.handle(), [kind]) for style, kind in zip(STYLES, kinds)])
    axes = canvas.panels[0]
    for chosen, style in zip(kinds.values(), STYLES):
        lines = [[(0, 0), tip] for tip in tips[chosen]]
        axes.add_collection(LineCollection(lines, colors=style.colour, linestyles=[style.dashes], lw=0.7))
    height = max(0.65, 1.05 * np.abs(tips[:, 1]).max())
    axes.set(xlim=(-1.6 * height, 1.6 * height), ylim=(-height, height), xticks=[], yticks=[])
    axes.set_xlabel(r"one event in its plane, with lengths $\propto E^{1/3}$")
    return canvas


def event_displays(comparison: Comparison) -> List[Picture]:
    pictures = []
    for number, point in enumerate(comparison.overlaid, 1):
        event = point.result["first_event"]
        if event["hardest"]:
            caption = (
                f"The first event of {point.label}: {len(event['hardest'])} of "
                f"{event.get('hadrons', event['partons'])} particles."
            )
            table = [["px", "py", "pz", "e", "code" if "hadrons" in event else "flavour"], *event["hardest"]]
            drawing = partial(draw_event, event, conditions_of([[point]], []).in_lines())
            pictures.append(Picture(drawing, table, f"event_{number}", caption))
    return pictures
