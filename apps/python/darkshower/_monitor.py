"""What a call tells its user while it runs: warnings, remarks and progress."""
import os
import sys
import time
import warnings
from numbers import Integral
from types import FrameType

from . import _core
from ._errors import InputError, RunWarning
from ._plotter.progress import ProgressBar

# In seconds.
BEFORE_A_BAR = 0.5
BETWEEN_BARS = 0.1


def whole_number(name: str, value: object, highest: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not 1 <= int(value) <= highest:
        raise InputError(f"{name}: {value!r} is not a whole number from 1 to {highest}")
    return int(value)


def is_watched() -> bool:
    return sys.stderr is not None and (sys.stderr.isatty() or type(sys.stderr).__module__.startswith("ipykernel"))


def users_stack_level() -> int:
    """For the caller's warning to name the line that called the package."""
    level = 1
    frame: FrameType | None = sys._getframe(1)
    while frame and frame.f_code.co_filename.startswith(os.path.dirname(__file__) + os.sep):
        level, frame = level + 1, frame.f_back
    return level


class Monitor:
    def __init__(self, threads: int | None = None, progress: bool | None = None) -> None:
        cores = _core.available_cores()
        self.threads = cores if threads is None else whole_number("threads", threads, _core.MOST_THREADS)
        self.progress = progress
        self.said: set[str] = set()
        self.bar = ProgressBar("events")
        self.count("events")

    def __enter__(self) -> "Monitor":
        return self

    def __exit__(self, *_: object) -> None:
        self.bar.erase()

    def count(self, unit: str) -> None:
        """Starts a new bar."""
        self.bar.erase()
        self.bar = ProgressBar(unit)
        is_shown = is_watched() if self.progress is None else self.progress
        self.next_bar = time.monotonic() + BEFORE_A_BAR * (not self.progress) if is_shown else float("inf")

    def show(self, done: int, total: int) -> None:
        if total and time.monotonic() >= self.next_bar:
            self.bar.show(done, total)
            self.next_bar = time.monotonic() + BETWEEN_BARS

    def warn(self, message: str) -> None:
        if message not in self.said:
            self.said.add(message)
            self.bar.erase()
            warnings.warn(message, RunWarning, users_stack_level())

    def inform(self, message: str) -> None:
        if self.progress is not False:
            self.bar.erase()
            print(message, file=sys.stderr)
