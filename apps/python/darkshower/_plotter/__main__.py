"""Draws a report from the comparison that darkshower writes to standard input.

Its files go to the descriptor given as argument, each after a line with its size and its name. If the input has
"relays", so do warnings and the progress, as #warning and #progress.
"""
import gc
import importlib
import json
import os
import signal
import sys
from typing import BinaryIO

from . import library_messages
from .data import Comparison, Json
from .progress import ProgressBar

# On this, darkshower tries the next Python.
EXIT_NO_MATPLOTLIB = 3


def imports_matplotlib() -> bool:
    try:
        importlib.import_module("matplotlib")
    except Exception:
        return False
    return True


def draw(given: Json, pipe: BinaryIO) -> None:
    from .contents import Contents

    bar = ProgressBar("figures")

    def send(name: str, content: bytes) -> None:
        pipe.write(f"{len(content)} {name}\n".encode() + content)
        pipe.flush()

    def warn(warning: str) -> None:
        if given.get("relays"):
            send("#warning", warning.encode())
        else:
            print(f"warning: {warning}", file=sys.stderr)

    def show_progress(done: int, total: int) -> None:
        if given.get("relays"):
            send("#progress", f"{done} {total}".encode())
        elif sys.stderr.isatty():
            bar.show(done, total)

    try:
        files = Contents(Comparison(given), warn).files(given.get("cores", 1), show_progress)
    finally:
        bar.erase()
    for name, content in files.items():
        send(name, content)


def main() -> int:
    # Ctrl-C would otherwise print a traceback for each process.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Threads for linear algebra would only spin, and make a fork unsafe.
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1", VECLIB_MAXIMUM_THREADS="1")
    library_messages.silence()
    # Modules are never garbage, so the collector need not search them.
    gc.disable()
    if not imports_matplotlib():
        return EXIT_NO_MATPLOTLIB
    importlib.import_module(".contents", __package__)
    gc.freeze()
    gc.enable()
    try:
        with open(int(sys.argv[1]), "wb") as pipe:
            draw(json.load(sys.stdin.buffer), pipe)
    except OSError as error:
        print(f"error: cannot draw the report: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
