#!/usr/bin/env python3
"""Times one WMMSE iteration on one thread in NumPy and in Beamslot, on the same channels.

Usage, on an idle machine:  bench/numpy_baseline.py [SHAPE ...]

A shape is a name from SHAPES, or stations, users, sub-channels, tx, rx and streams as in
4x16x4x8x2x2. Both programs start from the same precoders and must reach the same rates.
The NumPy version has no loop over matrices, and solves in the streams' space when that is smaller.
"""
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

for variable in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
    os.environ[variable] = "1"

import numpy as np  # It reads those variables as it loads.

SHAPES = {
    "paper": "4x16x4x8x2x2",
    "wideband": "7x56x52x16x2x2",
    "massive": "7x112x8x64x4x2",
    "crowd": "19x380x4x32x2x1",
    "narrow": "7x70x1x64x2x2",
    "xl": "3x24x8x512x2x2",
}
ITERATIONS = 20
LAUNCHER = Path(__file__).resolve().parent.parent / "beamslot"


def adjoint(a):
    return a.conj().swapaxes(-1, -2)


def draw(rng, stations, users, subchannels, tx, rx, streams):
    """Returns the channels of `beamslot bench`, users cell by cell, and matched precoders."""
    serving = np.arange(users) // (users // stations)
    gain_db = rng.uniform(0, 30, users) - rng.uniform(5, 30, (stations, users)) * (
        np.arange(stations)[:, None] != serving
    )
    size = (stations, users, subchannels, rx, tx)
    fading = (rng.normal(size=size) + 1j * rng.normal(size=size)) / np.sqrt(2)
    channels = 10 ** (gain_db / 20)[..., None, None, None] * fading
    own = np.linalg.svd(channels[serving, np.arange(users)], full_matrices=False)[2]
    return channels, serving, adjoint(own)[..., :streams] / np.sqrt(users // stations * streams)


class Wmmse:
    """WMMSE with unit noise, and one watt for each sub-channel of a station to share."""

    def __init__(self, channels, precoders):
        self.stations, self.users, self.subchannels, self.rx, self.tx = channels.shape
        self.streams = precoders.shape[-1]
        self.per_cell = self.users // self.stations
        # Axes: sub-channel, station, user, rx, tx.
        self.channels = np.ascontiguousarray(channels.transpose(2, 0, 1, 3, 4))
        # Axes: sub-channel, station, tx, the station's streams.
        self.precoders = self.by_station(precoders.swapaxes(0, 1))

    def by_station(self, per_user):
        cells = per_user.reshape(self.subchannels, self.stations, self.per_cell, -1, self.streams)
        return cells.swapaxes(2, 3).reshape(*cells.shape[:2], cells.shape[3], -1)

    def receivers(self):
        """Returns the MMSE receivers (10) and the MSE matrices (11)."""
        layers, user = self.subchannels, np.arange(self.users)
        heard = self.channels.reshape(layers, self.stations, -1, self.tx) @ self.precoders
        heard = heard.reshape(layers, self.stations, self.users, self.rx, -1)
        heard = heard.transpose(0, 2, 3, 1, 4).reshape(layers, self.users, self.rx, -1)
        covariance = heard @ adjoint(heard) + np.eye(self.rx)
        own = heard.reshape(*heard.shape[:3], self.users, -1)[:, user, :, user].swapaxes(0, 1)
        receivers = np.linalg.solve(covariance, own)
        return receivers, np.eye(self.streams) - adjoint(receivers) @ own

    def rates(self):
        return -np.linalg.slogdet(self.receivers()[1])[1].sum(axis=0) / np.log(2)

    def iterate(self):
        """Updates the precoders by (20), as (F F^H + nu I)^-1 F C with C block-diagonal."""
        receivers, mse = self.receivers()
        roots = adjoint(np.linalg.cholesky(np.linalg.inv(mse)))
        f_adjoint = (roots @ adjoint(receivers))[:, None] @ self.channels
        f_adjoint = f_adjoint.reshape(self.subchannels, self.stations, -1, self.tx)
        f = adjoint(f_adjoint)
        if self.tx <= self.users * self.streams:
            values, vectors = np.linalg.eigh(f @ f_adjoint)
            targets = adjoint(vectors) @ self.own_columns(f, roots)
            self.precoders = vectors @ self.regularised(targets, values, 1)
        else:
            values, vectors = np.linalg.eigh(f_adjoint @ f)
            targets = self.own_columns(adjoint(vectors), roots)
            self.precoders = f @ (vectors @ self.regularised(targets, values, values))

    def own_columns(self, matrices, roots):
        """Takes each station's columns of its own users, times those users' roots."""
        user = np.arange(self.users)
        blocks = matrices.reshape(*matrices.shape[:3], self.users, self.streams)
        return self.by_station(blocks[:, user // self.per_cell, :, user].swapaxes(0, 1) @ roots)

    def regularised(self, targets, values, power_scale):
        """Divides by eigenvalue + nu, with the least nu that keeps each station within power."""
        null = values < 1e-13 * values[..., -1:]
        energy = np.where(null, 0, power_scale * (targets.real**2 + targets.imag**2).sum(axis=-1))
        values = np.where(null, np.inf, values)
        nu = np.zeros((self.stations, 1))
        # Newton's method on 1 / sqrt(power), which is concave, rises to the root.
        for _ in range(100):
            terms = energy / (values + nu) ** 2
            power = terms.sum(axis=(0, 2))
            excess = np.maximum(np.sqrt(power / self.subchannels) - 1, 0)
            if excess.max() < 5e-7:
                break
            nu += (excess * power / (terms / (values + nu)).sum(axis=(0, 2)))[:, None]
        return targets / (values + nu)[..., None]


def time_numpy(channels, precoders):
    """Returns the seconds per iteration of the fastest of a few solves, and the rates."""
    solves = []
    while len(solves) < 2 or sum(solves) < 2:
        solver = Wmmse(channels, precoders)
        start = time.perf_counter()
        for _ in range(ITERATIONS):
            solver.iterate()
        solves.append(time.perf_counter() - start)
    return min(solves) / ITERATIONS, solver.rates()


def time_beamslot(channels, serving, precoders, samples):
    """Does the same through `beamslot solve`, whose time includes each solve's set-up."""
    with tempfile.TemporaryDirectory() as folder:
        problem, solution = Path(folder, "problem.npz"), Path(folder, "solution.npz")
        copies = np.broadcast_to(channels, (samples, *channels.shape))
        np.savez(problem, H=copies, M0=precoders, serving=serving, power=channels.shape[2], noise=1)
        options = f"--algorithm wmmse --streams {precoders.shape[-1]} --iterations {ITERATIONS}"
        command = [LAUNCHER, "solve", problem, "--out", solution, *options.split()]
        run = subprocess.run(
            [*command, "--tolerance=0", "--threads=1"], capture_output=True, text=True
        )
        if run.returncode:
            sys.exit(run.stderr)
        with np.load(solution) as result:
            return result["seconds"].min() / ITERATIONS, result["rate"][-1]


def parse(name):
    parts = SHAPES.get(name, name).split("x")
    sizes = [int(part) for part in parts if part.isdecimal() and int(part) > 0]
    if len(parts) != 6 or len(sizes) != 6 or sizes[1] % sizes[0] or sizes[5] > min(sizes[3:5]):
        print(
            f"error: '{name}' is not {', '.join(SHAPES)}, or six sizes as in 4x16x4x8x2x2"
            " with equal cells and no more streams than tx or rx antennas",
            file=sys.stderr,
        )
        sys.exit(2)
    return sizes


def main(names):
    shapes = {name: parse(name) for name in names}
    print(f"{'shape':<16}{'NumPy ms':>10}{'Beamslot ms':>13}{'ratio':>7}")
    for name, sizes in shapes.items():
        channels, serving, precoders = draw(np.random.default_rng(1), *sizes)
        theirs, expected = time_numpy(channels, precoders)
        # Enough samples for the JIT compiler to finish, within 400 MB of channels.
        samples = int(np.clip(min(40 / (theirs * ITERATIONS), 4e8 / channels.nbytes), 4, 4000))
        ours, rates = time_beamslot(channels, serving, precoders, samples)
        if abs(rates.sum() / expected.sum() - 1) > 1e-4:
            sys.exit(f"{name}: the sum rates differ, {rates.sum()} and {expected.sum()} (NumPy)")
        print(f"{name:<16}{theirs * 1e3:>10.3f}{ours * 1e3:>13.3f}{theirs / ours:>7.1f}", flush=True)


if __name__ == "__main__":
    if {"-h", "--help"} & set(sys.argv):
        print(__doc__)
    else:
        main(sys.argv[1:] or SHAPES)
