"""Draws a report into the folder given as argument, from the comparison that darkshower writes to standard input."""
import gc
import json
import os
import sys
from pathlib import Path

from report.data import Comparison


def main() -> int:
    # Threads for linear algebra would only spin.
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1", VECLIB_MAXIMUM_THREADS="1")
    # Modules are never garbage, so the collector need not search them.
    gc.disable()
    from report.contents import draw

    gc.freeze()
    gc.enable()
    try:
        draw(Comparison(json.load(sys.stdin.buffer)), Path(sys.argv[1]))
    except OSError as error:
        print(f"error: cannot write the report: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
