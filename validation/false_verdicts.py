"""How often the report calls two samples of one distribution apart, by their weights: the table of docs/report.md."""
import subprocess
from collections import Counter, defaultdict
from pathlib import Path
from typing import Dict, Sequence, Tuple

from program import markdown_table, options

WEIGHTS = {
    "unit": "1",
    "mild": "lognormal, σ = 0.5",
    "huge": "the same × 10⁵⁹",
    "tiny": "the same × 10⁻⁶⁰",
    "lognormal": "lognormal, σ = 2",
    "steep": "(u + 0.001)⁻²",
    "negative": "±1, a fifth negative",
    "cancelling": "±1, half negative",
}
SIZES = (20, 100, 1000, 15000)
COLUMNS = [*((size, size) for size in SIZES), (100, 15000), (1000, 15000)]
SHIFT, SHIFTED_SIZE = 0.1, 1000
JUDGED = ("apart", "no_difference")

# By the sizes of the two samples, the number of each verdict for each observable.
Counts = Dict[Tuple[int, int], "Counter[Tuple[str, str]]"]


def verdicts(build: Path, weights: str, samples: int, shift: float, sizes: Sequence[int]) -> Counts:
    command = [build / "validation" / "false_verdicts", weights, samples, shift, *sizes]
    counts: Counts = defaultdict(Counter)
    for line in subprocess.check_output(list(map(str, command)), text=True).splitlines():
        first, second, observable, verdict, count = line.split()
        counts[int(first), int(second)][observable, verdict] = int(count)
    return counts


def share(counts: "Counter[Tuple[str, str]]", *kinds: str) -> float:
    return sum(count for (_, verdict), count in counts.items() if verdict in kinds) / sum(counts.values())


def cell(counts: "Counter[Tuple[str, str]]", digits: int) -> str:
    """The percentage that is apart, and in brackets that with a verdict, unless all have one."""
    judged = share(counts, *JUDGED)
    if judged == 0:
        return "no verdict"
    return f"{100 * share(counts, 'apart'):.{digits}f}" + (f" ({100 * judged:.2g})" if judged < 0.995 else "")


def main() -> None:
    parser = options(__doc__, "false_verdicts")
    parser.add_argument("--samples", type=int, default=1000, help="of each size; each is compared with ten others")
    arguments = parser.parse_args()
    rows, details = [], []
    for weights, title in WEIGHTS.items():
        alike = verdicts(arguments.build, weights, arguments.samples, 0, SIZES)
        shifted = verdicts(arguments.build, weights, 100, SHIFT, [SHIFTED_SIZE])[SHIFTED_SIZE, SHIFTED_SIZE]
        rows.append([title, *(cell(alike[sizes], 2) for sizes in COLUMNS), cell(shifted, 0)])
        details += [[weights, *sizes, *key, count] for sizes, found in alike.items() for key, count in found.items()]
    header = ["weights", *(f"{a:,}" if a == b else f"{a:,} against {b:,}" for a, b in COLUMNS), "real difference"]
    arguments.out.mkdir(parents=True, exist_ok=True)
    columns = ["weights", "events", "other events", "observable", "verdict", "count"]
    (arguments.out / "counts.md").write_text(markdown_table(columns, details))
    print(markdown_table(header, rows), end="")


if __name__ == "__main__":
    main()
