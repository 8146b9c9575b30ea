"""The layout of a figure: its conditions and legend on top, where they cover no data, and its panels below."""
import io
from functools import lru_cache
from itertools import groupby
from typing import Any, List, Sequence, Tuple

from matplotlib import rc_context
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.cbook import is_math_text
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from .fonts import characters_of
from .style import OWN_FONTS, SMALL_TEXT, own_parameters

# Lengths are in inches. The width is that of a column of Physical Review, 8.6 cm.
WIDTH = 3.39
DPI = 200
EDGE = 0.03
LINE = 0.145
HANDLE = 0.36
PANEL_GAP = 0.07
BOTTOM = 0.4

# A handle, and the parts of its label.
Entry = Tuple[Any, Sequence[str]]


@lru_cache(maxsize=None)
def ink_width(text: str) -> float:
    font = FontProperties(size=SMALL_TEXT)
    return float(text_to_path.get_text_width_height_descent(text, font, is_math_text(text))[0]) / 72


def pieces_of(text: str) -> List[Tuple[float, str]]:
    """Each with where it starts. A text with a formula has one font, so characters that need another stand alone."""
    if text.isascii() or not is_math_text(text):
        return [(0, text)]

    def advance(part: str) -> float:
        return ink_width(f"_{part}_") - ink_width("__")

    pieces, start = [], 0.0
    for _, characters in groupby(text, characters_of(OWN_FONTS[0]).__contains__):
        piece = "".join(characters)
        pieces.append((start + advance(" ") * (len(piece) - len(piece.lstrip())), piece.strip()))
        start += advance(piece)
    return [(start, piece) for start, piece in pieces if piece]


def width_of(text: str) -> float:
    start, last = pieces_of(text)[-1]
    return start + ink_width(last)


def flowed(parts: Sequence[str], width: float) -> List[str]:
    """The parts with commas between them, on as few lines as fit, or more where a part breaks the line."""
    lines: List[str] = []
    used = width
    for part in parts:
        first, *rest = part.split("\n")
        if first and used + width_of(first + ",_") > width:
            lines, used = lines[:-1] + [line + "," for line in lines[-1:]] + [first], 0
        elif first:
            lines[-1] += ", " + first
        lines += rest
        used = width_of(rest[-1]) if rest else used + width_of(first + ",_")
    return lines


class StyledFigure(Figure):  # type: ignore[misc]
    """It keeps its fonts and ticks when a user draws or saves it, and a notebook shows it without pyplot."""

    def draw(self, renderer: Any) -> None:
        with rc_context(own_parameters()):
            super().draw(renderer)

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with rc_context(own_parameters()):
            super().savefig(*arguments, **options)

    def _repr_png_(self) -> bytes:
        png = io.BytesIO()
        self.savefig(png, format="png")
        return png.getvalue()


class Canvas:
    def __init__(self, conditions: Sequence[str], legend: Sequence[Entry] = (), heights: Sequence[float] = (2.0,)):
        self.figure = StyledFigure(dpi=DPI)
        FigureCanvasAgg(self.figure)
        self.extras: List[Any] = []
        header = flowed(conditions, WIDTH - 3 * EDGE)
        labels = [flowed(parts, WIDTH - 3 * EDGE - HANDLE) or [""] for _, parts in legend]
        widest = max((width_of(lines[0]) if len(lines) == 1 else WIDTH for lines in labels), default=WIDTH)
        columns = max(1, min(int(WIDTH / (widest + HANDLE + 0.1)), len(labels)))
        rows = sum(map(len, labels)) if columns == 1 else -(-len(labels) // columns)
        top = BOTTOM + sum(heights) + PANEL_GAP * len(heights) + LINE * (len(header) + rows) + EDGE
        self.figure.set_size_inches(WIDTH, top + EDGE)

        for line in header:
            top -= LINE
            self.write(EDGE, top, line)
        for index, ((handle, _), lines) in enumerate(zip(legend, labels)):
            left = EDGE + index % columns * WIDTH / columns
            top -= LINE * (index % columns == 0)
            self.place_handle(handle, left, top)
            for number, line in enumerate(lines):
                self.write(left + HANDLE, top - number * LINE, line)
            top -= LINE * (len(lines) - 1)
        self.panels = self.add_panels(heights)

    def write(self, x: float, y: float, text: str) -> None:
        scale, inches = min(1, (WIDTH - EDGE - x) / max(width_of(text), EDGE)), self.figure.dpi_scale_trans
        for start, piece in pieces_of(text):
            self.figure.text(x + scale * start, y + 0.03, piece, transform=inches, size=scale * SMALL_TEXT)

    def place_handle(self, handle: Any, x: float, y: float) -> None:
        handle.set(transform=self.figure.dpi_scale_trans, markevery=[1])
        handle.set_data([x, x + 0.4 * HANDLE, x + 0.8 * HANDLE], [y + 0.06] * 3)
        self.figure.add_artist(handle)

    def add_panels(self, heights: Sequence[float]) -> List[Any]:
        total, bottom = self.figure.get_figheight(), BOTTOM
        panels: List[Any] = []
        for height in reversed(heights):
            box = (0.15, bottom / total, 0.8, height / total)
            panels.insert(0, self.figure.add_axes(box, sharex=panels[0] if panels else None))
            bottom += height + PANEL_GAP
        for panel in panels[:-1]:
            panel.tick_params(labelbottom=False)
        return panels

    def add_colour_bar(self, mesh: Any, label: str) -> None:
        self.extras.append(self.panels[0].inset_axes((1.03, 0, 0.045, 1)))
        bar = self.figure.colorbar(mesh, cax=self.extras[-1], label=label)
        # As a bitmap it would be blurred in print, and without edges it shows seams.
        bar.solids.set(rasterized=False, edgecolor="face")

    def fitted(self) -> Any:
        """The figure, with its panels as wide as their labels allow."""
        renderer = self.figure.canvas.get_renderer()
        boxes = [panel.get_tightbbox(renderer, bbox_extra_artists=self.extras) for panel in self.panels]
        left = 0.15 + (EDGE - min(box.x0 for box in boxes) / DPI) / WIDTH
        right = min(0.97, 0.95 - (max(box.x1 for box in boxes) / DPI - WIDTH + EDGE) / WIDTH)
        for panel in self.panels:
            position = panel.get_position(original=True)
            panel.set_position((left, position.y0, right - left, position.height))
        if len(self.panels) > 1:
            for panel in self.panels:
                panel.yaxis.label.set_verticalalignment("top")
                panel.yaxis.set_label_coords((EDGE / WIDTH - left) / (right - left), 0.5)
        return self.figure
