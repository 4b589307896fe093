"""A NumPy scheduler against `decentralized`, on the same drops and with a paired interval."""

import numpy as np

import beamslot


class OldestFirst:
    """Each station serves only its user with the oldest packet, on that user's strongest modes."""

    def decide(self, slot: beamslot.Slot) -> np.ndarray:
        _, users, subchannels, _, tx = slot.H.shape
        M = np.zeros((users, subchannels, tx, slot.streams), complex)
        for station, watts in enumerate(slot.power):
            waiting = np.flatnonzero((slot.serving == station) & (slot.queue_bits > 0))
            if waiting.size:
                user = waiting[slot.oldest_age_slots[waiting].argmax()]
                modes = np.linalg.svd(slot.H[station, user])[2][:, : slot.streams]
                M[user] = modes.conj().swapaxes(1, 2)
                M[user] *= np.sqrt(watts) / np.linalg.norm(M[user])
        return M


run = beamslot.simulate(
    "paper",
    set={"drops": 6, "slots": 150, "sweep.traffic.arrivals_per_slot": [0.045]},
    algorithms=["decentralized", OldestFirst],
    out="runs/own-scheduler",
)
print(run)
outage = next(row for row in run.comparisons if row["metric"] == "outage")
print(
    f"\nOutage of OldestFirst minus that of decentralized: {outage['difference']:.1%}"
    f" (95% interval {outage['difference_low']:.1%} to {outage['difference_high']:.1%})"
)
