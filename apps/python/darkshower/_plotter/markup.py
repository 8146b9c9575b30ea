"""Pieces of HTML. All text goes through `escape`."""
from html import escape
from typing import Iterable, Sequence

# A table with more columns than these needs a wide page, and a wider one.
NARROW_COLUMNS, WIDE_COLUMNS = 3, 6


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    is_wide = len(header) > NARROW_COLUMNS

    def cell(title: str, text: str) -> str:
        return f'<td data-title="{escape(title)}">{escape(text)}</td>' if is_wide else f"<td>{escape(text)}</td>"

    head = "".join(f"<th>{escape(title)}</th>" for title in header)
    body = "".join(f"<tr>{''.join(map(cell, header, row))}</tr>\n" for row in rows)
    style = f' class="wide{" wider" * (len(header) > WIDE_COLUMNS)}"' * is_wide
    return f"<table{style}><thead><tr>{head}</tr></thead>\n{body}</table>"


def paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>"


def folded(title: str, html: str) -> str:
    return f"<details><summary>{escape(title)}</summary>{html}</details>"
