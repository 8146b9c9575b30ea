"""The points of a comparison, and what is read from their results."""
import json
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Dict, List, Optional, Sequence, Tuple, TypeVar

Json = Dict[str, Any]
T = TypeVar("T")

EFFICIENCY = "efficiency"
MOST_CURVES = 8
# More bands than this hide each other.
MOST_BANDS = 4


def spread(items: Sequence[T], count: int) -> List[T]:
    """At most `count` of the items, evenly spaced from the first to the last."""
    if len(items) <= count:
        return list(items)
    return [items[round(i * (len(items) - 1) / max(count - 1, 1))] for i in range(count)]


def shown_value(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.4g}"
    return value if isinstance(value, str) else json.dumps(value)


def has_verdict(row: Json) -> bool:
    return bool(row["verdict"] != "no_verdict")


def numbers(values: Sequence[Any]) -> List[float]:
    return [float("nan") if value is None else value for value in values]


@dataclass(frozen=True)
class Observable:
    name: str
    kind: str
    label: str
    per_jet: bool
    infrared_safe: bool
    same_as: Optional[str]
    counts_jets: bool
    settings: Sequence[str]
    summed: str
    is_logarithm: bool
    # If so, its label is the user's.
    is_function: bool = False

    @property
    def caption(self) -> str:
        return self.name + ("" if self.infrared_safe else " (not infrared safe)")


@dataclass(eq=False)
class Point:
    entry: Json

    @property
    def label(self) -> str:
        return str(self.entry["label"])

    @property
    def case(self) -> str:
        return str(self.entry["case"])

    @property
    def coordinates(self) -> Json:
        return dict(self.entry["coordinates"])

    @property
    def theory(self) -> Json:
        return dict(self.entry["theory"] or {})

    @cached_property
    def result(self) -> Json:
        return dict(json.loads(self.entry.get("result_text") or Path(self.entry["result"]).read_bytes()))

    @cached_property
    def runs(self) -> Dict[str, Json]:
        """What each finished run measured, by variation. The central run has the empty name."""
        done = self.entry["variations"].items()
        return {"": self.result, **{n: self.result["variations"][n] for n, entry in done if entry["status"] == "done"}}

    @property
    def has_band(self) -> bool:
        return bool(self.entry["bands"])

    def setting(self, key: str) -> Any:
        """None where the run has no such setting."""
        value = self.entry["config"]
        for part in key.split("."):
            value = value.get(part) if isinstance(value, dict) else None
        return value

    def mean(self, observable: str) -> List[float]:
        """The mean, its error and the two ends of its band, NaN where there is none."""
        band = self.entry["bands"].get(observable, {}).get("band", [None, None])
        return numbers(self.entry["means"].get(observable, [None, None]) + band)

    @property
    def efficiency(self) -> Json:
        """Its cut flow, cross section and ratio. Empty without a selection."""
        return dict(self.entry.get("efficiency", {}))

    def efficiency_ratio(self) -> List[float]:
        """To that of its reference, with the error and the band, as for a mean."""
        ratio = self.efficiency.get("ratio")
        return numbers([ratio["mean"], ratio["error"], *ratio["band"]] if ratio else [None] * 4)


class Comparison:
    def __init__(self, given: Json) -> None:
        self.version: str = given["version"]
        self.points = [Point(entry) for entry in given["points"]]
        self.finished = [point for point in self.points if point.entry["events"] is not None]
        self.listed = {name: Observable(name, **entry) for name, entry in given["observables"].items()}
        self.separations: List[Json] = [r for r in given["separations"] if not self.listed[r["observable"]].same_as]
        self.slopes: List[Json] = [row for row in given["slopes"] if not row["same_as"]]
        self.is_chosen: bool = given["observables_are_chosen"]
        self.conclusion: List[str] = given["conclusion"]
        self.warnings: List[str] = given["warnings"]

    @cached_property
    def cases(self) -> Dict[str, List[Point]]:
        cases = defaultdict(list)
        for point in self.finished:
            cases[point.case].append(point)
        return cases

    @cached_property
    def overlaid(self) -> List[Point]:
        """The points whose distributions are drawn: all, or a few from each case."""
        if len(self.finished) <= MOST_CURVES:
            return self.finished
        groups = spread(list(self.cases.values()), MOST_CURVES)
        each = max(1, (MOST_BANDS if any(point.has_band for point in self.finished) else MOST_CURVES) // len(groups))
        return [point for group in groups for point in spread(self.longest_line(group), each)]

    def longest_line(self, points: List[Point]) -> List[Point]:
        """The points that differ from the first only in the key with the most values."""
        first = points[0].coordinates
        varied = max(first, key=lambda key: len(self.scanned.get(key, [])), default="")
        return [point for point in points if {**point.coordinates, varied: 0} == {**first, varied: 0}]

    @cached_property
    def scanned(self) -> Dict[str, List[Any]]:
        """The values of each grid key that has more than one."""
        values: Dict[str, Dict[str, Any]] = defaultdict(dict)
        for point in self.points:
            for key, value in point.coordinates.items():
                values[key][json.dumps(value)] = value
        found = {key: list(seen.values()) for key, seen in values.items() if len(seen) > 1}
        return {key: sorted(seen) if is_numeric(seen) else seen for key, seen in found.items()}

    @cached_property
    def ranking(self) -> Dict[str, float]:
        """Each observable's |ROC area - 1/2|, averaged over the comparisons that have a verdict, best first."""
        distances: Dict[str, List[float]] = defaultdict(list)
        for row in filter(has_verdict, self.separations):
            distances[row["observable"]].append(abs(row["area"] - 0.5))
        averages = {name: sum(values) / len(values) for name, values in distances.items()}
        return dict(sorted(averages.items(), key=lambda item: -item[1]))

    def reference_of(self, point: Point) -> Point:
        """A reference is its own."""
        return point if point.entry["reference"] is None else self.points[int(point.entry["reference"])]

    @cached_property
    def pairs(self) -> List[Tuple[Point, Dict[str, Json]]]:
        """The comparisons that are shown: a point, and its separations from its reference by observable."""
        rows: Dict[int, Dict[str, Json]] = defaultdict(dict)
        for row in self.separations:
            rows[row["point"]][row["observable"]] = row
        return spread([(self.points[index], found) for index, found in rows.items()], MOST_CURVES)

    def of_kind(self, *kinds: str) -> List[Observable]:
        """As the user listed them, or else best separation first. The efficiency has figures of its own."""
        order = dict.fromkeys([*(() if self.is_chosen else self.ranking), *self.listed])
        return [self.listed[name] for name in order if self.listed[name].kind in kinds and name != EFFICIENCY]

    @property
    def single_valued(self) -> List[Observable]:
        """Those with one value for each event or jet, each once."""
        return [observable for observable in self.of_kind("event", "jet") if not observable.same_as]


def is_numeric(values: Sequence[Any]) -> bool:
    return all(isinstance(value, (int, float)) and not isinstance(value, bool) for value in values)
