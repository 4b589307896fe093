"""One drop, stepped by the caller."""

import json
import os
from collections.abc import Mapping
from typing import Any, Self

import jpype

from beamslot._java import calls_java, java_class
from beamslot._scenario import overrides, scenario_source
from beamslot._slot import Decision, Drop, Outcome, Slot, transmission


class Episode:
    """One drop of a scenario, a slot at a time. It serves one thread at a time.

    `simulate` runs on episodes, so the same decisions give the same result. `point` picks a point
    of the sweep, from 0. The scenario's `algorithms` play no part.
    """

    @calls_java
    def __init__(
        self,
        scenario: str | os.PathLike[str],
        *,
        set: Mapping[str, Any] | None = None,
        drop: int = 0,
        point: int = 0,
    ) -> None:
        stand_in = {"solver": "newton", "label": "Episode"}  # It suits any scenario.
        changes = overrides(set) + overrides({"algorithms": [stand_in]})
        loaded = java_class("sim.Scenario").load(
            scenario_source(scenario), jpype.JClass("java.util.ArrayList")(changes)
        )
        cases = loaded.cases()
        if not 0 <= point < len(cases):
            raise ValueError(f"point is {point}; it must be from 0 to {len(cases) - 1}")
        loaded.requireMemory(1)
        self._episode = java_class("sim.Episode").open(cases[point], _drop_number(drop))
        self._slot: Slot | None = None
        self._begin()

    @property
    def slot(self) -> Slot | None:
        """The slot that waits to be sent, or None when the drop is over."""
        return self._slot

    @property
    def done(self) -> bool:
        """Whether every slot has been sent."""
        return self._slot is None

    @calls_java
    def reset(self, drop: int | None = None) -> Slot:
        """Starts the same drop again, or another, and returns its first slot."""
        self._episode.reset(self._drop.number if drop is None else _drop_number(drop))
        return self._begin()

    @calls_java
    def step(self, decision: Decision) -> tuple[Slot | None, Outcome]:
        """Sends what a policy would return. Gives the next slot, or None, and what came of this.

        Raises:
            ValueError: if the precoders are misshapen, not finite or over a station's power. The
                episode then stays in its slot.
        """
        if self._slot is None:
            raise RuntimeError("the drop is over; reset() starts it again")
        outcome = self._episode.step(transmission(self._slot, decision))
        self._slot = None if self._episode.isDone() else self._present(self._slot.index + 1)
        return self._slot, Outcome(outcome)

    @calls_java
    def result(self) -> list[dict[str, Any]]:
        """Returns each user's counted `packets`, `late` ones and `throughput_mbps`, once done."""
        users = json.loads(str(java_class("cli.PythonRun").json(self._episode.result().users())))
        return [
            {"packets": u["packets"], "late": u["late"], "throughput_mbps": u["throughputMbps"]}
            for u in users
        ]

    @calls_java
    def close(self) -> None:
        """Releases the solvers and any channel file."""
        self._episode.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _begin(self) -> Slot:
        self._drop = Drop(java_class("cli.PythonSlot").Drop(self._episode.context()))
        first = self._present(0)
        self._slot = first
        return first

    def _present(self, index: int) -> Slot:
        java_slot = java_class("cli.PythonSlot")(self._episode.slot(), self._drop.java)
        return Slot(java_slot, index, self._drop)


def _drop_number(drop: int) -> int:
    if drop != int(drop) or not 0 <= drop < 2**31:
        raise ValueError(f"drop is {drop}; it must be a whole number from 0 to {2**31 - 1}")
    return int(drop)
