"""Saves work that matplotlib repeats for every figure. Only this file leans on its internals.

No shortcut changes a figure, and each is left out where matplotlib is not as it expects.
"""
import io
import string
from typing import Any, Dict

import pyparsing
from matplotlib.backends import backend_pdf
from matplotlib.mathtext import MathTextParser

# Nearly all figures use no others.
COMMON_CHARACTERS = frozenset(
    string.ascii_letters + string.digits + " ()+,-./:;=[]|ΔΛΣαβεηθλμπρστ−×√∝⟨⟩\N{COMBINING MACRON}"
)


def share_typeset_formulas() -> None:
    """Matplotlib keeps them for one renderer, so it would typeset a label again in each file."""
    if not hasattr(MathTextParser("path"), "_output_type"):
        return
    parse = MathTextParser.parse
    typeset: Dict[Any, Any] = {}

    def parse_once(parser: Any, s: str, dpi: float = 72, prop: Any = None, **options: Any) -> Any:
        key = (parser._output_type, s, dpi, prop and prop.copy(), *options.items())
        if key not in typeset:
            typeset[key] = parse(parser, s, dpi, prop, **options)
        return typeset[key]

    MathTextParser.parse = parse_once


def parse_formulas_without_memo() -> None:
    """The memo that matplotlib turns on pays for deeply nested formulas, and doubles the time of labels."""
    if hasattr(pyparsing.ParserElement, "disable_memoization"):
        pyparsing.ParserElement.disable_memoization()


def share_embedded_fonts() -> None:
    """Cutting a font down to the characters of each PDF is slow, so all PDFs embed the same, slightly larger cut."""
    fonts: Any = getattr(backend_pdf, "_backend_pdf_ps", None)
    if not hasattr(fonts, "get_glyphs_subset"):
        return
    subset = fonts.get_glyphs_subset
    cuts: Dict[Any, bytes] = {}

    def subset_once(font: Any, characters: Any, *more: Any, **options: Any) -> Any:
        if not isinstance(characters, str) or more or options:
            return subset(font, characters, *more, **options)
        key = (font, "".join(sorted(COMMON_CHARACTERS.union(characters))))
        if key not in cuts:
            cut = subset(*key)
            if not isinstance(cut, io.BytesIO):
                return cut
            cuts[key] = cut.getvalue()
        return io.BytesIO(cuts[key])

    fonts.get_glyphs_subset = subset_once


def take_all() -> None:
    share_typeset_formulas()
    parse_formulas_without_memo()
    share_embedded_fonts()
