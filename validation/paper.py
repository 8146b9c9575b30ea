"""Redraws the figures of arXiv:2502.18566 from darkshower's couplings, and tests its quantitative statements."""
from paper_figures import approximations, running, statements, sudakov
from paper_figures.couplings import Couplings
from program import Program, options


def main() -> None:
    parser = options(__doc__, "paper")
    parser.add_argument("--points", type=int, default=160, help="the values of Nf/Nc in each map")
    arguments = parser.parse_args()
    arguments.out.mkdir(parents=True, exist_ok=True)
    couplings = Couplings(Program(arguments.build), arguments.points)
    for module in (running, approximations, sudakov):
        for name, figure in module.figures(couplings).items():
            figure.savefig(arguments.out / f"{name}.png", dpi=100)
            figure.savefig(arguments.out / f"{name}.pdf")
    (arguments.out / "statements.md").write_text(statements.table(couplings))
    print(f"The figures and statements.md are in {arguments.out}")


if __name__ == "__main__":
    main()
