"""The common style of figures, and the files that they go to."""
import base64
import io
import os
import re
import textwrap
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any, List, Sequence, Set

import matplotlib
from matplotlib.figure import Figure

# Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#888888"]
# A longer legend goes under the figure.
MOST_LEGEND_ROWS = 4
OWN_PREFIXES = ("couplings", "distribution_", "mean_", "heat_map_", "lund_plane_", "event_")

matplotlib.rcdefaults()
matplotlib.rcParams.update(
    {
        "font.size": 10,
        "xtick.direction": "in",
        "ytick.direction": "in",
        "xtick.top": True,
        "ytick.right": True,
        "legend.frameon": False,
        "legend.fontsize": 8.5,
        "axes.titlesize": 10,
    }
)
warnings.filterwarnings("ignore", message=".*missing from.*font")


def plain(text: str, width: int = 44) -> str:
    """A user's text in a form that matplotlib prints as it is."""
    printable = "".join(character if character.isprintable() else " " for character in text)
    return textwrap.fill(printable, width, max_lines=2, placeholder="…").replace("$", r"\$")


def legend(axes: Any, handles: Sequence[Any], labels: Sequence[str]) -> None:
    # The labels are set afterwards, since matplotlib drops any that starts with an underscore.
    blanks = ["label"] * len(handles)
    if len(handles) > MOST_LEGEND_ROWS:
        drawn = axes.figure.legend(handles, blanks, ncol=2, loc="upper center", bbox_to_anchor=(0.53, 0.01))
    else:
        drawn = axes.legend(handles, blanks)
    for text, label in zip(drawn.get_texts(), labels):
        text.set_text(plain(label))


def new_figure() -> Any:
    figure = Figure(figsize=(5.2, 4.0))
    figure.subplots_adjust(left=0.15, right=0.96, bottom=0.13, top=0.9)
    return figure


@dataclass
class Picture:
    caption: str
    png_base64: str
    pdf: str


def write_atomically(path: Path, content: bytes) -> None:
    staging = path.with_name(path.name + ".part")
    try:
        staging.write_bytes(content)
        os.replace(staging, path)
    finally:
        staging.unlink(missing_ok=True)


class Gallery:
    """Keeps a PDF of each figure, and gives a PNG for the page. The files hold no dates, so they are reproducible."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.figures = folder / "figures"
        self.figures.mkdir(exist_ok=True)
        self.written: Set[str] = set()

    def add(self, figure: Any, name: str, caption: str) -> Picture:
        file_name = re.sub(r"[^A-Za-z0-9]+", "_", name) + ".pdf"
        pdf, png = io.BytesIO(), io.BytesIO()
        box = "tight" if figure.legends else None
        figure.savefig(pdf, format="pdf", bbox_inches=box, metadata={"CreationDate": None})
        figure.savefig(png, format="png", bbox_inches=box, dpi=130)
        write_atomically(self.figures / file_name, pdf.getvalue())
        self.written.add(file_name)
        return Picture(caption, base64.b64encode(png.getvalue()).decode(), f"figures/{file_name}")

    def finish(self, page: str) -> None:
        """Removes the figures of an earlier report, which would pass for this one's, and writes the page."""
        earlier: List[Path] = [*self.figures.glob("*.pdf"), *self.figures.glob("*.pdf.part")]
        for path in earlier:
            if path.name.startswith(OWN_PREFIXES) and path.name not in self.written:
                path.unlink()
        write_atomically(self.folder / "index.html", page.encode())
