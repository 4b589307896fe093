"""Names a scenario and its changed keys as the commands take them."""

import json
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from beamslot._java import java_class


def overrides(keys: Mapping[str, Any] | None) -> list[str]:
    """Spells a scenario's keys as `key=value`. A dict of keys stands for a section."""
    if keys is not None and not isinstance(keys, Mapping):
        raise ValueError(f"set is {keys!r}; it must be a dict, such as {{'drops': 20}}")
    return [f"{key}={_toml(value, key)}" for key, value in (keys or {}).items()]


def scenario_source(scenario: str | os.PathLike[str]) -> str:
    """Returns a preset's name or a whole path, since Java does not follow `os.chdir`."""
    if isinstance(scenario, str) and (
        java_class("sim.Scenario").presets().contains(scenario)
        or not (os.path.exists(scenario) or re.search(r"[./\\]", scenario))
    ):
        return scenario
    return os.path.abspath(scenario)


def _toml(value: Any, key: str) -> str:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Path) or (isinstance(value, str) and _names_file(key)):
        value = os.path.abspath(value)
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, int | float):
        return repr(value)
    if isinstance(value, Mapping):
        fields = (
            f"{_toml(str(name), '')} = {_toml(v, f'{key}.{name}')}" for name, v in value.items()
        )
        return "{ " + ", ".join(fields) + " }"
    if isinstance(value, list | tuple | range):
        return "[" + ", ".join(_toml(each, key) for each in value) + "]"
    raise ValueError(
        f"{key} is {value!r}; it must be a number, a text, True, False, a list or a dict"
    )


def _names_file(key: str) -> bool:
    return key.endswith(".file") and "parameters." not in key
