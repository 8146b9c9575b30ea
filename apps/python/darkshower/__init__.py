"""Parton showers for dark sectors, with the exact two-loop coupling of arXiv:2502.18566.

    import darkshower as ds

    theory = {"theory": {"nc": 3, "nf": 12, "quark_mass": 1}, "coupling.lambda": 100}
    ds.coupling(theory)([10, 100, 1000])
    ds.generate({**theory, "process.energy": "1 TeV"})["jet_mass"].mean

Settings are the path of a run file, or a dict with its keys, nested or with dots. `darkshower settings` lists them.
"""
# First, since it may bring the newer C++ library that Pythia needs.
from . import _core
from ._batch import Batch, Jets
from ._errors import ImpossiblePhysics, InputError, RunWarning
from ._events import events
from ._histogram import Axis, Histogram
from ._observable import Observable
from ._report import Report, report
from ._results import Measurement, Result, Scan, Slope, load
from ._runs import generate, scan
from ._settings import Settings
from ._theory import Coupling, coupling, describe

__version__: str = _core.VERSION

__all__ = [
    "Axis",
    "Batch",
    "Coupling",
    "Histogram",
    "ImpossiblePhysics",
    "InputError",
    "Jets",
    "Measurement",
    "Observable",
    "Report",
    "Result",
    "RunWarning",
    "Scan",
    "Slope",
    "Settings",
    "coupling",
    "describe",
    "events",
    "generate",
    "load",
    "report",
    "scan",
]

# Tracebacks, help and pickles then name only what is public.
for _name in set(__all__) - {"Settings"}:
    globals()[_name].__module__ = __name__
