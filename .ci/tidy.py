"""Runs clang-tidy on the given source files. usage: tidy.py BUILD SOURCE...

Most of its time goes into the libraries' headers, so the files of each of the build's batches are checked as one. They
are joined, not included, since some checks see only the main file. If a batch fails, its files are checked one by one,
which gives the verdict and the right line numbers.
"""
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

BUILD = Path(sys.argv[1]).resolve()
WANTED = {Path(name).resolve() for name in sys.argv[2:]}


def findings(*arguments: object) -> str:
    done = subprocess.run(["clang-tidy", "--quiet", *map(str, arguments)], capture_output=True, text=True)
    return f"{done.stdout}{done.stderr}clang-tidy failed on {arguments[0]}\n" if done.returncode != 0 else ""


def check_batch(batch: Path, sources: list[Path], flags: list[str]) -> str:
    joined = batch.with_suffix(".joined.cpp")
    joined.write_text("".join(source.read_text() for source in sources))
    doubts = findings(joined, "--", *flags, "-iquote", sources[0].parent)
    if not doubts:
        return ""
    found = "".join(findings(source, "--", *flags) for source in sources)
    if not found:
        print(f"These files pass only one by one, which is slower:\n{doubts}", flush=True)
    return found


def main() -> int:
    alone = set(WANTED)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        checks = []
        for entry in json.loads((BUILD / "compile_commands.json").read_text()):
            batch = Path(entry["file"])
            if not batch.name.startswith("unity_"):
                continue
            included = [Path(name).resolve() for name in re.findall(r'#include "(.*)"', batch.read_text())]
            sources = [source for source in included if source in alone]
            words = shlex.split(entry["command"])
            if sources:
                alone -= set(sources)
                flags = [*words[1:words.index("-o")], "-Wno-unknown-warning-option"]
                checks.append(pool.submit(check_batch, batch, sources, flags))
        for source in sorted(alone):
            checks.append(pool.submit(findings, source, "-p", BUILD, "--extra-arg=-Wno-unknown-warning-option"))
        found = "".join(check.result() for check in checks)
    print(found or f"No findings in {len(WANTED)} files.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
