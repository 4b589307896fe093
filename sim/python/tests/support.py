"""What several tests need."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np

SMALL = {"drops": 2, "slots": 120, "sweep.traffic.arrivals_per_slot": [0.09]}


def fading(*shape: int, seed: int = 1) -> np.ndarray:
    rng = np.random.default_rng(seed)
    return rng.normal(size=shape) + 1j * rng.normal(size=shape)


def command(*arguments: str | Path, **options) -> subprocess.CompletedProcess[str]:
    line = [sys.executable, "-m", "beamslot", *arguments]
    return subprocess.run(line, capture_output=True, text=True, timeout=300, **options)


def python(script: str, **variables: str) -> str:
    """Runs a script in a process of its own, and returns what it prints."""
    done = subprocess.run(
        [sys.executable, "-c", textwrap.dedent(script)],
        capture_output=True,
        encoding="utf-8",
        timeout=300,
        env=os.environ | variables,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


class MatchedFilter:
    """Equal power on the strongest right singular vectors of the users with data."""

    def decide(self, slot) -> np.ndarray:
        _, users, subchannels, _, tx = slot.H.shape
        M = np.zeros((users, subchannels, tx, slot.streams), complex)
        active = np.flatnonzero(slot.queue_bits > 0)
        stations = slot.serving[active]
        modes = np.linalg.svd(slot.H[stations, active], full_matrices=False)[2]
        watts = slot.power[stations] / np.bincount(stations)[stations] / subchannels / slot.streams
        M[active] = modes[:, :, : slot.streams].conj().swapaxes(2, 3)
        M[active] *= np.sqrt(watts)[:, None, None, None]
        return M
