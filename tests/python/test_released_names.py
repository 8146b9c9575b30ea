"""Each flag, run-file key and Python name that a release had is still there, with its arguments in their places."""
import inspect
import re

import pytest

import darkshower as ds
from cli import ROOT, run


def arguments_of(name, function):
    for place, argument in enumerate(inspect.signature(function).parameters.values()):
        where = "by name" if argument.kind == argument.KEYWORD_ONLY else f"at {place}"
        yield f"python {name}: {argument.name} {where}"
        if argument.default is not argument.empty:
            yield f"python {name}: {argument.name} may be left out"


def python_names():
    for name in ds.__all__:
        thing = getattr(ds, name)
        members = {}
        if inspect.isclass(thing) and not issubclass(thing, BaseException):
            public = [key for key in (*vars(thing), *getattr(thing, "__annotations__", ())) if key[0] != "_"]
            members = {f"{name}.{key}": getattr(thing, key, None) for key in public}
        if name == "Observable":
            yield from arguments_of(name, thing)
        for full_name, each in {name: thing, **members}.items():
            yield f"python {full_name}"
            if inspect.isfunction(each):
                yield from arguments_of(full_name, each)


def public_names():
    names = {f"key {key}" for key in re.findall(r"^\| `(\S+)` \|", run("settings").stdout, flags=re.M)}
    for command in run("--complete", "").stdout.split():
        names |= {f"flag {command} {flag}" for flag in run("--complete", command, "--").stdout.split()}
    return names | set(python_names())


@pytest.mark.parametrize("path", sorted(ROOT.glob("tests/released/*/names.txt")), ids=lambda path: path.parent.name)
def test_no_name_is_gone(path):
    assert set(path.read_text().splitlines()) - public_names() == set()
