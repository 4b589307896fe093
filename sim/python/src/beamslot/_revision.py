"""A policy's revision: a hash of the code that is loaded, and of the values that it refers to.

The text on disk would not do. A notebook has none, a file may have been edited since it was
imported, and a script's other lines, such as its number of drops, must be free to change.
"""

import dis
import hashlib
import pickle
import site
import sys
import sysconfig
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property, partial
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np

_LIBRARIES = (
    *(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")),
    *site.getsitepackages(),
    site.getusersitepackages(),
)
_BOOKKEEPING = frozenset(
    ["__module__", "__doc__", "__dict__", "__weakref__", "__firstlineno__", "__slotnames__"]
    + ["__annotations__", "__annotate_func__", "__annotations_cache__", "_abc_impl"]
    + ["__dataclass_fields__", "__dataclass_params__"]
)


def revision(policy: type) -> str:
    """Returns the class's own `revision` if it has one, or else the hash."""
    declared = getattr(policy, "revision", None)
    text = repr(declared) if isinstance(declared, str | int) else _Walk(policy).describe(policy)
    return "src-" + hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()[:12]


class _Walk:
    """Follows references through the user's own code. Libraries' code counts by its name."""

    def __init__(self, policy: type) -> None:
        self._package = policy.__module__.partition(".")[0]
        self._open: list[int] = []
        self._described: dict[int, tuple[object, str]] = {}

    def describe(self, value: Any) -> str:
        if value is None or isinstance(value, str | bytes | int | float | complex):
            return repr(value)
        if id(value) in self._open:
            return "cycle"
        if id(value) not in self._described:
            self._open.append(id(value))
            text = ",".join(self._parts(value))
            self._open.pop()
            digest = hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()
            self._described[id(value)] = value, digest  # Holding the value keeps its id unique.
        return self._described[id(value)][1]

    def _parts(self, value: Any) -> Iterator[str]:
        describe = self.describe
        yield type(value).__name__
        if isinstance(value, list | tuple):
            yield from map(describe, value)
        elif isinstance(value, set | frozenset):
            yield from sorted(map(describe, value))
        elif isinstance(value, Mapping):
            yield from map(describe, list(value.items()))
        elif isinstance(value, CodeType):
            yield from map(describe, (value.co_code, value.co_consts, value.co_names))
            yield describe((value.co_exceptiontable, value.co_varnames))
        elif isinstance(value, FunctionType) and self._is_own(value.__module__):
            yield from self._function(value)
        elif isinstance(value, type) and self._is_own(value.__module__):
            yield describe(value.__bases__)
            yield describe({k: v for k, v in vars(value).items() if k not in _BOOKKEEPING})
        elif isinstance(value, property):
            yield describe((value.fget, value.fset))
        elif isinstance(value, cached_property):
            yield describe(value.func)
        elif isinstance(value, partial):
            yield describe((value.func, value.args, value.keywords))
        elif isinstance(value, MethodType):
            yield describe((value.__func__, value.__self__))
        elif isinstance(value, ModuleType):
            yield value.__name__
        elif hasattr(value, "__wrapped__"):
            yield describe(value.__wrapped__)
        elif isinstance(value, type | FunctionType):
            yield f"{value.__module__}.{value.__qualname__}"
        elif hasattr(value, "__dict__") and self._is_own(type(value).__module__):
            yield describe((type(value), vars(value)))
        else:
            yield _data(value)

    def _function(self, function: FunctionType) -> Iterator[str]:
        yield self.describe((function.__code__, function.__defaults__, function.__kwdefaults__))
        codes = list(_nested(function.__code__))
        scope = function.__globals__
        used = [
            scope[step.argval]
            for code in codes
            for step in dis.get_instructions(code)
            if step.opname in ("LOAD_GLOBAL", "LOAD_NAME") and step.argval in scope
        ]
        for cell in function.__closure__ or ():
            with suppress(ValueError):  # The variable has no value yet.
                used.append(cell.cell_contents)
        names = sorted({name for code in codes for name in code.co_names})
        used += [sys.modules[name] for name in names if name in sys.modules and self._is_own(name)]
        opened = set()
        for value in used:
            yield self.describe(value)
            is_own_module = isinstance(value, ModuleType) and self._is_own(value.__name__)
            if is_own_module and value not in opened:
                opened.add(value)
                used += [vars(value)[name] for name in names if name in vars(value)]

    def _is_own(self, module: str | None) -> bool:
        package = (module or "__main__").partition(".")[0]
        if package in (self._package, "__main__"):
            return True
        file = getattr(sys.modules.get(module or ""), "__file__", None)
        return file is not None and package != "beamslot" and not file.startswith(_LIBRARIES)


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


def _data(value: Any) -> str:
    """Hashes an array or whatever pickles. What does not, such as an open file, has no say."""
    with suppress(Exception):
        if hasattr(value, "__array__"):
            array = np.asarray(value.detach().cpu() if hasattr(value, "detach") else value)
            entries = array.tolist() if array.dtype.hasobject else array.tobytes()
            value = (array.shape, array.dtype.str, entries)
        return hashlib.sha256(pickle.dumps(value, protocol=5)).hexdigest()
    return ""
