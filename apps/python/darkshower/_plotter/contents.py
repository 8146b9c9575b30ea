"""The sections of a report, in their order."""
import sys
from typing import Dict

from . import distributions, efficiencies, fonts, heat_maps, overviews, page, roc, trends
from .data import Comparison
from .gallery import draw_all


def draw(comparison: Comparison, cores: int) -> Dict[str, bytes]:
    for warning in fonts.provide_for(comparison):
        print(f"warning: {warning}", file=sys.stderr)
        comparison.warnings.append(warning)
    sections = [
        page.Section("Couplings", overviews.couplings(comparison)),
        page.Section("Distributions", distributions.overlays(comparison)),
        page.Section("ROC curves", roc.curves(comparison)),
        *(page.Section(f"Means against {key}", trends.means(comparison, key)) for key in comparison.scanned),
        page.Section("Heat maps", heat_maps.heat_maps(comparison)),
        page.Section("Lund planes", overviews.lund_planes(comparison)),
        page.Section("Event displays", overviews.event_displays(comparison)),
    ]
    first = efficiencies.pictures(comparison)
    figures = draw_all([*first, *(picture for section in sections for picture in section.pictures)], cores)
    return {**figures, "index.html": page.render(comparison, first, sections).encode()}
