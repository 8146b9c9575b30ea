"""The files that figures go to."""
import base64
import csv
import io
import math
import os
import re
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Iterable, NamedTuple, Sequence, Set

import numpy as np

from .canvas import Canvas
from .png import png_bytes
from .progress import ProgressBar
from .workers import as_made

OWN_PREFIXES = ("couplings", "distribution_", "mean_", "heat_map_", "lund_plane_", "event_", "roc_")
# Each process loads the fonts and typesets the common labels again, which takes as long as a few figures.
FEWEST_PICTURES_OF_A_PROCESS = 3

# A header, and then the rows.
Table = Iterable[Sequence[Any]]


@dataclass
class Picture:
    """A figure of the report. It has a PNG once the gallery has drawn it."""

    draw: Callable[[], Canvas]
    table: Table
    name: str
    caption: str
    png_base64: str = ""

    @property
    def pdf(self) -> str:
        return f"figures/{re.sub(r'[^A-Za-z0-9]+', '_', self.name)}.pdf"

    @property
    def csv(self) -> str:
        return str(Path(self.pdf).with_suffix(".csv"))


class Files(NamedTuple):
    pdf: bytes
    png: bytes
    csv: bytes


def write_atomically(path: Path, content: bytes) -> None:
    staging = path.with_name(path.name + ".part")
    try:
        staging.write_bytes(content)
        os.replace(staging, path)
    finally:
        staging.unlink(missing_ok=True)


def csv_cell(value: Any) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe."""
    if isinstance(value, float):
        return f"{value:.10g}" if math.isfinite(value) else ""
    if isinstance(value, int):
        return str(value)
    text = "".join(character if character.isprintable() else " " for character in str(value))
    return "'" + text if text.lstrip().startswith(tuple("=+-@")) else text


def csv_bytes(table: Table) -> bytes:
    text = io.StringIO()
    for row in table:
        cells = [csv_cell(value) for value in row]
        # Some spreadsheets would start a new cell, and so a formula, at a semicolon.
        quoting = csv.QUOTE_ALL if any(";" in cell for cell in cells) else csv.QUOTE_MINIMAL
        csv.writer(text, lineterminator="\n", quoting=quoting).writerow(cells)
    return text.getvalue().encode()


def rendered(picture: Picture) -> Files:
    figure = picture.draw().fitted()
    pdf = io.BytesIO()
    figure.savefig(pdf, format="pdf", metadata={"CreationDate": None})
    figure.canvas.draw()
    return Files(pdf.getvalue(), png_bytes(np.asarray(figure.canvas.buffer_rgba())), csv_bytes(picture.table))


class Gallery:
    """Keeps a PDF and a CSV of each figure, and gives a PNG for the page. They hold no dates, so they reproduce."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.figures = folder / "figures"
        self.figures.mkdir(exist_ok=True)
        self.written: Set[str] = set()

    def draw(self, pictures: Sequence[Picture], cores: int) -> None:
        processes = min(cores, len(pictures) // FEWEST_PICTURES_OF_A_PROCESS)
        with ProgressBar(len(pictures)) as bar, closing(as_made(rendered, pictures, processes)) as drawn:
            for picture, files in drawn:
                self.keep(picture, files)
                bar.advance()

    def keep(self, picture: Picture, files: Files) -> None:
        for link, content in ((picture.pdf, files.pdf), (picture.csv, files.csv)):
            write_atomically(self.folder / link, content)
            self.written.add(Path(link).name)
        picture.png_base64 = base64.b64encode(files.png).decode()

    def finish(self, page: str) -> None:
        """Removes the figures of an earlier report, which would pass for this one's, and writes the page."""
        earlier = [path for end in ("pdf", "pdf.part", "csv.part") for path in self.figures.glob(f"*.{end}")]
        for path in earlier:
            if path.name.startswith(OWN_PREFIXES) and path.name not in self.written:
                path.unlink()
                path.with_suffix(".csv").unlink(missing_ok=True)
        write_atomically(self.folder / "index.html", page.encode())
