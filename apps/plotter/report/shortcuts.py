"""Saves work that matplotlib repeats for every figure. Only this file leans on its internals.

No shortcut changes a figure, and each is left out where matplotlib is not as it expects.
"""
from typing import Any, Dict

import pyparsing
from matplotlib.mathtext import MathTextParser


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


def take_all() -> None:
    share_typeset_formulas()
    parse_formulas_without_memo()
