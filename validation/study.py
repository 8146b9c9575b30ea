"""Runs config/flagship.yaml, and makes the figure and tables of docs/study.md."""
import csv
from pathlib import Path
from typing import Any, Dict, List, Tuple

from matplotlib.figure import Figure

from program import ROOT, Program, markdown_table, options

Row = Dict[str, str]
FACTORS = ("1.1", "2.2")
PANELS = {
    "n_partons": "mean number of partons",
    "lund_multiplicity": r"mean Lund multiplicity ($k_t$ > 5 GeV)",
    "c_parameter": "mean $C$ parameter",
}


def read_rows(path: Path) -> List[Row]:
    with path.open() as table:
        return list(csv.DictReader(table))


def draw(points: List[Row]) -> Any:
    figure = Figure(figsize=(12, 3.9), layout="constrained")
    for axes, (name, label) in zip(figure.subplots(1, 3), PANELS.items()):
        for case, colour in (("QL", "#0072B2"), ("CW", "#D55E00")):
            for factor, style in zip(FACTORS, ("o-", "s--")):
                rows = [
                    p for p in points if (p["case"], p["shower.cutoff_factor"], p["status"]) == (case, factor, "done")
                ]
                axes.errorbar(
                    [int(p["theory.nf"]) for p in rows],
                    [float(p[f"{name}_mean"]) for p in rows],
                    [float(p[f"{name}_error"]) for p in rows],
                    fmt=style,
                    ms=4,
                    color=colour,
                    mfc=colour if factor == FACTORS[0] else "white",
                    label=f"{case}, cutoff {factor} GeV",
                )
        axes.axvline(34 * 27 / 114, color="grey", ls=":")
        axes.text(
            16, 0.05, "no quark pair fits", rotation=90, ha="center", color="grey", transform=axes.get_xaxis_transform()
        )
        axes.set(xlabel="$N_f$", ylabel=label, xlim=(1.3, 16.7), ylim=(0, None))
    figure.axes[0].legend(frameon=False, loc="upper right", fontsize=8.5)
    figure.suptitle(
        r"SU(3) at 1 TeV, confining at 1 GeV. QL: massless quarks. CW: $\Lambda$ = 100 GeV, massive quarks."
    )
    return figure


def means_table(points: List[Row]) -> str:
    def cells(low: Row, high: Row) -> List[str]:
        means = [
            " / ".join(f"{float(p[f'{name}_mean']):.3g}" for p in (low, high)) if low["events"] else "–"
            for name in PANELS
        ]
        return [
            low["theory.nf"],
            *(
                f"{float(low[key]):.3g}" if low[key] else "–"
                for key in ("quark_mass", "alpha_at_hard_scale", "max_alpha_nc")
            ),
            *means,
        ]

    return markdown_table(
        ["Nf", "quark mass", "α(500 GeV)", "largest αNc", *PANELS], map(cells, points[::2], points[1::2])
    )


def ranking_table(program: Program, scan: Path, points: List[Row], pairs: List[Tuple[str, str]]) -> str:
    """ROC areas between values of Nf, at both cutoffs."""
    folders = {(p["theory.nf"], p["shower.cutoff_factor"]): scan / p["folder"] for p in points}
    areas = []
    for first, second in pairs:
        for factor in FACTORS:
            out = scan.parent / f"nf{second}_against_nf{first}_cutoff{factor}"
            program.run("report", {}, folders[second, factor], "--out", out, "--no-report", base=folders[first, factor])
            areas.append({row["observable"]: float(row["roc_area"]) for row in read_rows(out / "separation.csv")})
    scores = [{name: max(area, 1 - area) for name, area in each.items()} for each in areas]
    rows = [
        [name, *(f"{low[name]:.3f} / {high[name]:.3f}" for low, high in zip(scores[::2], scores[1::2]))]
        for name in scores[0]
    ]
    return markdown_table(["observable", *(f"Nf = {second} against {first}" for first, second in pairs)], rows)


def lambda_table(program: Program, events: int) -> str:
    """The size of the step at the boundary is set by the choice of Lambda."""

    def cell(nf: int, scale: float) -> str:
        observables = program.generate(
            {
                "theory.nc": 3,
                "theory.nf": nf,
                "theory.confinement_scale": 1,
                "run.events": events,
                "coupling.lambda": scale,
                "process.energy": 1000,
                "analysis.observables": ["n_partons", "c_parameter"],
            }
        )["observables"]
        return f"{observables['n_partons']['mean']:.3g}, {observables['c_parameter']['mean']:.3f}"

    return markdown_table(
        ["Λ", "Nf = 9", "Nf = 12"], [[scale, cell(9, scale), cell(12, scale)] for scale in (1, 10, 100)]
    )


def main() -> None:
    parser = options(__doc__, "flagship")
    parser.add_argument("--events", type=int, default=50_000)
    arguments = parser.parse_args()
    program, scan = Program(arguments.build), arguments.out / "scan"
    program.run("scan", {}, "--out", scan, "--events", arguments.events, base=ROOT / "config" / "flagship.yaml")
    points = read_rows(scan / "summary.csv")
    draw(points).savefig(arguments.out / "flagship.png", dpi=100)
    tables = "\n".join(
        [
            means_table(points),
            ranking_table(program, scan, points, [("3", "12"), ("8", "9"), ("8", "13")]),
            lambda_table(program, arguments.events),
        ]
    )
    (arguments.out / "tables.md").write_text(tables)
    print(tables)


if __name__ == "__main__":
    main()
