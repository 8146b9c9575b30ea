"""Compares results."""
import json
import os
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any, Union

from . import _core, _drawing, _settings
from ._errors import InputError
from ._monitor import Monitor
from ._results import Columns, LazyMapping, Result, Scan, Source, columns_of
from ._runs import folder_of
from ._settings import optional_text, path_bytes

Compared = Union[Result, Scan, _settings.Path]


@contextmanager
def without_library_notes() -> Iterator[None]:
    """Those that matplotlib and NumPy write for programmers."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield


def figure_of(picture: Any) -> Any:
    from ._plotter.style import house_style

    with house_style(), without_library_notes():
        return picture.draw().fitted()


class Report:
    """The conclusion, the tables and the figures of a comparison."""

    def __init__(self, comparison: _core.Comparison, folder: Path | None) -> None:
        self._comparison = comparison
        contents = json.loads(comparison.contents())
        self._labels: list[str] = contents["labels"]
        self.folder = folder
        """Where its index.html is, if it was written."""
        self.conclusion: str = contents["conclusion"]
        """Which observables tell the points from their reference. Empty for a single point."""
        self.warnings: list[str] = contents["warnings"]
        self.tables: dict[str, Columns] = {name: columns_of(table) for name, table in contents["tables"].items()}
        """The columns of summary.csv, separation.csv and the others, by those names without the ending."""

    @cached_property
    def figures(self) -> Mapping[str, Any]:
        """Each as a new matplotlib figure, by the name of its PDF, such as "couplings" or "distribution_jet_mass"."""
        from ._plotter.contents import Contents
        from ._plotter.data import Comparison

        lacking_fonts: list[str] = []
        with without_library_notes():
            pictures = Contents(Comparison(json.loads(self._comparison.plotter_input())), lacking_fonts.append).pictures
        for warning in lacking_fonts:
            Monitor().warn(warning)
        return LazyMapping("figures", {Path(picture.pdf).stem: picture for picture in pictures}, figure_of)

    def __repr__(self) -> str:
        place = f", in {self.folder / 'index.html'}" if self.folder else ""
        points = "; ".join(self._labels) if len(self._labels) < 4 else f"{len(self._labels)} points"
        return f"<Report of {points}{place}>\n{self.conclusion}".strip()


def source_of(compared: Compared, name: str | None, place: int) -> Source:
    if not isinstance(compared, (Result, Scan)):
        return path_bytes("results", compared), name or "", "", {}
    unnamed = "" if compared.folder else f"{'scan' if isinstance(compared, Scan) else 'run'} {place}"
    return compared._source(name or unnamed)


def report(
    results: Compared | Iterable[Compared] | Mapping[str, Compared],
    out: _settings.Path | None = None,
    *,
    reference: str | None = None,
    observables: Sequence[str] = (),
    allow_partial: bool = False,
    force: bool = False,
    threads: int | None = None,
    progress: bool | None = None,
) -> Report:
    """Compares results, scans or their folders: one, a list, or a dict that names them, such as {"QL": a, "CW": b}.

    With `out`, it writes what `darkshower report` writes there. Each point is compared with the first, or with
    `reference`. `observables` names the only ones to rank and draw. The other keywords are the command's flags.
    """
    named: list[tuple[str | None, Any]]
    if isinstance(results, (Result, Scan, str, os.PathLike)) or not isinstance(results, Iterable):
        named = [(None, results)]
    elif isinstance(results, Mapping):
        named = [(str(name), each) for name, each in results.items()]
    else:
        named = [(None, each) for each in results]
    if not named:
        raise InputError("results: is empty: give a result, a scan or a folder")
    sources = [source_of(each, name, place) for place, (name, each) in enumerate(named, 1)]
    chosen = observables.split(",") if isinstance(observables, str) else list(observables)
    with Monitor(threads, progress) as monitor:
        comparison = _core.Comparison(sources, bool(allow_partial), optional_text("reference", reference), chosen)
        made = Report(comparison, folder_of(out))
        for warning in made.warnings:
            monitor.warn(warning)
        if out is not None:
            _drawing.write(comparison, path_bytes("out", out), [source[0] for source in sources], force, True, monitor)
    return made
