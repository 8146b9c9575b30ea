"""Makes the figure and the tables of docs/searches.md: two searches in the window, against a QCD-like theory.

It needs Pythia, Rivet and Delphes, and goes on from what an earlier run has left.
"""
import json
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Dict, List

from program import ROOT, Json, Program, markdown_table, options
from search_study import atlas, delphes
from search_study.figure import draw
from search_study.ratios import COUPLINGS, FLAVOURS, REFERENCE, Point, Ratio, Runs, name_of, ratio_of

BASE = ROOT / "config" / "semi_visible.yaml"
# The r_inv of CMS's sample and of ATLAS's, and the share of the events that they take. A large effect needs fewer.
DECAYS = [(0.3, 0.6, 1.0), ("flavour", "flavour", 0.3)]
# The share of those events that goes through Rivet, and through Delphes.
FOR_RIVET, FOR_DELPHES = 0.2, 0.3
THROUGH_DELPHES = (REFERENCE, name_of(12, 0.4))


def theories() -> Dict[str, Json]:
    found: Dict[str, Json] = {REFERENCE: {"theory.nf": 3, "theory.confinement_scale": 10}}
    for nf in FLAVOURS:
        for alpha in COUPLINGS:
            # At Nf = 14 the fixed point is at 0.28, and a larger coupling would rise with the energy.
            if nf < 14 or alpha < 0.28:
                coupling = {"coupling.alpha": alpha, "coupling.at_scale": 1500}
                found[name_of(nf, alpha)] = {"theory.nf": nf, "theory.quark_mass": 6, **coupling}
    return found


def cms_points(program: Program, settings: Json, out: Path) -> Dict[str, Point]:
    program.run("scan", settings, "--out", out, "--no-report", base=BASE)
    listed = json.loads((out / "scan.json").read_text())["points"]
    return {point["case"]: Point(json.loads((out / point["folder"] / "result.json").read_text())) for point in listed}


def atlas_runs(program: Program, cms: Dict[str, Point], settings: Json, out: Path) -> Dict[str, Runs]:
    """For each theory and variation of the first search."""
    with ThreadPoolExecutor(2) as pool:
        started = {
            name: {
                run: pool.submit(atlas.efficiency, program, {**dark, **settings}, out / name / (run or "central"))
                for run, dark in point.dark_settings().items()
            }
            for name, point in cms.items()
        }
    return {name: {variation: run.result() for variation, run in runs.items()} for name, runs in started.items()}


def title_of(search: str, r_inv: object) -> str:
    return f"{search}, " + ("only diagonal mesons decay" if r_inv == "flavour" else f"r_inv = {r_inv}")


def ratios_table(found: Dict[str, Dict[str, Ratio]], points: Dict[str, Point]) -> str:
    def cell(ratio: Ratio) -> str:
        text = f"{ratio.value:.2f} ± {ratio.error:.2f} [{ratio.low:.2f}, {ratio.high:.2f}]"
        return f"**{text}**" if ratio.is_apart else text

    names = [name for name in points if name != REFERENCE]
    marked = {name: name + " †" * (not points[name].strings_hold) for name in names}
    rows = [[marked[name], *(cell(each[name]) for each in found.values())] for name in names]
    return markdown_table(["theory", *found], rows)


def cut_flows_table(points: Dict[str, Point]) -> str:
    steps = [step["cut"] for step in points[REFERENCE].result["cut_flow"]]
    rows: List[List[object]] = [
        [name, *(f"{step['efficiency']:.3f}" for step in point.result["cut_flow"])] for name, point in points.items()
    ]
    return markdown_table(["theory", *steps], rows)


def main() -> None:
    parser = options(__doc__, "searches")
    parser.add_argument("--events", type=int, default=10000, help="for each run of CMS's selection at one r_inv")
    parser.add_argument("--only", nargs="+", metavar="THEORY", help="those to run beside the reference")
    parser.add_argument("--no-bands", action="store_true", help="run no variations")
    arguments = parser.parse_args()
    if not shutil.which("rivet"):
        parser.error("rivet is not on the PATH: run this with './run conda --with-delphes exec python3'")
    program, out = Program(arguments.build), arguments.out
    cases = {name: case for name, case in theories().items() if name in (REFERENCE, *(arguments.only or [name]))}
    ratios: Dict[str, Dict[str, Ratio]] = {}
    tables = []
    for of_cms, of_atlas, share in DECAYS:
        events = round(arguments.events * share)
        scan = {"scan": {"cases": cases}, "run.uncertainty": not arguments.no_bands}
        points = cms_points(program, {**scan, "decays.r_inv": of_cms, "run.events": events}, out / f"cms_{of_cms}")
        pairs = {"decays.r_inv": of_atlas, "run.events": round(events * FOR_RIVET)}
        searches = {
            title_of("CMS", of_cms): {name: point.efficiencies() for name, point in points.items()},
            title_of("ATLAS", of_atlas): atlas_runs(program, points, pairs, out / f"atlas_{of_atlas}"),
        }
        for title, runs in searches.items():
            ratios[title] = {name: ratio_of(each, runs[REFERENCE]) for name, each in runs.items()}
            efficiency, error = runs[REFERENCE][""]
            tables.append(f"{title}: the efficiency of {REFERENCE} is {efficiency:.3f} ± {error:.3f}\n")
        tables.append(cut_flows_table(points))
        if of_atlas != "flavour":
            central = {name: runs[""][0] for name, runs in searches[title_of("ATLAS", of_atlas)].items()}
            shown = {name: central[name] for name in (REFERENCE, min(central, key=central.__getitem__))}
            tables.append(atlas.losses_table(program, shown, out / f"atlas_{of_atlas}"))
    tables.append(ratios_table(ratios, points))
    checked = {name: case for name, case in cases.items() if name in THROUGH_DELPHES}
    tables.append(delphes.table(program, BASE, checked, round(arguments.events * FOR_DELPHES), out / "delphes"))
    figure = draw(ratios, points)
    figure.savefig(out / "searches.png", dpi=130)
    figure.savefig(out / "searches.pdf")
    (out / "tables.md").write_text("\n".join(tables))
    print("\n".join(tables))


if __name__ == "__main__":
    main()
