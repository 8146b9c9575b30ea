"""Helpers for the tests of tables, event files and samples that grow."""
import gzip
import json
from pathlib import Path

import h5py
import numpy as np
import pytest

from cli import BUILD, RUN, assert_same_observables, result, sets

HADRONS = RUN + "hadrons: {pion_mass: 1.6, rho_mass: 3}\n"
TABLES = sets("output.event_table=true", "output.jet_table=true", "output.particle_table=true")
needs_hdf5 = pytest.mark.skipif(
    "hdf5_absent.cpp" in (BUILD / "compile_commands.json").read_text(), reason="this build has no HDF5"
)


def datasets(folder):
    with h5py.File(Path(folder, "particles.h5")) as file:
        return {f"{group}/{name}": column[:] for group in file for name, column in file[group].items()}


def attributes(folder):
    with h5py.File(Path(folder, "particles.h5")) as file:
        return dict(file.attrs)


def text(path):
    content = Path(path).read_bytes()
    return (gzip.decompress(content) if Path(path).suffix == ".gz" else content).decode()


def assert_same_particles(one, other):
    first, second = datasets(one), datasets(other)
    assert len(first) == 14 and len(first["particles/e"]) > 0
    for name, column in first.items():
        assert np.array_equal(column, second[name]), name
    assert attributes(one) == attributes(other)


def assert_same_results(one, other):
    first, second = result(one), result(other)
    assert_same_observables(first, second)
    for name, variation in first.get("variations", {}).items():
        assert variation.get("shower") == second["variations"][name].get("shower")
        if variation["status"] == "done":
            assert_same_observables(variation, second["variations"][name])
    rounded = {"observables": None, "variations": None}
    assert {**first, **rounded} == {**second, **rounded}


def assert_same_folders(one, other):
    """Results agree to rounding, and tables and event files exactly."""
    names = sorted(path.name for path in Path(one).iterdir())
    assert names == sorted(path.name for path in Path(other).iterdir())
    assert_same_results(one, other)
    for name in set(names) - {"result.json", "histograms.yoda"}:
        if name == "particles.h5":
            assert_same_particles(one, other)
        else:
            first, second = (text(Path(top, name)).replace(str(Path(top).resolve()), "") for top in (one, other))
            same = first == second
            assert same, name


def points(scan):
    listed = json.loads(Path(scan, "scan.json").read_text())["points"]
    return [Path(scan, point["folder"]) for point in listed if point["status"] != "impossible"]


def assert_same_points(one, other):
    assert len(points(one)) == len(points(other)) > 0
    for first, second in zip(points(one), points(other)):
        assert_same_folders(first, second)
