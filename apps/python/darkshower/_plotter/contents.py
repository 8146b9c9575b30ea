"""The sections of a report, in their order."""
import itertools
from typing import Callable, Dict, List

from . import distributions, efficiencies, fonts, heat_maps, lund, overviews, page, roc, slopes, trends
from .data import Comparison
from .gallery import Picture, draw_all
from .notation import relabel_functions
from .style import house_style

OPENING_PICTURES = 6


def safe_first(overlays: List[Picture], comparison: Comparison) -> List[Picture]:
    """Unless the user has chosen the order."""
    unsafe = {f"distribution_{name}" for name, observable in comparison.listed.items() if not observable.infrared_safe}
    return sorted(overlays, key=lambda picture: picture.name in unsafe and not comparison.is_chosen)


class Contents:
    """Its pictures are not drawn yet."""

    def __init__(self, comparison: Comparison, warn: Callable[[str], None]) -> None:
        self.comparison = comparison
        with house_style():
            for warning in fonts.provide_for(comparison):
                warn(warning)
                comparison.warnings.append(warning)
            relabel_functions(comparison)
        selected, couplings = efficiencies.pictures(comparison), overviews.couplings(comparison)
        changes = [slopes.changes_along(comparison, key) for key in comparison.scanned]
        overlays, planes = distributions.overlays(comparison), lund.lund_planes(comparison)
        density = lund.densities(comparison)
        self.sections = [
            page.Section("Efficiency", selected),
            page.Section("Couplings", couplings),
            page.Section("Distributions", overlays),
            page.Section("Slopes", [*itertools.chain(*changes), *slopes.correlator_ratios(comparison)]),
            page.Section("ROC areas", roc.curves(comparison)),
            *(page.Section(f"Means against {key}", trends.means(comparison, key)) for key in comparison.scanned),
            page.Section("Heat maps", heat_maps.heat_maps(comparison)),
            page.Section("Lund planes", density + planes),
            page.Section("Event displays", overviews.event_displays(comparison)),
        ]
        leading = [*selected[:2], *couplings, *density, *(best[0] for best in changes if best)][: OPENING_PICTURES - 2]
        closing = planes[:1] if len(leading) < OPENING_PICTURES - 2 else []
        best = safe_first(overlays, comparison)[: OPENING_PICTURES - len(leading) - len(closing)]
        self.opening = leading + best + closing

    @property
    def pictures(self) -> List[Picture]:
        return [picture for section in self.sections for picture in section.pictures]

    def files(self, cores: int, show_progress: Callable[[int, int], None]) -> Dict[str, bytes]:
        with house_style():
            figures = draw_all(self.pictures, cores, show_progress)
        return {**figures, "index.html": page.render(self.comparison, self.opening, self.sections).encode()}
