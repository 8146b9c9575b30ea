"""A progress bar like that of the events (apps/console.cpp), and like it only on a terminal."""
import sys
import time
from datetime import timedelta

WIDTH = 24


class ProgressBar:
    def __init__(self, figures: int) -> None:
        self.total = figures
        self.done = 0
        self.start = time.monotonic()

    def __enter__(self) -> "ProgressBar":
        self.show(f"[{'':{WIDTH}}]   0%  {self.total} figures to draw")
        return self

    def __exit__(self, *_: object) -> None:
        self.show("")

    def advance(self) -> None:
        self.done += 1
        share, rate = self.done / self.total, self.done / (time.monotonic() - self.start)
        left = timedelta(seconds=round((self.total - self.done) / rate))
        self.show(f"[{'#' * round(share * WIDTH):{WIDTH}}] {share:4.0%}  {rate:.1f} figures/s  {left} left")

    def show(self, line: str) -> None:
        if sys.stderr.isatty():
            print(f"\r{line}\033[K", end="", file=sys.stderr, flush=True)
