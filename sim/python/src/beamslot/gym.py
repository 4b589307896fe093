"""A Gymnasium environment in which the agent sets a solver's weights. It needs `gymnasium`."""

import os
from collections.abc import Callable, Mapping
from typing import Any

import gymnasium
import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from beamslot._episode import Episode
from beamslot._slot import Outcome, Slot

__all__ = ["WeightsEnv"]

Observation = dict[str, NDArray[np.float32]]

_LARGEST = float(np.finfo(np.float32).max)
_FEATURES = ("queue_bits", "oldest_age_slots", "snr", "delivered_bits")


class WeightsEnv(gymnasium.Env[Observation, NDArray[np.float32]]):
    """A step is a slot, and an episode a drop. The action is each user's weight, from 0 to 1.

    An observation holds, by user, `queue_bits` (0 for a full buffer), `oldest_age_slots`, `snr`
    (the known channel's mean gain times the power per sub-channel, over the noise; 0 without
    data) and the last slot's `delivered_bits`.

    `reward` takes a slot's `Outcome`. By default it is minus the packets that turned late, or the
    delivered Mbit if all buffers are full.
    """

    def __init__(
        self,
        scenario: str | os.PathLike[str] = "paper",
        *,
        set: Mapping[str, Any] | None = None,
        point: int = 0,
        algorithm: str = "newton",
        reward: Callable[[Outcome], float] | None = None,
    ) -> None:
        self.episode = Episode(scenario, set=set, point=point)
        """The drop, whose `slot` has all else that a wrapper may want to observe."""
        users = self.episode.reset().users
        all_full = all(user.has_full_buffer for user in users)
        self._reward = reward or (_delivered_mbit if all_full else _minus_late_packets)
        self._algorithm = algorithm
        self._shape = (len(users),)
        self.action_space = spaces.Box(0, 1, self._shape, np.float32)
        self.observation_space = spaces.Dict(
            {name: spaces.Box(0, _LARGEST, self._shape, np.float32) for name in _FEATURES}
        )

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Observation, dict[str, Any]]:
        """Starts a random drop, or `options["drop"]`."""
        super().reset(seed=seed)
        drop = (options or {}).get("drop", int(self.np_random.integers(2**31)))
        slot = self.episode.reset(drop)
        return self._observe(slot, slot.previous), {"drop": drop}

    def step(
        self, action: NDArray[np.float32]
    ) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        """Sends a slot. The drop's end is a truncation, after which only the bits are observed."""
        if self.episode.slot is None:
            raise gymnasium.error.ResetNeeded("the drop is over; call reset()")
        slot, outcome = self.episode.step(self.episode.slot.solve(self._algorithm, weight=action))
        info = {"late_packets": outcome.late_packets}
        return self._observe(slot, outcome), float(self._reward(outcome)), False, slot is None, info

    def close(self) -> None:
        self.episode.close()

    def _observe(self, slot: Slot | None, outcome: Outcome) -> Observation:
        seen: dict[str, Any] = dict.fromkeys(_FEATURES, np.zeros(self._shape))
        seen["delivered_bits"] = outcome.delivered_bits
        if slot is not None:
            own = slot.H[slot.serving, np.arange(len(slot.serving))]
            gain = np.mean(np.abs(own) ** 2, axis=(1, 2, 3))
            seen["snr"] = gain * slot.power[slot.serving] / own.shape[1] / slot.noise
            seen["queue_bits"] = np.where(np.isinf(slot.queue_bits), 0, slot.queue_bits)
            seen["oldest_age_slots"] = slot.oldest_age_slots
        return {name: np.minimum(seen[name], _LARGEST).astype(np.float32) for name in _FEATURES}


def _minus_late_packets(outcome: Outcome) -> float:
    return float(-outcome.late_packets.sum())


def _delivered_mbit(outcome: Outcome) -> float:
    return float(outcome.delivered_bits.sum()) / 1e6


gymnasium.register("beamslot/Weights-v0", entry_point="beamslot.gym:WeightsEnv")
