"""The files that figures become. darkshower writes them, since it knows which files of the folder are its own."""
import base64
import csv
import io
import math
import re
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Dict, Iterable, NamedTuple, Sequence

from .canvas import Canvas
from .workers import as_made

# Each process loads the fonts and typesets the common labels again, which takes as long as a few figures.
FEWEST_PICTURES_OF_A_PROCESS = 3

# A header, and then the rows.
Table = Iterable[Sequence[Any]]


@dataclass(eq=False)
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
    pdf, png = io.BytesIO(), io.BytesIO()
    figure.savefig(pdf, format="pdf", metadata={"CreationDate": None})
    figure.savefig(png, format="png", metadata={"Software": None})
    return Files(pdf.getvalue(), png.getvalue(), csv_bytes(picture.table))


def draw_all(pictures: Sequence[Picture], cores: int, show_progress: Callable[[int, int], None]) -> Dict[str, bytes]:
    """Gives each its PNG for the page, and returns a PDF and a CSV of each. They hold no dates, so they reproduce."""
    made = {}
    processes = min(cores, len(pictures) // FEWEST_PICTURES_OF_A_PROCESS)
    show_progress(0, len(pictures))
    with closing(as_made(rendered, pictures, processes)) as drawn:
        for done, (picture, files) in enumerate(drawn, 1):
            made.update({picture.pdf: files.pdf, picture.csv: files.csv})
            picture.png_base64 = base64.b64encode(files.png).decode()
            show_progress(done, len(pictures))
    return made
