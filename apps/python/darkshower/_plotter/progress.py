"""A progress bar like that of the command's events (apps/console.cpp), on standard error."""
import sys
import time
from datetime import timedelta

WIDTH = 24


class ProgressBar:
    def __init__(self, unit: str) -> None:
        self.unit = unit
        self.start = time.monotonic()
        self.length = 0

    def show(self, done: int, total: int) -> None:
        if done == 0:
            return self.write(f"[{'':{WIDTH}}]   0%  {total} {self.unit} to make")
        share, rate = done / total, done / (time.monotonic() - self.start)
        left = timedelta(seconds=round((total - done) / rate))
        speed = f"{rate:.{int(rate < 100)}f} {self.unit}/s"
        self.write(f"[{'#' * round(share * WIDTH):{WIDTH}}] {share:4.0%}  {speed}  {left} left")

    def erase(self) -> None:
        if self.length:
            self.write("", end="\r")

    def write(self, line: str, end: str = "") -> None:
        # A notebook knows no code that clears a line.
        print(f"\r{line:{self.length}}", end=end, file=sys.stderr, flush=True)
        self.length = len(line)
