"""The points of a comparison, and what is read from their results."""
import json
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Dict, List, Sequence, TypeVar

Json = Dict[str, Any]
T = TypeVar("T")

MOST_CURVES = 8


def spread(items: Sequence[T], count: int) -> List[T]:
    """At most `count` of the items, evenly spaced from the first to the last."""
    if len(items) <= count:
        return list(items)
    return [items[round(i * (len(items) - 1) / max(count - 1, 1))] for i in range(count)]


def shown_value(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.4g}"
    return value if isinstance(value, str) else json.dumps(value)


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
        return dict(json.loads(Path(self.entry["result"]).read_bytes()))

    def mean(self, observable: str) -> List[float]:
        """The mean and its error, NaN where there is none."""
        return [float("nan") if value is None else value for value in self.entry["means"].get(observable, [None, None])]


class Comparison:
    def __init__(self, given: Json) -> None:
        self.version: str = given["version"]
        self.points = [Point(entry) for entry in given["points"]]
        self.finished = [point for point in self.points if point.entry["result"]]
        self.separations: List[Json] = given["separations"]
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
        return [point for group in groups for point in spread(self.longest_line(group), MOST_CURVES // len(groups))]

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
        """Each observable's |ROC area - 1/2|, averaged over the comparisons, best first."""
        distances: Dict[str, List[float]] = defaultdict(list)
        for row in self.separations:
            distances[row["observable"]].append(abs(row["area"] - 0.5))
        averages = {name: sum(values) / len(values) for name, values in distances.items()}
        return dict(sorted(averages.items(), key=lambda item: -item[1]))

    @cached_property
    def observables(self) -> Dict[str, Json]:
        """One stored example of each observable, for its kind and label, best separation first."""
        examples: Dict[str, Json] = {}
        for point in self.overlaid + self.finished:
            if not examples.keys() >= point.entry["means"].keys():
                examples = {**point.result["observables"], **examples}
        return {name: examples[name] for name in [*self.ranking, *examples]}

    def of_kind(self, *kinds: str) -> Dict[str, Json]:
        return {name: example for name, example in self.observables.items() if example["kind"] in kinds}


def is_numeric(values: Sequence[Any]) -> bool:
    return all(isinstance(value, (int, float)) and not isinstance(value, bool) for value in values)
