import os
import resource
from pathlib import Path

import pytest

from cli import RUN, generate, refused, run, sets, write

SPELLINGS = {
    "byte-order mark": RUN.encode("utf-8-sig"),
    "UTF-16": RUN.encode("utf-16"),
    "UTF-16 big-endian without a mark": RUN.encode("utf-16-be"),
    "Latin-1 comment": ("# größe\n" + RUN).encode("latin-1"),
    "CRLF": RUN.replace("\n", "\r\n"),
    "CR": RUN.replace("\n", "\r"),
    "no-break spaces": RUN.replace(" ", "\u00a0"),
    "any case": RUN.replace("nf", "Nf").replace("theory", "THEORY").replace("lambda", "Lambda") + "  Seed: 1\n",
    "numbers": RUN.replace("300", "3e2").replace("nc: 3", "nc: 3.0").replace("lambda: 100", "lambda: '+1.E2'"),
    "units": RUN.replace("0.5", "500 MeV")
    .replace("energy: 100", "energy: 0.1 TeV")
    .replace("lambda: 100", "lambda: 100gev"),
    "switches": RUN + "shower: {gluon_splitting: on, matrix_element: YES}\noutput: {history: Off, jet_table: no}\n",
    "dotted keys, an alias and null": "---\ntheory: {nc: 3, nf: 12, quark_mass: .5}\ncoupling.lambda: &scale 100\n"
    "process.energy: *scale\nrun.events: 300\nshower: {cutoff: null}\nanalysis:\n...\n",
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_a_file_as_people_save_it_gives_the_clean_result(name):
    assert generate(content=SPELLINGS[name]) == generate()


@pytest.mark.parametrize(
    "old, new, saying",
    [
        ("quark_mass", "quark_mas", ["run.yaml:4:", "theory.quark_mas", "did you mean theory.quark_mass"]),
        ("coupling:", "couplings:", ["run.yaml:5:", "did you mean coupling?"]),
        ("  nf: 12", "  nf: 12\n  energy: 5", ["run.yaml:4:", "did you mean process.energy"]),
        ("  nf: 12", "  nf: 12\n  Nf: 3", ["run.yaml:4:", "theory.nf", "repeated", "run.yaml:3"]),
        ("run:", "theory:", ["run.yaml:9:", "repeated"]),
        ("  nc: 3\n", "", ["run.yaml", "theory.nc", "missing"]),
        ("nc: 3", "nc: 1", ["run.yaml:2:", "theory.nc", "out of range"]),
        ("nc: 3", "nc: 2.5", ["run.yaml:2:", "whole number"]),
        ("nc: 3", "nc:", ["run.yaml:2:", "no value"]),
        ("0.5", "-1", ["run.yaml:4:", "out of range"]),
        ("0.5", ".nan", ["run.yaml:4:", "not an energy"]),
        ("0.5", "5 kg", ["run.yaml:4:", "not an energy"]),
        ("0.5", "1,5", ["run.yaml:4:", "theory.quark_mass", "ambiguous", "comma"]),
        ("coupling:\n  lambda: 100", "coupling: {lambda: 1,5}", ["run.yaml:5:", "decimal comma"]),
        ("0.5", "[1, 2]", ["run.yaml:4:", "2 masses for 12 flavours"]),
        ("  nf", "\tnf", ["run.yaml:3:", "tab"]),
        ("nf: 12", "nf: [12", ["run.yaml:", "not valid YAML"]),
        ("run:", "---\nrun:", ["second YAML document"]),
        (
            "lambda: 100",
            "lambda: 100\n  alpha: 0.1",
            ["run.yaml:7:", "coupling.alpha", "conflicts with coupling.lambda"],
        ),
        ("lambda: 100", "alpha: 0.1", ["run.yaml:6:", "at_scale"]),
        ("lambda: 100", "lambda: 100\n  backend: exat", ["run.yaml:7:", "did you mean exact"]),
        ("lambda: 100", "lambda: 100\n  backend: fixed", ["run.yaml:6:", "fixed backend"]),
        ("lambda: 100", "lambda: 100\n  file: a.csv", ["run.yaml:7:", "only if coupling.backend is table"]),
        ("0.5", "0.5\n  confinement_scale: 1", ["run.yaml:4:", "theory.quark_mass", "conflicts"]),
        ("run:", "shower: {cutoff: 1, cutoff_factor: 2}\nrun:", ["run.yaml:9:", "shower.cutoff_factor", "conflicts"]),
        ("run:", "shower: {cutoff: 0.3}\nrun:", ["run.yaml:9:", "shower.cutoff", "under the confinement scale"]),
        ("run:", "shower: {cutoff_factor: 1}\nrun:", ["run.yaml:9:", "shower.cutoff_factor", "pole"]),
        ("run:", "shower: {cutoff: 50}\nrun:", ["run.yaml:9:", "not under the hard scale"]),
        ("0.5", "0", ["shower.cutoff", "conformal_window", "no infrared pole"]),
        ("lambda: 100", "lambda: 50\n  above_fixed_point: true", ["run.yaml:9:", "process.energy", "Landau pole"]),
        ("0.5", "50", ["run.yaml:8:", "too low for a quark pair"]),
        ("lambda: 100", "lambda: 100\n  backend: 3oa", ["run.yaml:7:", "coupling.backend", "valid", "above"]),
        ("energy: 100", "energy: 100\n  type: lhe\n  file: in.lhe", ["run.yaml:8: process.energy: conflicts"]),
        ("energy: 100", "energy: 1e13", ["shower.cutoff", "limit"]),
        ("run:", "analysis: {jets: {radius: 0.4}}\nrun:", ["run.yaml:9:", "is not ee_kt"]),
        ("run:", "analysis: {observables: [thrust_major]}\nrun:", ["run.yaml:9:", "unknown"]),
        ("run:", "analysis: {binning: {x_max: [1, 0]}}\nrun:", ["run.yaml:9:", "must rise"]),
        ("run:", "scan: {grid: {theory.nf: [3]}}\nrun:", ["run.yaml:9:", "darkshower scan"]),
    ],
)
def test_bad_input_is_refused_with_its_place_and_cause(old, new, saying):
    refused("generate", write("run.yaml", RUN.replace(old, new)), "--out", "out", saying=saying)
    assert not Path("out").exists()


@pytest.mark.parametrize(
    "flags, saying",
    [
        (["--set", "theory.nff=3"], ["--set", "did you mean theory.nf"]),
        (["--set", "theory.nf"], "key.path=value"),
        (["--events", "0"], ["--events", "out of range"]),
        (["--shard", "3/2"], "--shard"),
        (["--threads", "0"], "--threads"),
        (["--hepmc", "out/result.json"], "--hepmc"),
        (["--frobnicate"], "--frobnicate"),
    ],
)
def test_bad_flags_are_refused(flags, saying):
    refused("generate", write("run.yaml", RUN), "--out", "out", *flags, saying=saying)


def test_unreadable_files_are_refused():
    refused("describe", "absent.yaml", saying=["absent.yaml", "No such file"])
    refused("describe", write("binary.yaml", bytes(range(256))[2:] + b"\0"), saying="not a text file")
    refused(
        "describe",
        write("label.yaml", (RUN + "  label: größe\n").encode("latin-1")),
        saying=["label.yaml:11:", "UTF-8"],
    )


def test_set_changes_and_unsets():
    config = generate(
        *sets("coupling.lambda=null", "coupling.alpha=0.3", "coupling.at_scale=1 TeV", "run.label=a: #b")
    )["config"]
    assert (config["coupling"]["at_scale"], config["run"]["label"]) == (1000, "a: #b")
    assert "more than once" in run("describe", "run.yaml", *sets("theory.nf=10", "theory.nf=11")).stderr


def one_gigabyte():
    # A sanitizer reserves terabytes of addresses.
    if not os.environ.get("DARKSHOWER_SANITIZE"):
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


ALIAS_BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}, *a{i}]\n" for i in range(28))
OVER_LIMITS = {
    "size": ("generate", RUN + "#" * (2 << 20)),
    "nesting": ("generate", "theory: " + "[" * 100_000 + "]" * 100_000),
    "alias expansion": ("generate", ALIAS_BOMB),
    "aliases": ("generate", "a: &a 1\nb: [" + "*a, " * 20_000 + "]"),
    "bins": ("generate", RUN + "analysis: {binning: {lund_plane: &b {from: 0, to: 1, bins: 9999}, lund_plane_y: *b}}"),
    "range": ("scan", RUN + "scan: {grid: {run.seed: {from: 1, to: 1e12, step: 1}}}"),
    "grid": ("scan", RUN + "scan: {grid: {run.seed: &r {from: 2, to: 999, step: 1}, theory.nc: *r, theory.nf: *r}}"),
    "partons": (
        "generate",
        "theory: {nc: 3, nf: 0}\ncoupling: {backend: fixed, alpha: 5}\nshower: {cutoff: 1}\n"
        "process: {type: gg, energy: 1e11}\n",
    ),
}


@pytest.mark.parametrize("name", OVER_LIMITS)
def test_input_past_a_limit_is_refused_within_a_gigabyte(name):
    command, content = OVER_LIMITS[name]
    refused(command, write("run.yaml", content), "--out", "out", saying="limit", preexec_fn=one_gigabyte)
    assert not Path("out/result.json").exists()


def test_endless_input_is_refused():
    refused("describe", "/dev/zero", saying="limit", preexec_fn=one_gigabyte)
    refused("analyse", "/dev/zero", "--out", "out", saying="limit", preexec_fn=one_gigabyte)
