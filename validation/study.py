"""Runs config/fixed_points.yaml and config/matchings.yaml, and makes the figure and the tables of docs/study.md."""
import csv
import json
from pathlib import Path
from typing import Dict, Iterator, List, Sequence, Tuple

from program import ROOT, Json, Program, markdown_table, options
from study_figure import Row, draw

ENERGIES = (250, 1000, 4000, 16000)
SPECTRA: Json = {"analysis.observables": ["e2c", "e3c", "lund_density"]}
# By the energy. These lie well over the hadron masses.
KT_RANGES, ANGLES = {4000: [40, 200], 16000: [80, 800]}, [0.1, 0.6]
TWINS = {"lattice 12": "twin 12", "two-loop 13": "twin 13", "two-loop 14": "twin 14"}
# A case of matchings.yaml, and its reference.
MATCHINGS = {"CW12 Lambda 100": "QL3", "CW12 massless": "QL3 massless", "CW12": "QL8"}


def read_rows(path: Path) -> List[Row]:
    with path.open() as table:
        return list(csv.DictReader(table))


class Scan:
    """The points that it has made are kept, so a scan of some of them only compares."""

    def __init__(self, program: Program, name: str, folder: Path, flags: List[object]) -> None:
        self.program, self.file, self.folder, self.flags = program, ROOT / "config" / f"{name}.yaml", folder, flags

    def run(self, settings: Json, *flags: object) -> None:
        self.program.run("scan", settings, "--out", self.folder, "--no-report", *self.flags, *flags, base=self.file)

    def rows(self, table: str) -> List[Row]:
        return read_rows(self.folder / f"{table}.csv")

    def results(self) -> Dict[str, List[Json]]:
        found: Dict[str, List[Json]] = {}
        for point in self.rows("summary"):
            stored = json.loads((self.folder / point["folder"] / "result.json").read_text())
            found.setdefault(point["case"], []).append(stored)
        return found


def needed(row: Row) -> str:
    """The events, and in brackets those without the band."""
    counts = (row[key] for key in ("events_needed", "events_needed_without_band"))
    return "{} ({})".format(*(f"{float(f'{int(n):.2g}'):,.0f}" if n.isdigit() else n or "?" for n in counts))


def slope_text(row: Row) -> str:
    values = (float(row[key] or "nan") for key in ("slope", "error", "low", "high"))
    return "{:.3f} ± {:.3f} [{:.3f}, {:.3f}]".format(*values)


def against_twins(scan: Scan, energies: Sequence[int], settings: Json) -> Iterator[List[str]]:
    """Each slope, and each mean at the last energy."""
    for case, twin in TWINS.items():
        scan.run({**settings, "scan.grid": {"process.energy": list(energies)}}, "--reference", twin)
        slopes = {(row["case"], row["axis"], row["observable"]): row for row in scan.rows("slopes")}
        for (name, axis, observable), row in slopes.items():
            if name == case:
                both = slope_text(row), slope_text(slopes[twin, axis, observable])
                yield [case, str(energies), f"{observable} against {axis}", *both, needed(row)]
        for row in scan.rows("separation"):
            if row["point"] == f"{case}, energy={energies[-1]}":
                yield [case, str(energies[-1]), f"mean of {row['observable']}", "", "", needed(row)]


def matchings_table(scan: Scan) -> str:
    lines = []
    for case, reference in MATCHINGS.items():
        scan.run({"analysis.observables": ["c_parameter", "n_hadrons"]}, "--reference", reference)
        means = {row["point"]: row for row in scan.rows("uncertainty") if row["observable"] == "c_parameter"}
        (row,) = (r for r in scan.rows("separation") if (r["point"], r["observable"]) == (case, "c_parameter"))
        ends = ([float(means[name][key]) for key in ("mean", "low", "high")] for name in (case, reference))
        cells = ("{:.2f} [{:.2f}, {:.2f}]".format(*each) for each in ends)
        lines.append([f"{case} against {reference}", *cells, needed(row)])
    return markdown_table(["pair", "mean C of CW", "of QL", "events"], lines)


def shifts_table(scan: Scan, observables: Tuple[str, ...]) -> str:
    """What each variation does to the means of the first matching."""
    rows = [row for row in scan.rows("uncertainty") if row["point"] in next(iter(MATCHINGS.items()))]
    names = [key[: -len("_mean")] for key in rows[0] if key.endswith("_mean") and rows[0][key]]
    return markdown_table(
        ["point", "observable", "mean", *names],
        [
            [row["point"], row["observable"], f"{float(row['mean']):.3g}"]
            + [f"{float(row[f'{name}_mean']) / float(row['mean']) - 1:+.0%}" for name in names]
            for row in rows
            if row["observable"] in observables
        ],
    )


def main() -> None:
    parser = options(__doc__, "study")
    parser.add_argument("--events", type=int, help="for each run, in place of the files' numbers")
    arguments = parser.parse_args()
    program, out = Program(arguments.build), arguments.out
    flags: List[object] = ["--events", arguments.events] if arguments.events else []

    twins, within = (Scan(program, "fixed_points", out / name, flags) for name in ("energies", "within_runs"))
    lines = [line for ends in zip(ENERGIES, ENERGIES[1:]) for line in against_twins(twins, ends, {})]
    for energy, kt in KT_RANGES.items():
        lines += against_twins(within, [energy], {**SPECTRA, "analysis.slopes": {"angle": ANGLES, "kt": kt}})
    tables = [markdown_table(["theory", "energies", "measure", "slope", "of its twin", "events"], lines)]
    twins.run({"scan.grid": {"process.energy": list(ENERGIES)}})
    figure = draw(twins.results(), TWINS)
    figure.savefig(out / "study.png", dpi=130)
    figure.savefig(out / "study.pdf")

    hadrons, partons = (Scan(program, "matchings", out / f"matchings_{name}", flags) for name in ("hadrons", "partons"))
    tables += [matchings_table(hadrons), shifts_table(hadrons, ("n_hadrons",))]
    partons.run({"hadrons": None, "analysis.observables": ["c_parameter", "n_partons"]})
    tables.append(shifts_table(partons, ("c_parameter", "n_partons")))
    (out / "tables.md").write_text("\n".join(tables))
    print("\n".join(tables))


if __name__ == "__main__":
    main()
