"""A policy's revision: a hash of the code that is loaded, and of the values that it refers to.

The text on disk would not do. A notebook has none, a file may have been edited since it was
imported, and a script's other lines, such as its number of drops, must be free to change.
"""

import dis
import hashlib
import importlib.util
import io
import pickle
import random
import site
import sys
import sysconfig
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property, partial
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any, cast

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
# Their state is new in each process, and `from random import choice` or SciPy's `norm()` holds one.
_SHARED_GENERATORS = frozenset(
    id(cast(MethodType, draw).__self__) for draw in (random.random, np.random.rand)
)


def revision(policy: type) -> str:
    """Returns the class's own `revision` if it has one, or else the hash."""
    declared = getattr(policy, "revision", None)
    text = repr(declared) if isinstance(declared, str | int) else _Walk(policy).whole()
    return "src-" + hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()[:12]


class _Walk:
    """Follows references through the user's own code. Libraries' code counts by its name."""

    def __init__(self, policy: type) -> None:
        self._policy = policy
        self._package = policy.__module__.partition(".")[0]
        self._open: list[int] = []
        self._described: dict[int, tuple[object, str]] = {}
        self._modules: dict[str, ModuleType] = {}
        self._names: set[str] = set()

    def whole(self) -> str:
        """Describes the class, and whatever in the user's modules any of that code names.

        A module may be handed from one function to another, so the two are matched last.
        """
        own = self.describe(self._policy)
        members: dict[tuple[str, str], str] = {}
        while wanted := sorted(
            (module, name)
            for module in self._modules
            for name in self._names & vars(self._modules[module]).keys()
            if (module, name) not in members and not name.startswith("__")
        ):
            for module, name in wanted:
                members[module, name] = self.describe(vars(self._modules[module])[name])
        return ",".join([own, *members.values()])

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

    def _describe_apart(self, value: Any) -> str:
        """Remembers nothing, since where a cycle is cut would depend on the order of a set."""
        known = len(self._described)
        text = self.describe(value)
        while len(self._described) > known:
            self._described.popitem()
        return text

    def _parts(self, value: Any) -> Iterator[str]:
        describe = self.describe
        kind = type(value)
        yield describe(kind) if self._is_own(kind.__module__) else kind.__name__
        if isinstance(value, list | tuple):
            yield from map(describe, value)
        elif isinstance(value, set | frozenset):
            yield from sorted(map(self._describe_apart, value))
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
            if self._is_own(value.__name__):
                self._modules[value.__name__] = value
            yield value.__name__
        elif hasattr(value, "__wrapped__"):
            yield describe(value.__wrapped__)
        elif isinstance(value, type | FunctionType):
            yield f"{value.__module__}.{value.__qualname__}"
        elif hasattr(value, "__dict__") and self._is_own(kind.__module__):
            yield describe(vars(value))
        else:
            yield self._data(value)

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
        for code in codes:
            self._names.update(code.co_names, (c for c in code.co_consts if isinstance(c, str)))
            used += self._imported(code, scope)
        yield from map(self.describe, used)

    def _imported(self, code: CodeType, scope: dict[str, Any]) -> Iterator[ModuleType]:
        """Imports those of the user's modules that a function would import only when it runs."""
        steps = [step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG"]
        for level, names, step in zip(steps, steps[1:], steps[2:], strict=False):
            if step.opname == "IMPORT_NAME":
                with suppress(Exception):  # The policy meets the failure itself, if it gets there.
                    if level.argval or self._is_own(step.argval.partition(".")[0]):
                        yield __import__(step.argval, scope, None, names.argval, level.argval)

    def _data(self, value: Any) -> str:
        """Hashes an array or whatever pickles. What does not, such as an open file, has no say."""
        with suppress(Exception):
            if hasattr(value, "__array__"):
                array = np.asarray(value.detach().cpu() if hasattr(value, "detach") else value)
                entries = array.tolist() if array.dtype.hasobject else array.tobytes()
                value = (array.shape, array.dtype.str, entries)
            file = io.BytesIO()
            _Pickler(file, self).dump(value)
            return hashlib.sha256(file.getbuffer()).hexdigest()
        return ""

    def _is_own(self, module: str | None) -> bool:
        package = (module or "__main__").partition(".")[0]
        if package in (self._package, "__main__"):
            return True
        place = _place(module or package)
        return place is not None and package != "beamslot" and not place.startswith(_LIBRARIES)


class _Pickler(pickle.Pickler):
    """Hands back to the walk what pickle would write by name, by address or in any order."""

    def __init__(self, file: io.BytesIO, walk: _Walk) -> None:
        super().__init__(file, protocol=5)
        self._walk = walk

    def persistent_id(self, value: Any) -> str | None:
        if id(value) in _SHARED_GENERATORS:
            return "shared generator"
        walked = isinstance(value, set | frozenset | type | FunctionType | ModuleType)
        return self._walk.describe(value) if walked or hasattr(type(value), "__array__") else None


def _place(name: str) -> str | None:
    """Returns a module's file, or the folder of a package that has none. Nothing is imported."""
    if name in sys.modules:
        module = sys.modules[name]
        file, folders = getattr(module, "__file__", None), getattr(module, "__path__", None)
    elif "." not in name and (spec := importlib.util.find_spec(name)):
        file, folders = spec.origin if spec.has_location else None, spec.submodule_search_locations
    else:
        return None
    return file or next(iter(folders or ()), None)


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)
