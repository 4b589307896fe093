"""An outer loop over `solve`: tunes a reflecting surface's phases, one element at a time."""

import numpy as np

import beamslot

USERS, TX, ELEMENTS = 4, 8, 32
PHASES = np.exp(2j * np.pi * np.arange(4) / 4)

rng = np.random.default_rng(1)


def fading(*shape: int) -> np.ndarray:
    return (rng.normal(size=shape) + 1j * rng.normal(size=shape)) / np.sqrt(2)


direct = 0.1 * fading(USERS, TX)
to_surface = fading(ELEMENTS, TX)
from_surface = 0.1 * fading(USERS, ELEMENTS)


def sum_rate(phases: np.ndarray) -> float:
    H = direct + (from_surface * phases) @ to_surface
    return beamslot.solve(H, axes="user,tx", power=1, noise=0.1, algorithm="wmmse").rate.sum()


phases = np.ones(ELEMENTS, complex)
print(f"at the start: {sum_rate(phases):.2f} bit/s/Hz")
for sweep in (1, 2, 3):
    for element in range(ELEMENTS):
        trials = [np.where(np.arange(ELEMENTS) == element, phase, phases) for phase in PHASES]
        phases = max(trials, key=sum_rate)
    print(f"after sweep {sweep}: {sum_rate(phases):.2f} bit/s/Hz")
