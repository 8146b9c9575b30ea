"""The results of runs and scans. They hold the text of result.json, so their numbers are the command's."""
import json
import os
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _core, _settings
from ._errors import InputError
from ._histogram import Histogram
from ._monitor import Monitor

T = TypeVar("T")
Columns = dict[str, NDArray[Any]]
# As _core.Comparison takes a run or a scan: its folder, its name, and in memory its manifest and results.
Source = tuple[bytes, str, str, Mapping[str, bytes]]


def number(value: float | None) -> float:
    return float("nan") if value is None else value


def column_of(cells: list[Any]) -> NDArray[Any]:
    """An empty cell among numbers is NaN."""
    if all(cell is None or type(cell) in (int, float) for cell in cells):
        return np.array([number(cell) for cell in cells])
    column = np.empty(len(cells), bool if all(isinstance(cell, bool) for cell in cells) else object)
    for place, cell in enumerate(cells):
        column[place] = cell
    return column


def columns_of(table: Mapping[str, Any]) -> Columns:
    return {name: column_of([row[place] for row in table["rows"]]) for place, name in enumerate(table["header"])}


class LazyMapping(Mapping[str, T]):
    """Makes each value when it is asked for."""

    def __init__(self, kind: str, keys: Mapping[str, Any], make: Callable[[Any], T]) -> None:
        self._kind, self._keys, self._make = kind, keys, make

    def __getitem__(self, name: str) -> T:
        if name not in self:
            raise KeyError(f"there is no {name!r} among the {self._kind}: {', '.join(map(repr, self))}")
        return self._make(self._keys[name])

    def __contains__(self, name: object) -> bool:
        return name in self._keys

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys)

    def __len__(self) -> int:
        return len(self._keys)

    def __repr__(self) -> str:
        return f"<{self._kind}: {', '.join(map(repr, self))}>"


class Measurement:
    """What a run measured of one observable. A number that it lacks is NaN."""

    def __init__(self, name: str, stored: Mapping[str, Any], variations: Mapping[str, Mapping[str, Any]]) -> None:
        self._stored, self._varied = stored, variations
        self.name = name
        self.entries: int = stored["entries"]
        self.mean = number(stored["mean"])
        self.error = number(stored["error"])
        """The statistical error of the mean."""
        self.std = number(stored["std"])
        """The standard deviation of the entries."""
        self.band = (number(stored["band"][0]), number(stored["band"][1])) if variations else None
        """The lowest and the highest mean of the run and its variations. None unless run.uncertainty gave any."""

    @cached_property
    def variations(self) -> dict[str, "Measurement"]:
        """The same observable in each variation that was run."""
        return {name: Measurement(self.name, stored, {}) for name, stored in self._varied.items()}

    @cached_property
    def histogram(self) -> Histogram:
        return Histogram(self._stored, list(self._varied.values()))

    def __str__(self) -> str:
        band = ", band {:.4g} to {:.4g}".format(*self.band) if self.band else ""
        return f"{self.mean:.4g} +- {self.error:.2g}{band}"

    def __repr__(self) -> str:
        return f"<Measurement of {self.name}: {self}>"


class Slope:
    """Of a correlator, of a ratio of two, or of the Lund density, within one run. A number that it lacks is NaN."""

    def __init__(self, stored: Mapping[str, Any]) -> None:
        self.value = number(stored["slope"])
        self.error = number(stored["error"])
        self.axis: str = stored["axis"]
        self.range: tuple[float, float] = (stored["range"][0], stored["range"][1])
        self.variations = {name: number(run["slope"]) for name, run in stored.get("variations", {}).items()}
        self.band = (number(stored["band"][0]), number(stored["band"][1])) if self.variations else None

    def __repr__(self) -> str:
        band = ", band {:.4g} to {:.4g}".format(*self.band) if self.band else ""
        return f"<Slope against {self.axis}: {self.value:.4g} +- {self.error:.2g}{band}>"


class Result(LazyMapping[Measurement]):
    """The result of one run: a Measurement for each observable's name."""

    def __init__(self, text: bytes, folder: Path | None) -> None:
        self._text = text
        self.folder = folder
        """Where it is stored, if it is."""
        self.data: dict[str, Any] = json.loads(text)
        """All of result.json, such as its cross_section and cut_flow."""
        self.settings: dict[str, Any] = self.data["config"]
        """With every default filled in."""
        self.theory: dict[str, Any] = self.data["theory"] or {}
        self.events: int = self.data["events"]
        self.partial: bool = self.data["partial"]
        """Whether the run was stopped before its end."""
        self.warnings: list[str] = self.data.get("warnings", [])
        self.slopes = {name: Slope(stored) for name, stored in self.data.get("slopes", {}).items()}
        """By names such as "e2c", "e3c/e2c" and "lund_density"."""
        super().__init__("observables", {name: name for name in self.data["observables"]}, self._measurement)

    def _measurement(self, name: str) -> Measurement:
        runs = self.data.get("variations", {}).items()
        varied = {variation: run["observables"][name] for variation, run in runs if run["status"] == "done"}
        return Measurement(name, self.data["observables"][name], varied)

    def _source(self, name: str) -> Source:
        return os.fsencode(self.folder or ""), name, "", {"": self._text}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Result) and self._text == other._text

    def __reduce__(self) -> tuple[Any, ...]:
        return Result, (self._text, self.folder)

    def __repr__(self) -> str:
        theory = ", Nc = {nc}, Nf = {nf}, {regime}".format(**self.theory) if self.theory else ""
        width = max(map(len, self), default=0)
        rows = "".join(f"\n  {name:{width}}  {measurement}" for name, measurement in self.items())
        return f"<Result{' (partial)' * self.partial}: {self.events} events{theory}>{rows}"


class Scan(Columns):
    """The result of a scan: a dict of columns with a row for each point, which `pandas.DataFrame` takes.

    They are `label`, and then those of summary.csv, such as "theory.nf" and "jet_mass_mean".
    """

    def __init__(self, contents: dict[str, Any], folder: Path | None, manifest: str, texts: dict[str, bytes]) -> None:
        super().__init__(label=column_of(contents["labels"]), **columns_of(contents["tables"]["summary"]))
        self.folder = folder
        """Where it is stored, if it is."""
        self.partial = not {"pending", "partial"}.isdisjoint(self["status"])
        """Whether the scan was stopped before its end."""
        self._manifest, self._texts = manifest, texts
        folders: dict[str, str] = {}
        for label, point, status in zip(self["label"], self["folder"], self["status"]):
            if status in ("done", "partial"):
                folders[point if label in folders else label] = point
        self.results: Mapping[str, Result] = LazyMapping("results", folders, self._result)
        """Of each point that has one, by its label. Those of a folder are read when you ask for them."""

    def _result(self, point: str) -> Result:
        return stored_result(self.folder / point) if self.folder else Result(self._texts[point], None)

    def _source(self, name: str) -> Source:
        return os.fsencode(self.folder or ""), name, self._manifest, self._texts

    def __repr__(self) -> str:
        shown = 20
        rows = [f"\n  {label}: {status}" for label, status in zip(self["label"], self["status"])]
        more = f"\n  and {len(rows) - shown} more" * (len(rows) > shown)
        return f"<Scan: {len(rows)} points, {len(self)} columns>{''.join(rows[:shown])}{more}"


def stored_result(folder: Path) -> Result:
    return Result(_core.read_result(os.fsencode(folder / "result.json")), folder)


def load(folder: _settings.Path) -> Any:
    """The Result or the Scan in a folder, from this package or from the command, of this release or an earlier one."""
    path = Path(os.fsdecode(_settings.path_bytes("folder", folder))).absolute()
    found: Result | Scan
    if (path / "scan.json").exists():
        comparison = _core.Comparison([(os.fsencode(path), "", "", {})], True, None, [])
        found = Scan(json.loads(comparison.contents()), path, "", {})
    elif (path / "result.json").exists():
        found = stored_result(path)
    else:
        raise InputError(f"{folder}: holds no finished run or scan (no result.json or scan.json)")
    if found.partial:
        Monitor().warn(f"{folder}: is partial: run it again to finish it")
    return found
