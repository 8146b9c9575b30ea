"""Hands settings to the library as the text of a run file, so that its one table checks them."""
import json
import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Union

import numpy as np

from . import _core
from ._errors import InputError
from ._monitor import Monitor
from ._tabulation import rows_of

Path = Union[str, "os.PathLike[str]"]
Settings = Union[Path, Mapping[str, Any]]

DEEPEST = 32


def path_bytes(name: str, path: object) -> bytes:
    if not isinstance(path, (str, os.PathLike)) or not os.fspath(path) or b"\0" in os.fsencode(path):
        raise InputError(f"{name}: {path!r} is not a path")
    return os.fsencode(path)


def optional_text(name: str, text: object) -> str | None:
    if text is None or isinstance(text, str):
        return text
    raise InputError(f"{name}: {text!r} is not a name")


class Writer:
    """Of values as JSON, which is also YAML. `source` is named in its errors."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.tables: dict[int, list[tuple[float, float]]] = {}

    def text(self, value: object, key: str = "") -> str:
        return json.dumps(self.plain(value, key, 0), ensure_ascii=False)

    def plain(self, value: object, key: str, depth: int) -> object:
        if isinstance(value, (np.ndarray, np.generic)):
            value = value.tolist()
        if isinstance(value, os.PathLike):
            value = os.fsdecode(value)
        if isinstance(value, str) and not is_unicode(value):
            raise InputError(f"{self.source}: {key}: {value!r} is not UTF-8")
        if value is None or isinstance(value, (str, bool, int, float)):
            return value
        if depth > DEEPEST:
            raise InputError(f"{self.source}: the nesting is deeper than the limit of {DEEPEST}")
        if isinstance(value, Mapping):
            return {str(name): self.plain(each, f"{key}.{name}".lstrip("."), depth + 1) for name, each in value.items()}
        if isinstance(value, Sequence) and not isinstance(value, bytes):
            return [self.plain(each, key, depth + 1) for each in value]
        if callable(value) and f".{key}".lower().endswith(".coupling"):
            return {"backend": "table", "table": self.table(value, key)}
        hint = ". A function of the scale goes under the key coupling" * callable(value)
        fault = f"has the type {type(value).__name__}: give a number, text, list or dict"
        raise InputError(f"{self.source}: {key}: {fault}{hint}")

    def table(self, function: Callable[..., Any], key: str) -> list[tuple[float, float]]:
        if id(function) not in self.tables:
            self.tables[id(function)] = rows_of(function, f"{self.source}: {key}")
        return self.tables[id(function)]


def is_unicode(text: str) -> bool:
    """Python keeps other bytes as lone surrogates."""
    return not any("\ud800" <= character <= "\udfff" for character in text)


def read(settings: Settings, changes: Mapping[str, Any] | None, case: str | None, monitor: Monitor) -> _core.RunFile:
    if not isinstance(changes, (Mapping, type(None))):
        raise InputError(f"changes: is a {type(changes).__name__}: give a dict, such as {{'run.events': 100}}")
    writer = Writer("changes")
    assignments = [f"{key}={writer.text(value, str(key))}" for key, value in (changes or {}).items()]
    if isinstance(settings, Mapping):
        file = _core.RunFile(None, Writer("settings").text(settings), assignments, monitor)
    else:
        file = _core.RunFile(path_bytes("settings", settings), "", assignments, monitor)
    return file if case is None else file.case(str(case), monitor)
