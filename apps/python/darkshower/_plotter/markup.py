"""Pieces of HTML. All text goes through `escape`."""
from html import escape
from typing import Iterable, Sequence


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A cell of several lines breaks only there."""

    def cell(tag: str, text: str) -> str:
        style = ' class="lines"' if "\n" in text else ""
        return f"<{tag}{style}>{escape(text)}</{tag}>"

    def line(tag: str, cells: Sequence[str]) -> str:
        return "<tr>" + "".join(cell(tag, text) for text in cells) + "</tr>\n"

    return f'<div class="table"><table>{line("th", header)}{"".join(line("td", row) for row in rows)}</table></div>'


def paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>"
