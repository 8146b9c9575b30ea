"""The sections of a report, in their order."""
from typing import Callable, Dict, List

from . import distributions, efficiencies, fonts, heat_maps, lund, overviews, page, roc, trends
from .data import Comparison
from .gallery import Picture, draw_all
from .notation import relabel_functions
from .style import house_style


class Contents:
    """Its pictures are not drawn yet."""

    def __init__(self, comparison: Comparison, warn: Callable[[str], None]) -> None:
        self.comparison = comparison
        with house_style():
            for warning in fonts.provide_for(comparison):
                warn(warning)
                comparison.warnings.append(warning)
            relabel_functions(comparison)
        self.efficiencies = efficiencies.pictures(comparison)
        self.sections = [
            page.Section("Couplings", overviews.couplings(comparison)),
            page.Section("Distributions", distributions.overlays(comparison)),
            page.Section("ROC curves", roc.curves(comparison)),
            *(page.Section(f"Means against {key}", trends.means(comparison, key)) for key in comparison.scanned),
            page.Section("Heat maps", heat_maps.heat_maps(comparison)),
            page.Section("Lund planes", lund.densities(comparison) + lund.lund_planes(comparison)),
            page.Section("Event displays", overviews.event_displays(comparison)),
        ]

    @property
    def pictures(self) -> List[Picture]:
        return [*self.efficiencies, *(picture for section in self.sections for picture in section.pictures)]

    def files(self, cores: int, show_progress: Callable[[int, int], None]) -> Dict[str, bytes]:
        with house_style():
            figures = draw_all(self.pictures, cores, show_progress)
        return {**figures, "index.html": page.render(self.comparison, self.efficiencies, self.sections).encode()}
