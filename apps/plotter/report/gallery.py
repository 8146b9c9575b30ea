"""The files that figures go to."""
import base64
import csv
import io
import math
import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, Sequence, Set

import numpy as np

from .canvas import Canvas
from .png import png_bytes

OWN_PREFIXES = ("couplings", "distribution_", "mean_", "heat_map_", "lund_plane_", "event_", "roc_")

# A header, and then the rows.
Table = Iterable[Sequence[Any]]


@dataclass
class Picture:
    caption: str
    png_base64: str
    pdf: str
    csv: str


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


class Gallery:
    """Keeps a PDF and a CSV of each figure, and gives a PNG for the page. They hold no dates, so they reproduce."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.figures = folder / "figures"
        self.figures.mkdir(exist_ok=True)
        self.written: Set[str] = set()

    def add(self, canvas: Canvas, table: Table, name: str, caption: str) -> Picture:
        stem = re.sub(r"[^A-Za-z0-9]+", "_", name)
        figure = canvas.fitted()
        pdf = io.BytesIO()
        figure.savefig(pdf, format="pdf", metadata={"CreationDate": None})
        figure.canvas.draw()
        png = png_bytes(np.asarray(figure.canvas.buffer_rgba()))
        write_atomically(self.figures / f"{stem}.pdf", pdf.getvalue())
        write_atomically(self.figures / f"{stem}.csv", csv_bytes(table))
        self.written |= {f"{stem}.pdf", f"{stem}.csv"}
        return Picture(caption, base64.b64encode(png).decode(), f"figures/{stem}.pdf", f"figures/{stem}.csv")

    def finish(self, page: str) -> None:
        """Removes the figures of an earlier report, which would pass for this one's, and writes the page."""
        earlier = [path for end in ("pdf", "pdf.part", "csv.part") for path in self.figures.glob(f"*.{end}")]
        for path in earlier:
            if path.name.startswith(OWN_PREFIXES) and path.name not in self.written:
                path.unlink()
                path.with_suffix(".csv").unlink(missing_ok=True)
        write_atomically(self.folder / "index.html", page.encode())
