"""Sum rate against SNR: 4 single-antenna users of a 4-antenna station, in Rayleigh fading."""

import numpy as np

import beamslot

ALGORITHMS = ["mrt", "rzf", "zf", "wmmse", "auto"]

rng = np.random.default_rng(1)
shape = (100, 4, 4)
H = (rng.normal(size=shape) + 1j * rng.normal(size=shape)) / np.sqrt(2)

print("SNR dB", *(f"{name:>6}" for name in ALGORITHMS))
for snr_db in (-10, 0, 10, 20):
    row = []
    for name in ALGORITHMS:
        best = beamslot.solve(
            H, axes="sample,user,tx", power=10 ** (snr_db / 10), noise=1, algorithm=name
        )
        row.append(best.rate.sum(axis=1).mean())
    print(f"{snr_db:6}", *(f"{rate:6.2f}" for rate in row))
