import dataclasses
import gc
import inspect
import os
import re
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import jpype
import numpy as np
import pytest
from support import command, fading

import beamslot

H = fading(2, 4, 3, 2, 4)
BASE = {"power": 1, "noise": 0.1, "serving": [0, 0, 1, 1]}
QUICK = {**BASE, "algorithm": "wmmse", "iterations": 5, "tolerance": 0}


def numpy_rates(H, M, serving, noise):
    heard = np.einsum("vunrt,vnts->uvnrs", H[serving], M)
    powers = heard @ heard.conj().swapaxes(-1, -2)
    total = powers.sum(axis=1) + noise * np.eye(H.shape[3])
    others = total - np.einsum("uunrq->unrq", powers)
    return (np.linalg.slogdet(total)[1] - np.linalg.slogdet(others)[1]).sum(axis=1) / np.log(2)


@pytest.mark.parametrize(
    ("arrays", "options"),
    [
        ({"H": H, **BASE, "floor": 1}, {"starts": 3, "seed": 7, "iterations": 40}),
        (
            {"H": fading(5, 2, 4, 2, 1, 3).astype(np.complex64), **BASE, "cap": [1, 2, 3, 9]},
            {"algorithm": "decentralized", "iterations": 15, "dual_step": 1.1, "start": "matched"},
        ),
    ],
)
def test_gives_the_commands_arrays_to_the_bit(arrays, options):
    np.savez("h.npz", **arrays)
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
    assert command("solve", "h.npz", "--out", "m.npz", *flags).returncode == 0
    ours = dataclasses.asdict(beamslot.solve(**arrays, **options))
    with np.load("m.npz") as stored:
        assert ours.keys() == set(stored) - {"format_version"}
        for name in ours.keys() - {"seconds"}:
            mine, theirs = np.asarray(ours[name]), stored[name]
            assert (mine.dtype, mine.shape) == (theirs.dtype, theirs.shape), name
            assert mine.tobytes() == theirs.tobytes(), name


def test_has_every_option_of_the_command():
    listed = re.findall(r"^ {2,6}--([a-z-]+)", command("solve", "--help").stdout, re.MULTILINE)
    options = {name.removeprefix("no-").replace("-", "_") for name in listed}
    assert options - set(inspect.signature(beamslot.solve).parameters) == {"out", "var"}


class Tensor:
    def __array__(self, dtype=None, copy=None):
        return H


@pytest.mark.parametrize(
    "form",
    [np.asfortranarray(H), H.repeat(2, axis=4)[..., ::2], H.astype(">c16"), H.tolist(), Tensor()],
    ids=["fortran", "view", "big-endian", "list", "tensor"],
)
def test_takes_any_form_of_array(form):
    assert np.array_equal(beamslot.solve(form, **QUICK).M, beamslot.solve(H, **QUICK).M)


def test_reads_axes_gains_and_dbm():
    plain = beamslot.solve(H, **QUICK)
    assert np.array_equal(
        beamslot.solve(H.T, axes="tx,rx,subchannel,user,station", **QUICK).M, plain.M
    )
    link = beamslot.solve([[20]], axes="user,tx", gains="db", power_dbm=30, noise_dbm=30)
    assert link.rate == pytest.approx([np.log2(101)])


def test_sums_paths_into_subchannels():
    paths, delays = fading(2, 3, 4), np.array([0, 1e-7, 3e-7, 8e-7])
    turns = np.exp(-2j * np.pi * np.outer(delays, (np.arange(5) - 2) * 500e3))
    given = {"power": 1, "noise": 1, "algorithm": "rzf"}
    summed = beamslot.solve(paths @ turns, axes="user,tx,subchannel", **given)
    ours = beamslot.solve(
        paths, axes="user,tx,path", delays=delays, subchannels=5, spacing_khz=500, **given
    )
    assert ours.rate == pytest.approx(summed.rate, rel=1e-12)


def test_says_when_it_chooses_the_stations():
    links = np.array([[1, 2], [2, 1]], complex)
    given = {"axes": "user,station", "power": 1, "noise": 1, "algorithm": "mrt"}
    with pytest.warns(beamslot.Note, match='give serving="pairs"') as caught:
        assert beamslot.solve(links, **given).serving.tolist() == [1, 0]
    assert caught[0].filename == __file__
    assert beamslot.solve(links, serving="pairs", **given).serving.tolist() == [0, 1]


def test_continues_from_precoders_and_can_drop_the_history():
    first = beamslot.solve(H, **QUICK)
    assert beamslot.solve(H, M0=first.M, **QUICK).objective[0] == pytest.approx(first.rate.sum())
    assert beamslot.solve(H, history=False, **QUICK).objective is None


def test_writes_a_trace():
    beamslot.solve(H, trace="messages.csv", **QUICK | {"algorithm": "decentralized"})
    assert len(Path("messages.csv").read_text().splitlines()) > 10


def test_results_own_their_memory():
    first = beamslot.solve(H, **QUICK)
    for array in (first.M, first.W, first.rate, first.serving, first.objective):
        assert array.flags.owndata
        assert array.flags.writeable


@pytest.mark.parametrize("scale", [0, 1e-3, 1, 1e3])
def test_rates_are_those_of_numpy(scale):
    many, M = fading(3, *H.shape), scale * fading(3, 4, 3, 4, 1, seed=2)
    ours = beamslot.rates(many, M, serving=BASE["serving"], noise=0.1)
    expected = [numpy_rates(*pair, BASE["serving"], 0.1) for pair in zip(many, M, strict=True)]
    assert ours == pytest.approx(np.array(expected), rel=1e-8)


def test_channels_are_those_of_an_episode():
    exported = beamslot.channels("paper", drop=3, drops=2, slots=2)
    with beamslot.Episode("paper", drop=4) as episode:
        slot, _ = episode.step(None)
        assert np.array_equal(exported.H[3], slot.H_all)
        assert np.array_equal(exported.serving[3], slot.serving)
        assert np.array_equal(exported.noise[3], slot.noise)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"power": None}, "solve needs power. .* with power=WATTS or power_dbm=DBM$"),
        ({"power_dbm": 30}, "give power or power_dbm, not both"),
        ({"inner_iterations": 1.5}, "'inner_iterations': '1.5' is not an int"),
        ({"message_passing": True}, 'message_passing needs algorithm="decentralized"'),
        ({"algorithm": "wmse"}, "did you mean 'wmmse'"),
        ({"weight": [1, 2]}, r"weight has the shape \(2\)"),
        ({"H": H * np.nan}, r"H\[0, 0, 0, 0, 0\]"),
        ({"H": H[0, 0]}, 'such as axes="rx,tx,user,station"'),
        ({"H": "h.npz"}, "H must hold numbers"),
        ({"H": [[1], [1, 2]]}, "H cannot be read as an array"),
        ({"H": np.ma.masked_greater(H.real, 0)}, "H has masked entries"),
    ],
)
def test_refuses_bad_input_in_pythons_words(change, message):
    with pytest.raises(ValueError, match=message) as refusal:
        beamslot.solve(**{"H": H, **QUICK, **change})
    assert "--" not in str(refusal.value)


def test_threads_get_what_one_thread_gets():
    def precoders(seed):
        return beamslot.solve(fading(*H.shape, seed=seed), **QUICK | {"iterations": 3 + seed % 3}).M

    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(precoders, range(60)))
    assert np.array_equal(together, [precoders(seed) for seed in range(60)])


def test_ctrl_c_ends_a_solve_while_python_threads_run():
    """The timer can send its signal only if the solve has released the GIL."""
    beamslot.solve(H, **QUICK)
    endless = fading(64, 2, 4, 8, 2, 16)
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        beamslot.solve(endless, **QUICK | {"iterations": 1_000_000})
    assert beamslot.solve(H, **QUICK).rate.sum() > 0


@pytest.mark.skipif(not os.path.exists("/proc/self/statm"), reason="reads Linux's count of pages")
def test_memory_is_flat_over_100_000_calls():
    tiny = fading(1, 2, 1, 1, 2)

    def after(calls):
        for _ in range(calls):
            beamslot.solve(tiny, power=1, noise=1, algorithm="mrt")
        gc.collect()
        runtime = jpype.JClass("java.lang.Runtime").getRuntime()
        for _ in range(4):  # Only every fourth full collection leaves no dead objects in place.
            runtime.gc()
        pages = int(Path("/proc/self/statm").read_text().split()[1])
        heap = runtime.totalMemory() - runtime.freeMemory()
        return np.array([heap, sys.getallocatedblocks(), pages * os.sysconf("SC_PAGE_SIZE")])

    warm = after(20_000)
    java_bytes, python_objects, process_bytes = after(80_000) - warm
    assert java_bytes < 1e6
    assert python_objects < 1000
    assert process_bytes < 30e6  # The JIT compiler takes and returns tens of megabytes.


def test_javas_collections_do_not_set_off_pythons():
    beamslot.solve(H, **QUICK)
    before = gc.get_stats()[2]["collections"]
    for _ in range(5):
        jpype.JClass("java.lang.System").gc()
        beamslot.solve(H, **QUICK)
    assert gc.get_stats()[2]["collections"] - before <= 1
