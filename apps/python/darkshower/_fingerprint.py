"""A checksum of a user's function, so that a scan does not resume with the results of another."""
import dis
import hashlib
import pickle
import site
import sys
import sysconfig
from collections.abc import Iterator
from functools import partial
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np

INSTALLED = (sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages())


def is_users(module: str | None) -> bool:
    """Installed packages count by their names alone."""
    name = module or "__main__"
    if name.partition(".")[0] in (*sys.stdlib_module_names, __package__):
        return False
    return name == "__main__" or not str(getattr(sys.modules.get(name), "__file__", "")).startswith(INSTALLED)


def names_in(code: CodeType, *operations: str) -> Iterator[str]:
    yield from (step.argval for step in dis.get_instructions(code) if step.opname in operations)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from names_in(constant, *operations)


def used_by(function: FunctionType) -> list[Any]:
    names = names_in(function.__code__, "LOAD_GLOBAL", "LOAD_NAME")
    used = [function.__globals__[name] for name in names if name in function.__globals__]
    for cell in function.__closure__ or ():
        try:
            used.append(cell.cell_contents)
        except ValueError:
            used.append(None)
    modules = [each for each in used if isinstance(each, ModuleType) and is_users(each.__name__)]
    members = list(names_in(function.__code__, "LOAD_ATTR", "LOAD_METHOD"))
    return used + [vars(module)[name] for module in modules for name in members if name in vars(module)]


def parts_of(value: Any) -> list[Any] | None:
    """What decides how a value behaves. None if its own bytes do."""
    if isinstance(value, CodeType):
        return [value.co_code, value.co_consts, value.co_names]
    if isinstance(value, FunctionType) and is_users(value.__module__):
        return [value.__code__, value.__defaults__, value.__kwdefaults__, *used_by(value)]
    if isinstance(value, (FunctionType, type)) and not is_users(value.__module__):
        return [value.__module__, value.__qualname__, getattr(value, "__wrapped__", None)]
    if isinstance(value, type):
        members = [each for name, each in vars(value).items() if callable(each) or not name.startswith("__")]
        return [*value.__bases__, *members]
    if isinstance(value, (MethodType, staticmethod, classmethod)):
        return [value.__func__, getattr(value, "__self__", None)]
    if isinstance(value, property):
        return [value.fget]
    if isinstance(value, partial):
        return [value.func, value.args, value.keywords]
    if isinstance(value, ModuleType):
        return [value.__name__]
    if isinstance(value, (list, tuple)):
        return list(value)
    if isinstance(value, dict):
        return [part for item in value.items() for part in item]
    if isinstance(value, (set, frozenset)):
        return sorted(map(repr, value))
    # What a decorator such as numba's or functools.cache has wrapped.
    if hasattr(value, "__wrapped__"):
        return [value.__wrapped__]
    return [type(value), vars(value)] if hasattr(value, "__dict__") and is_users(type(value).__module__) else None


def bytes_of(value: Any) -> bytes:
    if isinstance(value, np.ndarray) and not value.dtype.hasobject:
        return f"{value.dtype}{value.shape}".encode() + value.tobytes()
    try:
        return pickle.dumps(value, protocol=4)
    except Exception:
        # Pickling can fail in any way.
        return type(value).__qualname__.encode()


def fingerprint(function: object) -> str:
    """Of its code, and of the values and the user's own functions that it names. Not of its file or its line."""
    digest = hashlib.sha256()
    # The values stay here too, so that no id is used again.
    seen: dict[int, object] = {}
    pending = [function]
    while pending:
        value = pending.pop()
        parts = parts_of(value)
        if parts is None:
            digest.update(bytes_of(value))
        elif isinstance(value, tuple) or id(value) not in seen:
            seen[id(value)] = value
            digest.update(f"({len(parts)}".encode())
            pending += parts
    return digest.hexdigest()[:12]
