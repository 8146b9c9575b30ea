"""Runs and scans, in memory or into a folder."""
import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _core, _drawing, _settings
from ._errors import InputError
from ._monitor import Monitor
from ._observable import Observable, add_to
from ._results import Result, Scan
from ._settings import Settings, optional_text, path_bytes, read


def target_of(
    out: _settings.Path | None,
    shard: str,
    force: bool,
    extend: bool,
    hepmc: _settings.Path | None,
    lhe: _settings.Path | None,
) -> _core.Target:
    for name, value in {"force": force, "extend": extend, "hepmc": hepmc, "lhe": lhe}.items():
        if value and out is None:
            raise InputError(f"{name}: needs a folder (nothing is written without one): give out too")
    if force and extend:
        raise InputError("extend: excludes force: keep one")
    return _core.Target(
        b"" if out is None else path_bytes("out", out),
        str(shard),
        bool(force),
        bool(extend),
        None if hepmc is None else path_bytes("hepmc", hepmc),
        None if lhe is None else path_bytes("lhe", lhe),
    )


def folder_of(out: _settings.Path | None) -> Path | None:
    return None if out is None else Path(os.fsdecode(out)).absolute()


def generate(
    settings: Settings,
    observables: Mapping[str, Observable] | None = None,
    out: _settings.Path | None = None,
    threads: int | None = None,
    *,
    changes: Mapping[str, Any] | None = None,
    case: str | None = None,
    shard: str = "1/1",
    force: bool = False,
    extend: bool = False,
    hepmc: _settings.Path | None = None,
    lhe: _settings.Path | None = None,
    progress: bool | None = None,
) -> Result:
    """Showers and analyses one run, with its variations if run.uncertainty is set.

    observables: your own, by name, beside those of the settings.
    out: a folder, which gets what `darkshower generate` writes. Without it, no file is written.
    threads: by default, the cores that the process may use. They do not change the result.
    changes: settings that go over the others, as with --set. None unsets one.
    case: the case or the point of a scan file to run.
    shard, force, extend, hepmc, lhe: as the command's flags.
    progress: whether to show a bar. By default, a long call shows one in a terminal or a notebook.

    Ctrl-C, or an error in one of your functions, ends the run after whole events, and is then raised.
    """
    target = target_of(out, shard, force, extend, hepmc, lhe)
    with Monitor(threads, progress) as monitor:
        file = read(settings, changes, case, monitor)
        return Result(_core.generate(file, add_to(file, observables, monitor), target, monitor), folder_of(out))


def scan(
    settings: Settings,
    out: _settings.Path | None = None,
    threads: int | None = None,
    *,
    observables: Mapping[str, Observable] | None = None,
    changes: Mapping[str, Any] | None = None,
    reference: str | None = None,
    report: bool = True,
    shard: str = "1/1",
    force: bool = False,
    extend: bool = False,
    hepmc: _settings.Path | None = None,
    lhe: _settings.Path | None = None,
    progress: bool | None = None,
) -> Scan:
    """Runs every case of the settings' `scan` section at every point of its grid.

    With `out`, it writes what `darkshower scan` writes, and resumes if you call it again. `report=False` leaves out the
    page and its figures, and `reference` names the case that the others are compared with. The other keywords are those
    of `generate`.
    """
    target = target_of(out, shard, force, extend, hepmc, lhe)
    reference = optional_text("reference", reference)
    draws = bool(report) and str(shard).split("/")[-1].strip() == "1"
    with Monitor(threads, progress) as monitor:
        file = read(settings, changes, None, monitor)
        functions = add_to(file, observables, monitor)
        comparison, manifest, texts = _core.scan(file, functions, target, draws, reference, monitor)
        if out is not None:
            _drawing.write(comparison, os.fsencode(out), [os.fsencode(out)], force, draws, monitor)
    return Scan(json.loads(comparison.contents()), folder_of(out), manifest, texts)
