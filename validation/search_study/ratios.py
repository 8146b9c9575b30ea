"""The theories of the study, and the ratio of two efficiencies with its band."""
import math
from dataclasses import dataclass
from typing import Dict, NamedTuple, Tuple

from program import Json

REFERENCE = "QL"
FLAVOURS = (10, 12, 14)
COUPLINGS = (0.15, 0.25, 0.4)

# An efficiency and its error, by variation. The central run has the empty name.
Runs = Dict[str, Tuple[float, float]]


def name_of(nf: int, alpha: float) -> str:
    return f"Nf = {nf}, α = {alpha}"


@dataclass
class Point:
    """A result of CMS's selection."""

    result: Json

    @property
    def strings_hold(self) -> bool:
        return not any("string model does not hold" in warning for warning in self.result["warnings"])

    def efficiencies(self) -> Runs:
        central = self.result["observables"]["efficiency"]
        runs = {"": central, **central.get("variations", {})}
        return {name: (run["mean"], run["error"]) for name, run in runs.items()}

    def dark_settings(self) -> Dict[str, Json]:
        """By variation, with dotted keys."""
        config = self.result["config"]
        sections = ("theory", "coupling", "shower", "hadrons")
        central = {f"{section}.{key}": value for section in sections for key, value in config[section].items()}
        variations = self.result.get("variations", {})
        varied = {name: run["changes"] for name, run in variations.items() if run["status"] == "done"}
        return {"": central, **{name: {**central, **changes} for name, changes in varied.items()}}


class Ratio(NamedTuple):
    value: float
    error: float
    low: float
    high: float
    is_apart: bool


def ratio_of(runs: Runs, reference: Runs) -> Ratio:
    """By the rules of darkshower's report, which cannot take Rivet's efficiencies."""
    pairs = [(runs.get(name, runs[""]), reference.get(name, reference[""])) for name in {**runs, **reference}]
    ratios = [top / bottom if bottom else math.nan for (top, _), (bottom, _) in pairs]
    pulls = [(top - bottom) / math.hypot(error, its_error) for (top, error), (bottom, its_error) in pairs]
    (_, error), (bottom, its_error) = pairs[0]
    spread = math.hypot(error, ratios[0] * its_error) / (bottom or math.nan)
    return Ratio(ratios[0], spread, min(ratios), max(ratios), min(pulls) > 3 or max(pulls) < -3)


def share_of(passed: float, events: float) -> Tuple[float, float]:
    """Of unweighted events, with the error that darkshower gives an efficiency."""
    share = passed / events
    return share, math.hypot(math.sqrt(share * (1 - share) / events), 1.84 / events)
