"""`solve` and `rates`: the command `solve` on arrays."""

import math
import os
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from beamslot import _arrays, _messages
from beamslot._arrays import Complexes, Integers, Reals
from beamslot._java import calls_java, java_class, wait

# Ctrl-C waits for a call on the caller's own thread. Another thread costs a tenth of a millisecond.
_MOST_SECONDS_UNINTERRUPTED = 0.5

_Inputs = tuple[tuple[str, tuple[int, ...], bool], ...]


@dataclass(frozen=True, eq=False)
class Solution:
    """The variables of a solution file. Each has a sample axis first if the channels have one."""

    M: Complexes
    """Precoders in √W: user, subchannel, tx, stream."""
    W: Complexes
    """MMSE receivers: user, subchannel, rx, stream."""
    rate: Reals
    """Each user's bit/s/Hz, summed over sub-channels."""
    shortfall: Reals
    """How far each user is below its floor."""
    serving: Integers
    power_used: Reals
    """Each station's watts."""
    iterations: Integers
    converged: NDArray[np.bool_]
    kkt_residual: Reals
    seconds: Reals
    algorithm: str
    backend: str
    objective: Reals | None = None
    """The objective from the start to the last iteration, unless `history` was False."""


@calls_java
def solve(
    H: ArrayLike,
    *,
    power: ArrayLike | None = None,
    noise: ArrayLike | None = None,
    power_dbm: ArrayLike | None = None,
    noise_dbm: ArrayLike | None = None,
    serving: ArrayLike | None = None,
    weight: ArrayLike | None = None,
    floor: ArrayLike | None = None,
    cap: ArrayLike | None = None,
    M0: ArrayLike | None = None,
    streams: int | None = None,
    axes: str | None = None,
    uplink: bool = False,
    gains: str | None = None,
    delays: ArrayLike | None = None,
    subchannels: int | None = None,
    spacing_khz: float | None = None,
    algorithm: str | None = None,
    iterations: int | None = None,
    inner_iterations: int | None = None,
    tolerance: float | None = None,
    start: str | None = None,
    starts: int | None = None,
    seed: int | None = None,
    weight_step: float | None = None,
    dual_step: float | None = None,
    diminishing_steps: bool = False,
    q: float | None = None,
    message_passing: bool = False,
    trace: str | os.PathLike[str] | None = None,
    history: bool = True,
    backend: str | None = None,
    threads: int | None = None,
) -> Solution:
    """Computes beamformers, as the command `solve` does for a file of these arrays.

    `H` has the axes station, user, subchannel, rx, tx, after a sample axis for many problems, or
    those that `axes` lists. `power` (by station) and `noise` (by user) are in watts, and `floor`
    and `cap` in bit/s/Hz. `serving` is each user's station, "pairs" or "strongest". The other
    arguments are the command's options, with its defaults.

    Raises:
        ValueError: for bad input.
    """
    arrays = {
        "H": H,
        "power": power,
        "noise": noise,
        "power_dbm": power_dbm,
        "noise_dbm": noise_dbm,
        "serving": serving,
        "weight": weight,
        "floor": floor,
        "cap": cap,
        "M0": M0,
        "delays": delays,
    }
    options = {
        "streams": streams,
        "axes": axes,
        "uplink": bool(uplink),
        "gains": gains,
        "subchannels": subchannels,
        "spacing_khz": spacing_khz,
        "algorithm": algorithm,
        "iterations": iterations,
        "inner_iterations": inner_iterations,
        "tolerance": tolerance,
        "start": start,
        "starts": starts,
        "seed": seed,
        "weight_step": weight_step,
        "dual_step": dual_step,
        "diminishing_steps": bool(diminishing_steps),
        "q": q,
        "message_passing": bool(message_passing),
        "trace": None if trace is None else os.path.abspath(trace),
        "no_history": not history,
        "backend": backend,
        "threads": threads,
    }
    return Solution(**_call("solving", arrays, options))


def rates(
    H: ArrayLike,
    M: ArrayLike,
    *,
    noise: ArrayLike | None = None,
    noise_dbm: ArrayLike | None = None,
    serving: ArrayLike | None = None,
    axes: str | None = None,
    uplink: bool = False,
    gains: str | None = None,
    delays: ArrayLike | None = None,
    subchannels: int | None = None,
    spacing_khz: float | None = None,
) -> Reals:
    """Returns each user's rate (3) in bit/s/Hz under the precoders `M`, whatever their power.

    `M` has the axes user, subchannel, tx, stream, after any sample axis. The other arguments are
    those of `solve`.
    """
    arrays = {
        "H": H,
        "M0": _arrays.numbers("M", M),
        "power": 1,
        "noise": noise,
        "noise_dbm": noise_dbm,
        "serving": serving,
        "delays": delays,
    }
    options = {
        "axes": axes,
        "uplink": bool(uplink),
        "gains": gains,
        "subchannels": subchannels,
        "spacing_khz": spacing_khz,
    }
    try:
        rate: Reals = calls_java(_call)("evaluating", arrays, options)["rate"]
    except ValueError as refusal:
        raise ValueError(str(refusal).replace("M0", "M")) from None
    return rate


def _call(kind: str, arrays: dict[str, Any], options: dict[str, Any]) -> dict[str, Any]:
    if isinstance(arrays["serving"], str):
        options["serving"] = arrays.pop("serving")
    given = {
        name: _arrays.numbers(name, value)
        for name, value in arrays.items()
        if value is not None or name == "H"
    }
    job = _job(
        kind,
        tuple(_messages.options(options.items())),
        tuple([(name, array.shape, array.dtype.kind == "c") for name, array in given.items()]),
    )
    answer = job.run([_arrays.to_java(array) for array in given.values()])
    layout = _layout(str(answer.description))
    for message, category in layout.warnings:
        _messages.warn(message, category)
    with memoryview(answer.values) as view:
        return layout.unpack(np.frombuffer(view))


class _Job:
    """Calls with the same options and shapes."""

    def __init__(self, solver: Any) -> None:
        self._solver = solver
        self._is_brief = False

    def run(self, values: list[Any]) -> Any:
        if self._is_brief:
            answer = self._solver.solve(*values)
        else:
            task = self._solver.start(*values)
            answer = wait(task, task.interrupt)
        self._is_brief = answer.mostSeconds < _MOST_SECONDS_UNINTERRUPTED
        return answer


@lru_cache(maxsize=256)
def _job(kind: str, options: tuple[str, ...], inputs: _Inputs) -> _Job:
    names = [name for name, _, _ in inputs]
    # A file gives these inputs under any name, so an option must say which array is meant.
    named = [name for name in names if name in ("power_dbm", "noise_dbm", "delays")]
    named += [name for name in names if name + "_dbm" in names]
    arguments = [*options, *_messages.options((name, name) for name in named)]
    solver = java_class("cli.PythonSolver")
    return _Job(getattr(solver, kind)(arguments, [solver.Input(*each) for each in inputs]))


class _Layout:
    """What the lines of an answer's description say."""

    def __init__(self, description: str) -> None:
        self.warnings: list[tuple[str, type[Warning]]] = []
        self._texts: dict[str, Any] = {}
        self._arrays: list[tuple[str, slice, np.dtype[Any], tuple[int, ...]]] = []
        end = 0
        for line in description.split("\n"):
            word, text = line.split(" ", 1)
            if word == "array":
                name, dtype, *lengths = text.split()
                shape = tuple(map(int, lengths))
                start, end = end, end + math.prod(shape) * (2 if dtype == "complex128" else 1)
                self._arrays.append((name, slice(start, end), np.dtype(dtype), shape))
            elif word in ("note", "warning"):
                category = _messages.Note if word == "note" else _messages.BeamslotWarning
                self.warnings.append((_messages.in_python_terms(text), category))
            else:
                self._texts[word] = text

    def unpack(self, values: Reals) -> dict[str, Any]:
        variables = self._texts.copy()
        for name, place, dtype, shape in self._arrays:
            if not shape:
                variables[name] = dtype.type(values[place.start])
            else:
                part = values[place].view(dtype) if dtype.kind == "c" else values[place]
                variables[name] = part.reshape(shape).astype(dtype)
        return variables


_layout = lru_cache(maxsize=256)(_Layout)
