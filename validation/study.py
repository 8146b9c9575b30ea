"""Runs config/flagship.yaml and config/matchings.yaml, and makes the figure and the tables of docs/study.md."""
import csv
import json
from pathlib import Path
from typing import Dict, List, Tuple

from program import ROOT, Json, Program, markdown_table, options
from study_figure import Row, draw

MESONS = {"hadrons.pion_mass": 4.8, "hadrons.rho_mass": 6, "hadrons.constituent_mass": 2.4}
CONFINEMENT, HADRONS = r"same $\Lambda_\mathrm{conf}$", r"same $\alpha$ and hadron masses"
# Under its title in the figure, a case of matchings.yaml and its reference.
PAIRS = {
    CONFINEMENT + ", $\\Lambda$ = 100 GeV\n$N_f$ = 12 against 3": ("CW12 Lambda 100", "QL3"),
    CONFINEMENT + " and $\\Lambda$\n$N_f$ = 12 against 3": ("CW12 Lambda 1", "QL3"),
    "same $\\alpha$ and cutoff\n$N_f$ = 12 against 3": ("CW12 massless", "QL3 massless"),
    HADRONS + "\n$N_f$ = 10 against 8": ("CW10", "QL8"),
    HADRONS + "\n$N_f$ = 12 against 8": ("CW12", "QL8"),
    HADRONS + "\n12 with no fixed point against 8": ("one-loop 12", "QL8"),
    HADRONS + "\n12 against 12 with no fixed point": ("CW12", "one-loop 12"),
    "the last again, with\n$\\alpha$ = 0.39 in place of 0.205": ("CW12 strong", "one-loop 12 strong"),
    "and with the same cutoff too": ("CW12 strong at one cutoff", "one-loop 12 strong"),
}
TABULATED = ("c_parameter", "jet_girth", "ln_y45")

Separations = Dict[str, Dict[str, Row]]


def read_rows(path: Path) -> List[Row]:
    with path.open() as table:
        return list(csv.DictReader(table))


def scan(program: Program, name: str, settings: Json, out: Path, flags: List[object]) -> Path:
    program.run("scan", settings, "--out", out, "--no-report", *flags, base=ROOT / "config" / f"{name}.yaml")
    return out


def separations(program: Program, folder: Path) -> Separations:
    """For each pair, its rows of separation.csv by observable."""
    cases = {point["case"]: folder / point["folder"] for point in read_rows(folder / "summary.csv")}
    found = {}
    for title, (case, reference) in PAIRS.items():
        out = folder.with_name(folder.name + "_pair")
        program.run("report", {}, cases[case], "--out", out, "--no-report", base=cases[reference])
        found[title] = {row["observable"]: row for row in read_rows(out / "separation.csv") if not row["same_as"]}
    return found


def verdicts_table(found: Separations) -> str:
    def area(row: Row) -> str:
        text = "{:.2f} [{:.2f}, {:.2f}]".format(*(float(row[key]) for key in ("roc_area", "widest_low", "widest_high")))
        return f"**{text}**" if row["verdict"] == "apart" else text

    def apart(rows: Dict[str, Row], safe: str) -> str:
        tried = [name for name, row in rows.items() if row["infrared_safe"] == safe]
        names = [name for name in tried if rows[name]["verdict"] == "apart"]
        return f"{len(names)} of {len(tried)}" + (f" ({', '.join(names)})" if 0 < len(names) < 3 else "")

    return markdown_table(
        ["pair", *TABULATED, "safe ones apart", "others apart"],
        [
            [" against ".join(PAIRS[title]), *(area(rows[name]) for name in TABULATED)]
            + [apart(rows, "true"), apart(rows, "false")]
            for title, rows in found.items()
        ],
    )


def shifts_table(folder: Path, observables: Tuple[str, ...]) -> str:
    """What each variation does to the means of the first pair."""
    rows = [row for row in read_rows(folder / "uncertainty.csv") if row["point"] in next(iter(PAIRS.values()))]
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


def results_of(folder: Path) -> List[Tuple[Row, Json]]:
    points = [point for point in read_rows(folder / "summary.csv") if point["status"] == "done"]
    return [(point, json.loads((folder / point["folder"] / "result.json").read_text())) for point in points]


def main() -> None:
    parser = options(__doc__, "study")
    parser.add_argument("--events", type=int, help="for each run, in place of the files' numbers")
    arguments = parser.parse_args()
    program, out = Program(arguments.build), arguments.out
    flags: List[object] = ["--events", arguments.events] if arguments.events else []
    trends, found, tables = {}, {}, []
    for level, count in (("partons", "n_partons"), ("hadrons", "n_hadrons")):
        settings: Json = {"analysis.observables": ["c_parameter", count], **(MESONS if level == "hadrons" else {})}
        trends[level] = results_of(scan(program, "flagship", settings, out / f"flagship_{level}", flags))
        settings = {"hadrons": None} if level == "partons" else {}
        folder = scan(program, "matchings", settings, out / f"matchings_{level}", flags)
        found[level] = separations(program, folder)
        tables += [f"## {level}\n", verdicts_table(found[level]), shifts_table(folder, ("c_parameter", count))]
    figure = draw(trends, found)
    figure.savefig(out / "study.png", dpi=130)
    figure.savefig(out / "study.pdf")
    (out / "tables.md").write_text("\n".join(tables))
    print("\n".join(tables))


if __name__ == "__main__":
    main()
