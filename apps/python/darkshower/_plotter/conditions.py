"""What a figure must say of the runs behind it: what they share goes on top, and the rest into its legend."""
from dataclasses import dataclass
from typing import Any, Dict, List, Optional, Sequence

from .canvas import EDGE, HANDLE, WIDTH, flowed
from .data import Observable, Point
from .notation import DEFINED, SELECTED, plain, setting_text

Facts = Dict[str, str]

NAMES: Dict[str, Dict[Any, str]] = {
    "shower.model": {"dipole": "dipole shower", "nll": "NLL shower"},
    "process.type": {"qq": r"$q\bar{q}$", "gg": "$gg$", "lhe": "Les Houches events", "pythia": "Pythia collisions"},
    "coupling.backend": {
        "exact": r"two-loop $\alpha$",
        "one_loop": r"one-loop $\alpha$",
        "three_loop": r"three-loop $\alpha$",
        "four_loop": r"four-loop $\alpha$",
        "fixed": r"fixed $\alpha$",
        "fixed_point": "given fixed point",
        "table": r"tabulated $\alpha$",
    },
    "analysis.jets.algorithm": {
        "ee_kt": "Durham jets",
        "ee_antikt": "$e^+e^-$ anti-$k_t$ jets",
        "ee_cambridge": "$e^+e^-$ C/A jets",
        "ee_genkt": "$e^+e^-$ generalised-$k_t$ jets",
        "antikt": "anti-$k_t$ jets",
        "kt": "$k_t$ jets",
        "cambridge": "C/A jets",
    },
}
THEORY_KEYS = [
    *("process.type", "process.lines.beams:ecm", "process.lines.4900023:m0", "process.lines.4900001:m0"),
    *("process.energy", "theory.nc", "theory.nf", "coupling.backend", "coupling.lambda"),
    *("coupling.alpha_star", "coupling.gamma", "coupling.alpha", "theory.confinement_scale", "theory.quark_mass"),
]
SHOWER_KEYS = ["shower.cutoff", "shower.cutoff_factor", "shower.scale_factor", "hadrons.pion_mass", "hadrons.rho_mass"]
DECAY_KEYS = ["decays.r_inv", "decays.lifetime"]
JET_KEYS = "algorithm radius power ycut count min_energy min_pt max_rapidity".split()
MOST_LEGEND_LINES = 4
# Values that go without saying.
SILENT = {
    **dict.fromkeys(("theory.quark_mass", "decays.lifetime", "analysis.jets.min_energy"), 0),
    "shower.cutoff_factor": 1.1,
    "shower.scale_factor": 1,
}


def analysis_keys(observable: Observable) -> List[str]:
    keys = [f"analysis.jets.{key}" for key in JET_KEYS] if observable.per_jet or observable.counts_jets else []
    if observable.per_jet:
        keys.append("analysis.jets.leading")
    return [*keys, *observable.settings]


def fact(point: Point, key: str, value: Any) -> str:
    if key == "theory.nc":
        return f"SU({int(value)})"
    if key == "analysis.jets.leading":
        return "leading jet" if value == 1 else f"{int(value)} leading jets"
    scale = point.setting("coupling.at_scale")
    if key == "coupling.alpha" and scale:
        return setting_text(key, value).replace(" =", f"({setting_text('coupling.at_scale', scale).split('= ')[1]}) =")
    return NAMES.get(key, {}).get(str(value)) or setting_text(key, value)


def facts_of(point: Point, observables: Optional[Sequence[Observable]]) -> Facts:
    """With no observables, those of the theory alone."""
    facts, keys = {}, list(THEORY_KEYS)
    if observables is not None:
        keys += SHOWER_KEYS + [key for observable in observables for key in analysis_keys(observable)]
        # Beside several observables, a parameter would not say whose it is.
        keys = [key for key in keys if len(observables) == 1 or not key.startswith(DEFINED)]
        cuts = point.setting("analysis.select") or {} if observables else {}
        keys += [f"{SELECTED}{name}.{end}" for name, ends in cuts.items() for end in ends]
        if point.theory:
            facts["shower.model"] = fact(point, "shower.model", point.setting("shower.model") or "dipole")
            facts["level"] = "hadrons" if point.setting("hadrons") else "partons"
            if point.setting("process.type") == "pythia":
                facts["level"] = "visible particles" if observables else "dark mesons"
                keys += DECAY_KEYS
        else:
            facts["level"] = plain(f"{point.setting('analysis.particles')} particles from a file")
    for key in keys:
        if point.setting(key) not in (None, SILENT.get(key)):
            facts[key] = fact(point, key, point.setting(key))
    scanned = {key: value for key, value in point.coordinates.items() if value is not None}
    return {**facts, **{key: fact(point, key, value) for key, value in scanned.items()}}


def shared(all_facts: Sequence[Facts]) -> Facts:
    return {key: text for key, text in all_facts[0].items() if all(facts.get(key) == text for facts in all_facts)}


@dataclass
class Conditions:
    common: List[str]
    legends: List[List[str]]

    def in_lines(self) -> List[str]:
        """For a figure with no legend. Of several groups, each that has more than a name starts a line."""
        if len(self.legends) == 1:
            return self.legends[0] + self.common
        own = (parts for parts in self.legends if len(parts) > 1)
        return self.common + ["\n" * (i == 0) + part for parts in own for i, part in enumerate(parts)]


def conditions_of(groups: Sequence[Sequence[Point]], observables: Optional[Sequence[Observable]]) -> Conditions:
    """Each group is one curve. What varies along a curve is on an axis, so it is left out.

    A legend that would crowd the data gives only the names and the scanned values. That is measured in the house style.
    """
    own = [shared([facts_of(point, observables) for point in group]) for group in groups]
    common = shared(own)
    legends, brief = [], []
    for group, facts in zip(groups, own):
        name = plain(group[0].case + " (partial)" * any(point.entry["status"] == "partial" for point in group))
        differing = {key: text for key, text in facts.items() if key not in common}
        legends.append(list(filter(None, [name, *differing.values()])))
        brief.append(list(filter(None, [name, *(differing[key] for key in differing if key in group[0].coordinates)])))
    lines = (len(flowed(parts, WIDTH - 3 * EDGE - HANDLE)) for parts in legends)
    is_crowded = len(groups) > 2 and sum(lines) > MOST_LEGEND_LINES
    return Conditions(list(common.values()), brief if is_crowded and all(brief) else legends)


def errors_key(points: Sequence[Point]) -> str:
    """It starts a line of its own."""
    return "\nbars: statistical error" + "; bands: theory uncertainty" * any(point.has_band for point in points)
