"""Measures what a call of `solve` costs, and what a policy in Python adds to a slot."""

import tempfile
import time
import warnings

import numpy as np

import beamslot

SLOTS = 3000


def time_solve(algorithm: str) -> None:
    rng = np.random.default_rng(1)
    H = rng.normal(size=(1, 4, 1, 1, 8)) + 1j * rng.normal(size=(1, 4, 1, 1, 8))
    millis = []
    for _ in range(20_000):
        began = time.perf_counter()
        beamslot.solve(H, power=1, noise=0.1, algorithm=algorithm, iterations=20, tolerance=0)
        millis.append(1e3 * (time.perf_counter() - began))
    warm = millis[-5000:]
    print(
        f"solve, 8 x 4, 20 iterations of {algorithm}: median {np.median(warm):.3f} ms,"
        f" mean {np.mean(warm):.3f} ms; the first call took {millis[0]:.0f} ms"
    )


class SameAsMrt:
    """Takes out the channels and queues and hands back precoders, but computes nothing itself."""

    def decide(self, slot: beamslot.Slot) -> np.ndarray:
        _ = slot.H, slot.queue_bits, slot.serving, slot.power, slot.noise
        return slot.solve("mrt").M


def slot_millis(algorithm: str | type[SameAsMrt]) -> float:
    keys = {"drops": 1, "slots": SLOTS, "sweep.traffic.arrivals_per_slot": [0.06]}
    seconds = []
    for slots in (SLOTS, 100):  # The difference leaves out the folder and the report.
        with tempfile.TemporaryDirectory() as out:
            began = time.perf_counter()
            beamslot.simulate(
                "paper", set=keys | {"slots": slots}, algorithms=[algorithm], out=out, threads=1
            )
            seconds.append(time.perf_counter() - began)
    return 1e3 * (seconds[0] - seconds[1]) / (SLOTS - 100)


def time_policy() -> None:
    rounds = [(slot_millis("mrt"), slot_millis(SameAsMrt)) for _ in range(6)]
    built_in, in_python = np.median(rounds[3:], axis=0)
    print(f"a slot of paper: mrt {built_in:.3f} ms, the same through Python {in_python:.3f} ms")


if __name__ == "__main__":
    warnings.simplefilter("ignore", beamslot.BeamslotWarning)
    time_solve("wmmse")
    time_solve("newton")
    time_policy()
