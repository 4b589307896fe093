"""`channels`: the command `channel`, into arrays."""

import os
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from beamslot import _messages
from beamslot._arrays import Complexes, Integers, Reals
from beamslot._command import run_command
from beamslot._java import calls_java
from beamslot._scenario import overrides, scenario_source


@dataclass(frozen=True, eq=False)
class Channels:
    """Arguments for `solve`. All have a sample axis first, except that one drop's only `H` has."""

    H: Complexes
    """Sample, station, user, subchannel, rx, tx: a sample for each slot, drop after drop."""
    serving: Integers
    power: Reals
    noise: Reals
    weight: Reals


@calls_java
def channels(
    scenario: str | os.PathLike[str],
    *,
    set: Mapping[str, Any] | None = None,
    drop: int = 0,
    drops: int = 1,
    slots: int | None = None,
) -> Channels:
    """Returns the true channels that `simulate` meets in `drops` drops from `drop` on.

    `scenario` is a preset or a TOML file, and `set` changes its keys.
    """
    with tempfile.TemporaryDirectory(prefix="beamslot-") as folder:
        file = os.path.join(folder, "channels.npz")
        options = [("out", file), ("drop", drop), ("drops", drops), ("slots", slots)]
        arguments = _messages.options([*options, *(("set", each) for each in overrides(set))])
        arguments += ["--", scenario_source(scenario)]
        run_command(arguments, lambda command: command.channel(), stoppable=False)
        with np.load(file) as stored:
            return Channels(**{field.name: stored[field.name] for field in fields(Channels)})
