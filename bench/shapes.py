#!/usr/bin/env python3
"""Times a WMMSE iteration of `beamslot solve` on one thread, against NumPy and the FMA limit.

The limit is the time that an iteration's unavoidable operations would take on a core that did
nothing but fused multiply-adds. Run this on an idle machine. BEAMSLOT_JAVA_OPTS applies to both
Beamslot and the limit.
"""

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

# It holds NumPy to one thread, so it must load first.
import numpy_baseline as baseline

# isort: split
import numpy as np
from numpy.typing import NDArray

Complex = NDArray[np.complex128]
Real = NDArray[np.float64]


class Shape(NamedTuple):
    """The sizes of a problem, and how much of it is solved."""

    stations: int
    users: int
    subchannels: int
    tx: int
    rx: int
    streams: int
    samples: int
    iterations: int

    def least_operations(self) -> float:
        """Counts an iteration's real operations, with one factorisation for each station."""
        columns = self.users * self.streams
        order = min(self.tx, columns)
        heard = self.users * self.rx * columns * (self.tx + (self.rx + 1) / 2)
        projections = self.stations * columns * self.rx * self.tx
        gram = self.stations * max(self.tx, columns) * order * (order + 1) / 2
        solves = self.stations * order**3 / 6 + columns * order**2
        back_to_antennas = columns**2 * self.tx if columns < self.tx else 0
        return 8 * self.subchannels * (heard + projections + gram + solves + back_to_antennas)


SHAPES = {
    "paper": Shape(4, 16, 4, 8, 2, 2, samples=3000, iterations=50),
    "wideband": Shape(7, 56, 52, 16, 2, 2, samples=20, iterations=30),
    "massive": Shape(7, 112, 8, 64, 4, 2, samples=10, iterations=30),
    "crowd": Shape(19, 380, 4, 32, 2, 1, samples=10, iterations=30),
    "narrow": Shape(7, 70, 1, 64, 2, 2, samples=120, iterations=30),
    "cell": Shape(1, 16, 1, 64, 4, 4, samples=480, iterations=30),
    "alone": Shape(1, 16, 1, 64, 4, 4, samples=1, iterations=30_000),
    "miso": Shape(1, 4, 1, 8, 1, 1, samples=100_000, iterations=50),
    "links": Shape(10, 10, 1, 1, 1, 1, samples=60_000, iterations=50),
}
TINY_WATTS = 10.0


def fma_limit() -> float:
    """Returns one core's operations a second."""
    home = os.environ.get("JAVA_HOME")
    command = [
        str(Path(home, "bin", "java")) if home else "java",
        "--add-modules=jdk.incubator.vector",
        *shlex.split(os.environ.get("BEAMSLOT_JAVA_OPTS", "")),
        str(Path(__file__).with_name("FmaLimit.java")),
    ]
    return 1e9 * float(run(command))


def run(command: list[str]) -> str:
    """Returns what a command prints, or ends with its error."""
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout


def solve(shape: Shape, channels: Complex, watts: float) -> tuple[float, Real]:
    """Returns the seconds of a sample's iteration, once compiled, and each sample's sum rate."""
    with tempfile.TemporaryDirectory() as folder:
        problem, solution = f"{folder}/problem.npz", f"{folder}/solution.npz"
        serving = np.arange(shape.users) // (shape.users // shape.stations)
        np.savez(problem, H=channels, serving=serving, power=watts, noise=1.0)
        options = (
            f"--algorithm wmmse --start matched --streams {shape.streams}"
            f" --iterations {shape.iterations} --tolerance 0 --threads 1"
        )
        run([str(baseline.LAUNCHER), "solve", problem, "--out", solution, *options.split()])
        with np.load(solution) as result:
            seconds = result["seconds"][shape.samples // 2 :].mean()
            return float(seconds) / shape.iterations, result["rate"].sum(axis=-1)


def control_power(channels: Complex, iterations: int) -> Real:
    """Runs WMMSE on single-antenna links, on the axes sample, station and user."""
    gains = np.abs(channels) ** 2
    direct = gains.diagonal(axis1=1, axis2=2)
    watts = np.full(direct.shape, TINY_WATTS)
    for iteration in range(iterations + 1):
        signal = direct * watts
        received = np.einsum("sbu,sb->su", gains, watts) + 1
        sinr = signal / (received - signal)
        if iteration < iterations:
            harm = np.einsum("sbu,su->sb", gains, sinr / received)
            watts = np.minimum((sinr / harm) ** 2 / watts.clip(min=1e-300), TINY_WATTS)
    return np.log2(1 + sinr).sum(axis=1)


def beamform(channels: Complex, iterations: int) -> Real:
    """Runs WMMSE on one cell of single-antenna users, on the axes sample, user and antenna.

    Beams are sums of the users' channels. With one budget the multiplier has a closed form,
    if the beams are then scaled to that budget.
    """
    gram = channels @ channels.conj().swapaxes(1, 2)
    users = gram.shape[1]
    unit = np.eye(users)
    mix = unit / np.sqrt(gram.diagonal(axis1=1, axis2=2).real)[:, None, :]
    for iteration in range(iterations + 1):
        heard = gram @ mix
        heard *= np.sqrt(TINY_WATTS / np.einsum("suv,suv->s", mix.conj(), heard).real)[
            :, None, None
        ]
        signal = heard.diagonal(axis1=1, axis2=2)
        received = (heard.real**2 + heard.imag**2).sum(axis=2) + 1
        unwanted = received - np.abs(signal) ** 2
        if iteration < iterations:
            prices = 1 / unwanted - 1 / received
            shift = prices.sum(axis=1) / TINY_WATTS
            system = prices[:, :, None] * gram + shift[:, None, None] * unit
            mix = np.linalg.solve(system, (signal / unwanted)[:, None, :] * unit)
    return np.log2(received / unwanted).sum(axis=1)


def measure_tiny(shape: Shape, rng: np.random.Generator) -> tuple[float, float]:
    """Times Beamslot, and NumPy written for this one case and batched over the samples."""
    size = (shape.samples, shape.stations, shape.users, 1, 1, shape.tx)
    channels = (rng.normal(size=size) + 1j * rng.normal(size=size)) / np.sqrt(2)
    start = time.perf_counter()
    if shape.tx == 1:
        expected = control_power(channels[..., 0, 0, 0], shape.iterations)
    else:
        expected = beamform(channels[:, 0, :, 0, 0], shape.iterations)
    theirs = (time.perf_counter() - start) / shape.samples / shape.iterations
    ours, rates = solve(shape, channels, TINY_WATTS)
    require_equal(rates.mean(), expected.mean())
    return ours, theirs


def measure(shape: Shape, rng: np.random.Generator) -> tuple[float, float]:
    """Times Beamslot on all samples, and the general NumPy solver on the last."""
    draws = [baseline.draw(rng, *shape[:6]) for _ in range(shape.samples)]
    channels, _, precoders = draws[-1]
    iterations = min(shape.iterations, 200)
    solver = baseline.Wmmse(channels, precoders)
    times = []
    for _ in range(iterations):
        start = time.perf_counter()
        solver.iterate()
        times.append(time.perf_counter() - start)
    ours, rates = solve(shape, np.stack([draw[0] for draw in draws]), shape.subchannels)
    if iterations == shape.iterations:
        require_equal(rates[-1], solver.rates().sum())
    return ours, float(np.median(times))


def require_equal(ours: float, theirs: float) -> None:
    """Ends the run if the two programs have not solved the same problem."""
    if not abs(ours / theirs - 1) < 2e-3:
        sys.exit(f"error: the sum rates differ, {ours} and {theirs} (NumPy)")


def main() -> None:
    """Prints a row for each shape."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="SHAPE", help=", ".join(SHAPES))
    names = parser.parse_args().names or list(SHAPES)
    for name in set(names) - set(SHAPES):
        parser.error(f"'{name}' is not one of {', '.join(SHAPES)}")
    limit = fma_limit()
    print(f"FMA limit: {limit / 1e9:.0f} GFLOP/s")
    print(f"{'shape':<10}{'Beamslot us':>13}{'NumPy us':>11}{'ratio':>7}{'of the limit':>14}")
    for name in names:
        shape = SHAPES[name]
        timer = measure_tiny if name in ("miso", "links") else measure
        ours, theirs = timer(shape, np.random.default_rng(1))
        share = shape.least_operations() / limit / ours
        print(
            f"{name:<10}{ours * 1e6:>13.2f}{theirs * 1e6:>11.2f}{theirs / ours:>7.1f}"
            f"{share:>14.0%}",
            flush=True,
        )


if __name__ == "__main__":
    main()
