"""Runs every physics check, writes pulls.md and plots, and exits with 1 if any check fails."""
import sys

from checks import collisions, correlators, first_branching, hadrons, heavy_parents, limits, logarithms, masses
from checks import plugin, references, scalars, slopes
from checks.harness import Harness
from program import Program, options

CHECKS = {
    "references": references.check,
    "first_branching": first_branching.check,
    "masses": masses.check,
    "limits": limits.check,
    "logarithms": logarithms.check,
    "hadrons": hadrons.check,
    "scalars": scalars.check,
    "heavy_parents": heavy_parents.check,
    "correlators": correlators.check,
    "slopes": slopes.check,
    "plugin": plugin.check,
    "collisions": collisions.check,
}


def main() -> int:
    parser = options(__doc__, "validation")
    parser.add_argument("--events", type=int, default=200_000, help="for means; first branchings get ten times as many")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", choices=CHECKS, action="append")
    arguments = parser.parse_args()
    harness = Harness(Program(arguments.build), arguments.out, arguments.events, arguments.seed)
    chosen = arguments.only or list(CHECKS)
    if not arguments.only and not plugin.tool_of(harness.program).exists():
        print("The checks of whole events are left out, since the build found no Pythia: use ./run conda validate.")
        chosen = [name for name in chosen if name not in ("plugin", "collisions")]
    for name in chosen:
        harness.run(name, CHECKS[name])
    return 0 if harness.finish() else 1


if __name__ == "__main__":
    sys.exit(main())
