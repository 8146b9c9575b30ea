"""Fonts, lines and ticks, for a figure as wide as one column of a journal."""
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Dict, Iterator, List

import matplotlib
import numpy as np
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D
from matplotlib.ticker import FixedFormatter, FixedLocator, LogLocator, MaxNLocator, NullFormatter, NullLocator

from .notation import number

Array = Any

SMALL_TEXT = 8
# Those that come with matplotlib. Formulas have only the first.
OWN_FONTS = ["STIXGeneral", "DejaVu Sans"]
# Those that were found for the characters of users' labels.
FALLBACK_FONTS: List[str] = []


def own_parameters() -> Dict[str, Any]:
    return {
        # TrueType. The default is Type 3, which arXiv and journals flag.
        "pdf.fonttype": 42,
        "font.family": OWN_FONTS + FALLBACK_FONTS,
        "mathtext.fontset": "stix",
        "font.size": 9,
        # No panel has a title, and finding a place for one would measure the axes again in each drawing.
        "axes.titley": 1,
        "axes.linewidth": 0.6,
        "axes.formatter.useoffset": False,
        **{f"{axis}tick.direction": "in" for axis in "xy"},
        **{f"{axis}tick.labelsize": SMALL_TEXT for axis in "xy"},
        **{f"{axis}tick.{size}.width": 0.5 for axis in "xy" for size in ("major", "minor")},
        "xtick.top": True,
        "ytick.right": True,
    }


@contextmanager
def house_style() -> Iterator[None]:
    """The user's own style neither enters our figures nor is changed."""
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(own_parameters())
        yield


@dataclass(frozen=True)
class Style:
    colour: str
    dashes: Any
    marker: str

    def line(self, axes: Any, x: Array, y: Array) -> None:
        axes.plot(x, y, color=self.colour, ls=self.dashes, lw=1.1, zorder=3)

    def band(self, axes: Any, x: Array, low: Array, high: Array, faint: bool = False) -> None:
        """Its thin edge has the dashes of its curve, so that overlapping bands can be told apart in grey."""
        face, edge = to_rgba(self.colour, 0.1 if faint else 0.18), to_rgba(self.colour, 0 if faint else 0.6)
        axes.fill_between(x, low, high, facecolor=face, edgecolor=edge, linestyle=self.dashes, lw=0.3)

    def bars(self, axes: Any, x: Array, y: Array, errors: Array) -> None:
        self.spans(axes, x, y - errors, y + errors, lw=0.7, zorder=4)

    def spans(self, axes: Any, x: Array, low: Array, high: Array, **look: float) -> None:
        known = np.isfinite(low + high)
        axes.vlines(x[known], low[known], high[known], color=self.colour, **look)

    def handle(self, marked: bool = False) -> Any:
        return Line2D([], [], color=self.colour, ls=self.dashes, lw=1.1, marker=self.marker if marked else "", ms=3.5)


# Okabe and Ito's colours, which stay apart for colour-blind readers, with a darker blue so that the first two also
# differ in grey. The dashes and markers alone tell all of them apart.
STYLES = [
    Style("#004488", "-", "o"),
    Style("#D55E00", (0, (4, 1.2)), "s"),
    Style("#009E73", (0, (1, 1)), "^"),
    Style("#CC79A7", (0, (4, 1, 1, 1)), "D"),
    Style("#000000", (0, (8, 1.5)), "v"),
    Style("#E69F00", (0, (4, 1, 1, 1, 1, 1)), "P"),
    Style("#56B4E9", (0, (2, 1)), "<"),
    Style("#777777", (0, (1, 2.2)), ">"),
]


def linear_ticks(low: float, high: float, most: int) -> List[float]:
    ticks = MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)
    return [float(tick) for tick in ticks if low <= tick <= high]


def log_ticks(low: float, high: float, most: int) -> List[float]:
    """The finest set of round values of which no more than `most` lie in the range."""
    if high < 5 * low:
        return linear_ticks(low, high, most)
    powers = range(int(np.floor(np.log10(low))), int(np.ceil(np.log10(high))) + 1)
    choices = [[factor * 10.0**power for power in powers for factor in factors] for factors in ((1, 2, 5), (1, 3))]
    choices += [[10.0**power for power in powers if power % step == 0] for step in range(1, len(powers) + 1)]
    inside = ([tick for tick in ticks if low <= tick <= high] for ticks in choices)
    return next(ticks for ticks in inside if len(ticks) <= most)


def set_log_axis(axes: Any, name: str, low: float, high: float, most_ticks: int = 6, headroom: float = 0) -> None:
    """Matplotlib's own ticks crowd a short range, and leave a narrow panel with one label or none.

    `headroom` lengthens the axis by that share, with no label there.
    """
    axes.set(**{f"{name}scale": "log", f"{name}lim": (low, high * (high / low) ** headroom)})
    axis = getattr(axes, f"{name}axis")
    ticks = log_ticks(low, high, most_ticks)
    are_long = any(not 1e-2 <= tick < 1e4 for tick in ticks) and all(f"{tick:e}".startswith("1.000") for tick in ticks)
    labels = [f"$10^{{{np.log10(tick):.0f}}}$" if are_long else number(tick) for tick in ticks]
    axis.set_major_locator(FixedLocator(ticks))
    axis.set_major_formatter(FixedFormatter(labels))
    has_room = 5 < high / low < 10 ** (most_ticks - 2)
    axis.set_minor_locator(LogLocator(subs=range(1, 10), numticks=99) if has_room else NullLocator())
    axis.set_minor_formatter(NullFormatter())
