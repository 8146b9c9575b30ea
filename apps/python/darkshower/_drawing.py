"""Writes a report's files. As for the command, a process of its own draws them, so that it can use every core."""
import importlib.util
import json
import os
import subprocess
import sys
from contextlib import suppress
from functools import partial

from . import _core
from ._monitor import Monitor

# The working folder must not be searched for modules.
PLOTTER = (
    "import sys; sys.path = [sys.argv.pop(1), *filter(None, sys.path)]; "
    "import runpy; runpy.run_module('_plotter', run_name='__main__')"
)


def drawn_files(comparison: _core.Comparison, monitor: Monitor) -> dict[str, bytes]:
    cores = min(monitor.threads, _core.available_cores())
    given = json.dumps({**json.loads(comparison.plotter_input()), "cores": cores, "relays": True})
    monitor.count("figures")
    files = {}
    reader, writer = os.pipe()
    command = [sys.executable, "-B", "-c", PLOTTER, os.path.dirname(__file__), str(writer)]
    with open(reader, "rb") as answer:
        with open(writer, "wb"):
            plotter = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, pass_fds=[writer])
        try:
            assert plotter.stdin
            # If it stops reading, its exit status says why.
            with suppress(BrokenPipeError), plotter.stdin:
                plotter.stdin.write(given.encode())
            while (line := answer.readline()).endswith(b"\n"):
                size, name = line.decode().split()
                content = answer.read(int(size))
                if name == "#progress":
                    monitor.show(*map(int, content.split()))
                elif name == "#warning":
                    monitor.warn(content.decode())
                else:
                    files[name] = content
        except BaseException:
            plotter.kill()
            raise
        finally:
            status = plotter.wait()
    if status != 0:
        raise RuntimeError(f"the report could not be drawn (the plotter ended with status {status})")
    return files


def write(
    comparison: _core.Comparison, out: bytes, folders: list[bytes], force: bool, draws: bool, monitor: Monitor
) -> None:
    can_draw = importlib.util.find_spec("matplotlib") is not None
    comparison.write(
        out, folders, bool(force), partial(drawn_files, comparison, monitor) if draws and can_draw else None, monitor
    )
    if draws and not can_draw:
        monitor.warn("the tables are written, but index.html needs matplotlib: install it, and make the report again")
