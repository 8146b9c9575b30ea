"""The sections of a report, in their order."""
from pathlib import Path

from . import distributions, heat_maps, overviews, page, roc, shortcuts, trends
from .data import Comparison
from .gallery import Gallery


def draw(comparison: Comparison, folder: Path, cores: int) -> None:
    shortcuts.take_all()
    gallery = Gallery(folder)
    sections = [
        page.Section("Couplings", overviews.couplings(comparison)),
        page.Section("Distributions", distributions.overlays(comparison)),
        page.Section("ROC curves", roc.curves(comparison)),
        *(page.Section(f"Means against {key}", trends.means(comparison, key)) for key in comparison.scanned),
        page.Section("Heat maps", heat_maps.heat_maps(comparison)),
        page.Section("Lund planes", overviews.lund_planes(comparison)),
        page.Section("Event displays", overviews.event_displays(comparison)),
    ]
    gallery.draw([picture for section in sections for picture in section.pictures], cores)
    gallery.finish(page.render(comparison, sections))
