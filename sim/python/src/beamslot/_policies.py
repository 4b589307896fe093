"""Runs policy classes for the simulator, which calls them from its own threads."""

import inspect
import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType
from typing import Any, Protocol

import jpype

from beamslot._java import java_class
from beamslot._revision import revision
from beamslot._slot import Decision, Drop, Slot, transmission

_MOST_MILLIS_FOR_LAST_DECISIONS = 2000


class Policy(Protocol):
    """Decides the slots of one drop of one case. Its constructor gets the `parameters` by name."""

    def decide(self, slot: Slot, /) -> Decision:
        """Returns a solution, precoders (user, subchannel, tx, stream), or None for silence."""


@contextmanager
def hosting(classes: Mapping[str, type]) -> Iterator[Any]:
    """Gives Java's `PythonPolicies`, and raises the first exception of any policy as itself."""
    host = _Host(classes)
    bridge = java_class("cli.PythonPolicies")
    policies = bridge(jpype.JProxy(bridge.Host, inst=host))
    try:
        yield policies
    except jpype.JException:
        if not host.failures:
            raise
    finally:
        policies.close(_MOST_MILLIS_FOR_LAST_DECISIONS)
        host.instances.clear()
    if host.failures:
        raise host.failures[0]


def require_policy(name: str, policy: object) -> type:
    """Refuses anything but a class with a method `decide`."""
    if not isinstance(policy, type):
        raise ValueError(
            f"{name} is not a class; give the policy's class, of which each drop gets an instance"
        )
    if not callable(getattr(policy, "decide", None)):
        raise ValueError(f"{name} has no method decide(self, slot)")
    return policy


class _Host:
    """Implements `PythonPolicies.Host`."""

    def __init__(self, classes: Mapping[str, type]) -> None:
        self._classes = dict(classes)
        self._files: dict[Path, ModuleType] = {}
        self.instances: dict[int, tuple[Policy, Drop]] = {}
        self.failures: list[BaseException] = []

    def load(self, name: Any, scenario: Any) -> str | None:
        name = str(name)
        try:
            if name not in self._classes and ".py:" in name:
                self._classes[name] = self._from_file(name, Path(str(scenario)))
            return revision(self._classes[name]) if name in self._classes else ""
        except BaseException as failure:
            self.failures.append(failure)
            return None

    def decide(self, name: Any, instance: int, index: int, java_slot: Any) -> Any:
        try:
            if instance not in self.instances:
                drop = Drop(java_slot.drop())
                self.instances[instance] = self._create(str(name), drop.parameters), drop
            policy, drop = self.instances[instance]
            slot = Slot(java_slot, int(index), drop)
            return transmission(slot, policy.decide(slot))
        except BaseException as failure:
            self.failures.append(failure)
            number = java_slot.drop().context().drop()
            failure.add_note(f"{name} failed in slot {index} of drop {number}")
            return None

    def release(self, instance: int) -> None:
        self.instances.pop(instance, None)

    def _create(self, name: str, parameters: dict[str, Any]) -> Policy:
        """`[solver.parameters]` reach every policy, so one that is meant for another is no typo."""
        kind = self._classes[name]
        own = {
            key: value
            for key, value in parameters.items()
            if _takes(kind, key) or not any(_takes(other, key) for other in self._classes.values())
        }
        policy: Policy = kind(**own)
        return policy

    def _from_file(self, name: str, scenario: Path) -> type:
        """Looks beside the scenario's file, and then in the working directory."""
        file_name, _, class_name = name.rpartition(":")
        places = [scenario.parent / file_name, Path(file_name)]
        file = next((place.resolve() for place in places if place.is_file()), None)
        if file is None:
            raise ValueError(f"{name}: the file {os.path.abspath(places[0])} does not exist")
        if file not in self._files:
            self._files[file] = _execute(file)
        if not hasattr(self._files[file], class_name):
            raise ValueError(f"{name}: {file} has no class {class_name}")
        return require_policy(name, getattr(self._files[file], class_name))


def _takes(policy: type, parameter: str) -> bool:
    try:
        inspect.signature(policy).bind_partial(**{parameter: None})
    except TypeError:
        return False
    return True


def _execute(file: Path) -> ModuleType:
    """Runs the file as it is now, never cached bytecode. It may import the files beside it."""
    module = ModuleType(f"_beamslot_policy_{file.stem}")
    module.__file__ = str(file)
    sys.modules[module.__name__] = module
    if str(file.parent) not in sys.path:
        sys.path.append(str(file.parent))
    exec(compile(file.read_bytes(), file, "exec"), vars(module))
    return module
