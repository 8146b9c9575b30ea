"""A quantity at several couplings, and its limit as alpha goes to 0."""
from dataclasses import dataclass, field
from typing import List, Tuple

import numpy as np


@dataclass
class Series:
    """`values` are the shower's deviations from the resummed formula."""

    model: str
    theory: str
    process: str
    test: str
    alphas: List[float] = field(default_factory=list)
    values: List[float] = field(default_factory=list)
    errors: List[float] = field(default_factory=list)

    def add(self, alpha: float, value: float, error: float) -> None:
        self.alphas.append(alpha)
        self.values.append(value)
        self.errors.append(error)

    def line(self, degree: int = 1) -> Tuple[float, float, float]:
        """The limit, its error and the slope there. What the formulas leave out is of order alpha."""
        (*_, slope, limit), covariance = np.polyfit(
            self.alphas, self.values, degree, w=1 / np.array(self.errors), cov="unscaled"
        )
        return float(limit), float(np.sqrt(covariance[-1, -1])), float(slope)
