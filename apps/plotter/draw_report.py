"""Draws a report into the folder given as argument, from the comparison that darkshower writes to standard input."""
import json
import sys
from pathlib import Path

from report import distributions, heat_maps, overviews, page, roc, shortcuts, trends
from report.data import Comparison
from report.gallery import Gallery


def draw(comparison: Comparison, folder: Path) -> None:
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
    gallery.draw([picture for section in sections for picture in section.pictures])
    gallery.finish(page.render(comparison, sections))


def main() -> int:
    try:
        draw(Comparison(json.load(sys.stdin.buffer)), Path(sys.argv[1]))
    except OSError as error:
        print(f"error: cannot write the report: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
