"""How observables, settings and numbers are written in figures."""
import re
import textwrap
from dataclasses import replace
from typing import Any, Set, Tuple

from matplotlib.mathtext import MathTextParser

from .data import Comparison, Observable, is_numeric, shown_value

# The symbol of a setting, and whether it is an energy.
SETTINGS = {
    "theory.nc": ("N_c", False),
    "theory.nf": ("N_f", False),
    "theory.quark_mass": ("m_q", True),
    "theory.confinement_scale": (r"\Lambda_\mathrm{conf}", True),
    "coupling.lambda": (r"\Lambda", True),
    "coupling.alpha": (r"\alpha", False),
    "coupling.alpha_star": (r"\alpha_*", False),
    "coupling.gamma": (r"\gamma", False),
    "coupling.at_scale": (r"\mu_0", True),
    "shower.cutoff": (r"p_T^\mathrm{cut}", True),
    "shower.cutoff_factor": (r"p_T^\mathrm{cut}/\Lambda_\mathrm{conf}", False),
    "shower.scale_factor": (r"\mu/p_T", False),
    "hadrons.pion_mass": (r"m_\pi", True),
    "hadrons.rho_mass": (r"m_\rho", True),
    "hadrons.constituent_mass": (r"m_\mathrm{const}", True),
    "decays.r_inv": (r"r_\mathrm{inv}", False),
    "decays.lifetime": (r"c\tau", False),
    "process.energy": (r"\sqrt{s}", True),
    "process.lines.beams:ecm": (r"\sqrt{s}", True),
    "process.lines.4900023:m0": ("m_{Z'}", True),
    "process.lines.4900001:m0": ("m_X", True),
    "analysis.jets.radius": ("R", False),
    "analysis.jets.power": ("p", False),
    "analysis.jets.ycut": (r"y_\mathrm{cut}", False),
    "analysis.jets.count": (r"N_\mathrm{jet}", False),
    "analysis.jets.min_energy": (r"E_J^\mathrm{min}", True),
    "analysis.jets.min_pt": (r"p_T^\mathrm{min}", True),
    "analysis.jets.max_rapidity": (r"|y|_\mathrm{max}", False),
    "analysis.soft_drop.z_cut": (r"z_\mathrm{cut}", False),
    "analysis.soft_drop.beta": (r"\beta", False),
    "analysis.correlator_beta": (r"\beta", False),
    "analysis.lund_kt_cut": (r"k_t^\mathrm{min}", True),
}
# The same for the parameters of analysis.define.
PARAMETERS = {
    "kappa": (r"\kappa", False),
    "beta": (r"\beta", False),
    "z_cut": SETTINGS["analysis.soft_drop.z_cut"],
    "kt_cut": SETTINGS["analysis.lund_kt_cut"],
}
DEFINED = "analysis.define."
SELECTED = "analysis.select."
# Settings whose values are the program's own words, and no user's text.
CHOICES = ("coupling.backend", "hadrons.tune", "analysis.jets.algorithm")
# The characters that no font was found for.
UNDRAWABLE: Set[str] = set()


def plain(text: str, width: int = 44) -> str:
    """A user's text in a form that matplotlib prints as it is."""
    printable = "".join(character if character.isprintable() else " " for character in text)
    drawable = "".join("\N{WHITE SQUARE}" if character in UNDRAWABLE else character for character in printable)
    return textwrap.fill(drawable, width, max_lines=2, placeholder="…").replace("$", r"\$")


def number(value: float) -> str:
    digits, _, power = f"{value:.5g}".partition("e")
    factor = "" if digits == "1" else digits + r"{\times}"
    return f"${factor}10^{{{int(power)}}}$" if power else digits.replace("-", "\N{MINUS SIGN}")


def value_text(value: Any, width: int = 44) -> str:
    return number(float(f"{value:.4g}")) if is_numeric([value]) else plain(shown_value(value), width)


def tick_text(key: str, value: Any, ticks: int) -> str:
    """One of the values of a key along an axis."""
    return value_text(value.replace("_", " ") if key in CHOICES and value else value, max(6, 44 // ticks))


def symbol_of(key: str) -> Tuple[str, bool]:
    known = PARAMETERS.get(key.split(".")[-1]) if key.startswith(DEFINED) else SETTINGS.get(key)
    return known or ("", False)


def unit_of(key: str) -> str:
    return "GeV" if symbol_of(key)[1] else "mm" * (key == "decays.lifetime")


def setting_text(key: str, value: Any) -> str:
    """Such as "√s = 1 TeV"."""
    symbol, is_energy = symbol_of(key)
    unit = f" {unit_of(key)}".rstrip()
    if key == "analysis.lund_strip":
        return rf"{number(value[0])} $< \eta <$ {number(value[1])}"
    if key.startswith(SELECTED):
        name, end = key.split(".")[-2:]
        return f"{plain(name)} {'≥' if end == 'min' else '≤'} {value_text(value)}"
    if is_energy and is_numeric([value]) and 1e3 <= value < 1e6:
        value, unit = value / 1000, " TeV"
    return f"{f'${symbol}$' if symbol else plain(key.split('.')[-1])} = {value_text(value)}{unit}"


def setting_label(key: str) -> str:
    symbol, unit = symbol_of(key)[0], unit_of(key)
    return f"${symbol}$" + f" [{unit}]" * bool(unit) if symbol else plain(re.sub("[._]", " ", key))


def has_sound_formulas(text: str) -> bool:
    if not re.fullmatch(r"([^$]*\$[^$]+\$)+[^$]*", text) or r"\$" in text:
        return False
    try:
        MathTextParser("path").parse(text)
    except (ValueError, RecursionError):
        return False
    return True


def own_label(typed: str) -> str:
    """In the form of a built-in label. Without a symbol it gets x, and what is no sound formula is shown as typed."""
    text = "".join(character if character.isprintable() else " " for character in typed).strip()
    unit = "".join(re.findall(r" \[[^][$\\]+\]$", text))
    words = text[:len(text) - len(unit)]
    if not has_sound_formulas(words):
        return f"{plain(words)} $x${unit}"
    return words + " $x$" * (not words.endswith("$")) + unit


def relabel_functions(comparison: Comparison) -> None:
    for name, observable in comparison.listed.items():
        if any(point.setting(f"{DEFINED}{name}.kind") == "function" for point in comparison.finished):
            comparison.listed[name] = replace(observable, label=own_label(observable.label), is_function=True)


def parts_of(observable: Observable) -> Tuple[str, str, str]:
    """The words, symbol and unit of its label."""
    words, symbol, rest = observable.label.rsplit("$", 2)
    return words, symbol, rest.strip(" []")


def short_label(observable: Observable) -> str:
    """The members of a family share a symbol, so they go by their names."""
    is_defined = observable.is_function or any(key.startswith(DEFINED) for key in observable.settings)
    return plain(observable.name) if is_defined else f"${parts_of(observable)[1]}$"


def mean_label(observable: Observable) -> str:
    words, symbol, unit = parts_of(observable)
    return rf"{words}$\langle {symbol}\rangle$" + (f" [{unit}]" if unit else "")


def density_label(observable: Observable, per_log: bool, per_jet: bool) -> str:
    _, symbol, unit = parts_of(observable)
    if re.search("[-/]", symbol) and not symbol.endswith(")"):
        symbol = f"({symbol})"
    norm, counted = (r"N_\mathrm{jet}", "N") if per_jet else (r"\sigma", r"\sigma")
    differential = r"\,\ln\," + symbol if per_log else (r"\," if symbol.startswith(r"\ln") else "") + symbol
    text = rf"$(1/{norm})\;\mathrm{{d}}{observable.summed or counted}/\mathrm{{d}}{differential}$"
    return text + (f" [{unit}$^{{-1}}$]" if unit and not per_log else "")
