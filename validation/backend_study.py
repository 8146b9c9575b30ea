"""Measures how far multiplicity and jet mass move when an approximation replaces the exact coupling."""
import math
from typing import Dict, Tuple

from matplotlib.figure import Figure

from program import Json, Program, Refused, markdown_table, options

BACKENDS = ("pdg", "3oa", "one_loop")
OBSERVABLES = {"n_partons": "mean number of partons", "jet_mass": "mean jet mass"}
FLAVOURS = range(1, 17)
# A cutoff of 3 Lambda keeps the one-loop and PDG formulas off their poles.
SETTINGS = {
    "theory.nc": 3,
    "coupling.lambda": 1,
    "shower.cutoff": 3,
    "process.energy": 1000,
    "analysis.observables": list(OBSERVABLES),
    "analysis.jets.count": 2,
}

Shifts = Dict[Tuple[str, str, int], Tuple[float, float]]


def measure(program: Program, events: int) -> Shifts:
    """Per cent and its error, by observable, backend and Nf, wherever the backend can run."""

    def means(nf: int, backend: str, seed: int) -> Json:
        changes = {"theory.nf": nf, "coupling.backend": backend, "run.events": events, "run.seed": seed}
        return dict(program.generate({**SETTINGS, **changes})["observables"])

    shifts = {}
    for nf in FLAVOURS:
        exact = means(nf, "exact", nf)
        for index, backend in enumerate(BACKENDS, 1):
            try:
                other = means(nf, backend, 100 * index + nf)
            except Refused:
                continue
            for name in OBSERVABLES:
                ratio = other[name]["mean"] / exact[name]["mean"]
                error = ratio * math.hypot(*(each[name]["error"] / each[name]["mean"] for each in (exact, other)))
                shifts[name, backend, nf] = 100 * (ratio - 1), 100 * error
    return shifts


def main() -> None:
    parser = options(__doc__, "backends")
    parser.add_argument("--events", type=int, default=100_000)
    arguments = parser.parse_args()
    arguments.out.mkdir(parents=True, exist_ok=True)
    shifts = measure(Program(arguments.build), arguments.events)

    figure = Figure(figsize=(10.4, 4.2), layout="constrained")
    for axes, (name, label) in zip(figure.subplots(1, 2), OBSERVABLES.items()):
        for backend in BACKENDS:
            flavours = [nf for nf in FLAVOURS if (name, backend, nf) in shifts]
            values, errors = zip(*(shifts[name, backend, nf] for nf in flavours))
            axes.errorbar([nf / 3 for nf in flavours], values, errors, fmt="o-", ms=4, label=backend)
        axes.axvline(34 * 9 / 114, color="grey", ls="--", label="QL/CW boundary")
        axes.set_yscale("symlog", linthresh=10)
        axes.set(xlabel="$N_F/N_C$", ylabel="change from exact [%]", title=label, ylim=(-40, 1e4))
        axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(arguments.out / "backends.png", dpi=100)

    columns = [(name, backend) for name in OBSERVABLES for backend in BACKENDS]
    rows = [
        [
            nf,
            f"{nf / 3:.2f}",
            *(
                "{:+.1f} ± {:.1f}".format(*shifts[name, backend, nf]) if (name, backend, nf) in shifts else "–"
                for name, backend in columns
            ),
        ]
        for nf in FLAVOURS
    ]
    table = markdown_table(["Nf", "Nf/Nc", *(f"{name}, {backend}" for name, backend in columns)], rows)
    (arguments.out / "backends.md").write_text(table)
    print(table)


if __name__ == "__main__":
    main()
