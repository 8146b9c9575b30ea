"""Finds installed fonts for the characters of users' labels that matplotlib's own fonts lack."""
import io
from functools import lru_cache
from typing import FrozenSet, Iterator, List, Set

import matplotlib
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.ft2font import FT2Font

from .data import Comparison, shown_value
from .notation import UNDRAWABLE
from .style import FALLBACK_FONTS, OWN_FONTS

MOST_NAMED_CHARACTERS = 8


@lru_cache(maxsize=None)
def characters_of(family: str) -> FrozenSet[str]:
    return frozenset(map(chr, FT2Font(font_manager.findfont(font_manager.FontProperties([family]))).get_charmap()))


def users_characters(comparison: Comparison) -> Set[str]:
    texts = (text for p in comparison.points for text in (p.label, p.case, *map(shown_value, p.coordinates.values())))
    return {character for text in texts for character in text if character.isprintable() and not character.isascii()}


def installed_fonts() -> Iterator[str]:
    """Matplotlib's own list misses those installed since its first use. Plain TrueType embeds best, so it is first."""
    paths = font_manager.findSystemFonts()
    yield from sorted(paths, key=lambda path: (not path.lower().endswith(".ttf"), len(path), path))


def adopt(path: str, wanted: Set[str]) -> Set[str]:
    """Falls back on this font if it can draw some of the characters, and returns those."""
    try:
        font = FT2Font(path)
        if not any(font.get_char_index(ord(character)) for character in wanted):
            return set()
        font_manager.fontManager.addfont(path)
        family = font.family_name
        found = wanted & characters_of(family)
        trial = Figure()
        trial.text(0, 0, "".join(found), family=[*OWN_FONTS, family])
        for form in ("pdf", "raw"):
            trial.savefig(io.BytesIO(), format=form)
    except Exception:
        # A damaged font, or one of bitmaps, can fail in any way.
        return set()
    if family not in FALLBACK_FONTS:
        FALLBACK_FONTS.append(family)
    return found


def provide_for(comparison: Comparison) -> List[str]:
    """Returns a warning if some characters stay without a font."""
    lacking = users_characters(comparison)
    for family in OWN_FONTS if lacking else ():
        lacking -= characters_of(family)
    # Before 3.6, matplotlib draws all of a text in one font.
    can_fall_back = getattr(matplotlib, "__version_info__", (0,)) >= (3, 6)
    for path in installed_fonts() if lacking and can_fall_back else ():
        lacking -= adopt(path, lacking)
        if not lacking:
            break
    UNDRAWABLE.update(lacking)
    if not lacking:
        return []
    named = " ".join(sorted(lacking)[:MOST_NAMED_CHARACTERS]) + " …" * (len(lacking) > MOST_NAMED_CHARACTERS)
    return [
        f"the figures show boxes in a label (no installed font has {named}): install a font that has them, such as "
        "one of the Noto fonts, and run 'darkshower report' again"
    ]
