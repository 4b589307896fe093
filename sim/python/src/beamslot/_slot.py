"""What a policy sees of a slot, and what it returns."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from beamslot import _arrays, _messages
from beamslot._arrays import Complexes, Integers, Reals, complex_from_java, from_java
from beamslot._java import calls_java, java_class
from beamslot._solve import Solution

_T = TypeVar("_T")
_Array = TypeVar("_Array", bound=NDArray[Any])

_SOLVER_OPTIONS = frozenset(
    ["iterations", "inner_iterations", "tolerance", "start", "starts", "seed"]
    + ["weight_step", "dual_step", "diminishing_steps", "q", "message_passing"]
)


def _fetched(getter: Callable[[Any], _T]) -> "cached_property[_T]":
    """Makes an attribute that is read from Java only if it is used, and then once."""
    return _Once(calls_java(getter))


class _Once(cached_property[_T]):
    """Python 3.11's holds one lock for all instances, which would make the drops take turns."""

    def __get__(self, instance: Any, owner: Any = None) -> Any:
        if instance is None:
            return self
        value = instance.__dict__[self.attrname] = self.func(instance)
        return value


def _read_only(array: _Array) -> _Array:
    array.flags.writeable = False
    return array


@dataclass(frozen=True)
class User:
    """What the stations know of a user for a whole drop."""

    station: int
    class_name: str
    weight: float
    has_full_buffer: bool
    deadline_slots: int
    target_outage: float
    arrivals_per_slot: float
    mean_packet_bits: float
    floor_bits: float


@dataclass(frozen=True, eq=False)
class Packets:
    """A user's queue, oldest packet first."""

    bits: Reals
    bits_left: Reals
    age_slots: Integers
    slots_left: Integers
    """The slots, this one included, in which a packet is on time; 0 or less if it is late."""

    def __len__(self) -> int:
        return len(self.bits)


class Outcome:
    """What came of a slot, by user."""

    def __init__(self, outcome: Any) -> None:
        self._outcome = outcome

    @_fetched
    def rate_bits(self) -> Reals:
        """The new bits that the link could have taken, had the queue been long enough."""
        return from_java(self._outcome.rateBits())

    @_fetched
    def sent_bits(self) -> Reals:
        """The bits that left the queue."""
        return from_java(self._outcome.sentBits())

    @_fetched
    def delivered_bits(self) -> Reals:
        """The bits that the user decoded in this slot, whenever they were first sent."""
        return from_java(self._outcome.deliveredBits())

    @_fetched
    def lost_bits(self) -> Reals:
        """The bits given up: discarded as late, or in a block that failed for the last time."""
        return from_java(self._outcome.lostBits())

    @_fetched
    def power(self) -> Reals:
        """The watts spent on each user."""
        return from_java(self._outcome.powerWatts())

    @_fetched
    def late_packets(self) -> Integers:
        """The packets whose deadline passed with this slot."""
        return np.array(self._outcome.latePackets(), np.int64)


class Drop:
    """What stays the same over the slots of a drop."""

    def __init__(self, drop: Any) -> None:
        self.java = drop
        self.context = context = drop.context()
        self.number = int(context.drop())
        sizes = context.dimensions()
        users, subchannels = int(sizes.users()), int(sizes.subchannels())
        rx, tx, streams = int(sizes.rxAntennas()), int(sizes.txAntennas()), int(context.streams())
        self.channel_shape = (int(sizes.stations()), users, subchannels, rx, tx)
        self.precoder_shape = (users, subchannels, tx, streams)
        self.receiver_shape = (users, subchannels, rx, streams)
        self.power_and_noise: Reals | None = None
        self.far_gain: Reals | None = None
        self.solvers: dict[tuple[str, ...], Any] = {}

    @_fetched
    def parameters(self) -> dict[str, Any]:
        return dict(json.loads(str(java_class("cli.PythonRun").json(self.context.parameters()))))

    @_fetched
    def users(self) -> tuple[User, ...]:
        return tuple(
            User(
                int(user.station()),
                str(user.className()),
                float(user.weight()),
                bool(user.hasFullBuffer()),
                int(user.deadlineSlots()),
                float(user.targetOutage()),
                float(user.arrivalsPerSlot()),
                float(user.meanPacketBits()),
                float(user.floorBits()),
            )
            for user in self.context.users()
        )

    @_fetched
    def serving(self) -> Integers:
        return _read_only(np.array([user.station() for user in self.context.users()], np.int64))

    @_fetched
    def random(self) -> np.random.Generator:
        return np.random.default_rng(int(self.context.random().nextLong()) % 2**64)

    def precoders_to_java(self, name: str, precoders: ArrayLike) -> Any:
        """Checks the axes, which Java's flat array does not show. Missing streams get no power."""
        array = _arrays.numbers(name, precoders)
        shape = self.precoder_shape
        if array.ndim != len(shape) or array.shape[:3] != shape[:3] or array.shape[3] > shape[3]:
            raise ValueError(
                f"{name} have the shape {array.shape}; their axes must be user, subchannel, tx"
                f" and stream, {shape} or with fewer streams"
            )
        whole = np.zeros(shape, np.complex128)
        whole[..., : array.shape[3]] = array
        return _arrays.to_java(whole)


class SlotSolution:
    """What `Slot.solve` found. Return it from `decide`, or return precoders made from it."""

    def __init__(self, solution: Any, drop: Drop) -> None:
        self._solution = solution
        self._drop = drop

    @_fetched
    def M(self) -> Complexes:
        """Precoders: user, subchannel, tx, stream. To change them, make a copy and return that."""
        return _read_only(complex_from_java(self._solution.precoders(), self._drop.precoder_shape))

    @_fetched
    def W(self) -> Complexes:
        """Receivers: user, subchannel, rx, stream."""
        return complex_from_java(self._solution.receivers(), self._drop.receiver_shape)

    @_fetched
    def rate(self) -> Reals:
        """Each user's bit/s/Hz on the known channel."""
        return from_java(self._solution.rates())

    @_fetched
    def shortfall(self) -> Reals:
        """How far each user is below its floor."""
        return from_java(self._solution.shortfalls())

    @_fetched
    def power_used(self) -> Reals:
        """Each station's watts."""
        return from_java(self._solution.powerUsedWatts())

    @_fetched
    def iterations(self) -> int:
        return int(self._solution.iterations())

    @_fetched
    def converged(self) -> bool:
        return bool(self._solution.converged())


Decision: TypeAlias = SlotSolution | Solution | ArrayLike | None
"""A solution, precoders (user, subchannel, tx, stream), or None to send nothing."""


class Slot:
    """What the stations know in one slot.

    Its arrays are yours to keep. Each is fetched when it is first used, which must be before the
    slot is sent.
    """

    def __init__(self, slot: Any, index: int, drop: Drop) -> None:
        self._slot = slot
        self._drop = drop
        self.index = index
        """The slot's number, from 0 at the start of the warm-up."""
        self.drop = drop.number

    @_fetched
    def H(self) -> Complexes:
        """The known channels: station, user, subchannel, rx, tx. Users without data have zeros."""
        return complex_from_java(self._slot.channels(False), self._drop.channel_shape)

    @_fetched
    def H_all(self) -> Complexes:
        """The known channels of all users, which take longer to generate."""
        return complex_from_java(self._slot.channels(True), self._drop.channel_shape)

    @_fetched
    def far_gain(self) -> Reals:
        """The mean gains of the links that `channel.neighbours` leaves out of `H`: station, user.

        A far station adds this times its power on a sub-channel to the user's noise there.
        """
        if self._drop.far_gain is None:
            gains = _read_only(from_java(self._slot.farGains()))
            self._drop.far_gain = gains.reshape(self._drop.channel_shape[:2])
        return self._drop.far_gain

    @property
    def serving(self) -> Integers:
        """Each user's station."""
        return self._drop.serving

    @property
    def power(self) -> Reals:
        """Each station's budget in watts."""
        return self._power_and_noise[: self._drop.channel_shape[0]]

    @property
    def noise(self) -> Reals:
        """Each user's noise in watts per sub-channel."""
        return self._power_and_noise[self._drop.channel_shape[0] :]

    @property
    def weight(self) -> Reals:
        """Each user's weight in the scenario."""
        return self._demands[0]

    @property
    def floor(self) -> Reals:
        """Each user's least rate in bit/s/Hz."""
        return self._demands[1]

    @property
    def cap(self) -> Reals:
        """The rate that carries each user's queue and due retransmissions, if the link can."""
        return self._demands[2]

    @property
    def streams(self) -> int:
        """The most streams per user and sub-channel."""
        return self._drop.precoder_shape[3]

    @property
    def users(self) -> tuple[User, ...]:
        return self._drop.users

    @property
    def parameters(self) -> dict[str, Any]:
        """The algorithm's `parameters`."""
        return self._drop.parameters

    @property
    def random(self) -> np.random.Generator:
        """The drop's own generator, which the scenario's seed and the drop fix."""
        return self._drop.random

    @_fetched
    def slot_ms(self) -> float:
        return float(self._drop.context.slotMs())

    @_fetched
    def queue_bits(self) -> Reals:
        """The bits that wait for each user; infinite for a full buffer."""
        return from_java(self._view.queueBits())

    @_fetched
    def oldest_age_slots(self) -> Integers:
        """The age of each user's oldest packet; 0 if it has none."""
        return from_java(self._slot.oldestAges()).astype(np.int64)

    @_fetched
    def previous(self) -> Outcome:
        """What came of the slot before; all zeros in slot 0."""
        return Outcome(self._view.previous())

    @_fetched
    def is_downlink(self) -> bool:
        """Whether the slot carries data to users. If not, what is decided is ignored."""
        return bool(self._view.isDownlink())

    @_fetched
    def pilot_share(self) -> float:
        """The share of the symbols that the floors and caps leave for charged pilots."""
        return float(self._view.pilotShare())

    @_fetched
    def in_flight_bits(self) -> Reals:
        """The bits of the blocks that have failed so far, and will be sent again."""
        return from_java(self._view.inFlightBits())

    @_fetched
    def retransmission_bits(self) -> Reals:
        """Those of the bits in flight that are due to be sent again in this slot."""
        return from_java(self._view.retransmissionBits())

    @calls_java
    def packets(self, user: int) -> Packets:
        """Returns the packets that wait for a user; none for a full buffer."""
        bits, left, age, slots = from_java(self._view.packets(user).table()).reshape(-1, 4).T
        return Packets(bits, left, age.astype(np.int64), slots.astype(np.int64))

    @calls_java
    def rate_for(self, user: int, bits: float) -> float:
        """Returns the rate to ask of a solver so that the link carries so many bits."""
        return float(self._view.rateFor(user, float(bits)))

    @calls_java
    def bits_at(self, user: int, rate: float) -> float:
        """Returns the bits that the link carries in this slot at a solver's rate."""
        return float(self._view.bitsAt(user, float(rate)))

    @calls_java
    def most_rate(self, user: int) -> float:
        """Returns the rate beyond which the link carries no more; it may be infinite."""
        return float(self._view.mostRate(user))

    @calls_java
    def solve(
        self,
        algorithm: str = "newton",
        *,
        weight: ArrayLike | None = None,
        floor: ArrayLike | None = None,
        cap: ArrayLike | None = None,
        M0: ArrayLike | None = None,
        **options: float | str | None,
    ) -> SlotSolution:
        """Solves the slot's problem, with the given arrays in place of the slot's own.

        The solver has the scenario's `[solver]` keys, except for `options`, which are those of
        `beamslot.solve` from `iterations` to `message_passing`. Its pilots are counted.
        """
        if unknown := options.keys() - _SOLVER_OPTIONS:
            raise TypeError(f"Slot.solve() got an unexpected keyword argument '{min(unknown)}'")
        key = (f"--algorithm={algorithm}", *_messages.options(options.items()))
        solvers = self._drop.solvers
        if key not in solvers:
            solvers[key] = self._drop.java.solver(algorithm, key)
        solution = self._slot.solve(
            solvers[key],
            self._by_user("weight", weight),
            self._by_user("floor", floor),
            self._by_user("cap", cap),
            None if M0 is None else self._drop.precoders_to_java("the precoders M0", M0),
        )
        return SlotSolution(solution, self._drop)

    @_fetched
    def _view(self) -> Any:
        return self._slot.view()

    @_fetched
    def _demands(self) -> tuple[Reals, ...]:
        return tuple(_read_only(from_java(self._slot.demands())).reshape(3, -1))

    @_fetched
    def _power_and_noise(self) -> Reals:
        if self._drop.power_and_noise is None:
            self._drop.power_and_noise = _read_only(from_java(self._slot.powerAndNoise()))
        return self._drop.power_and_noise

    def _by_user(self, name: str, values: ArrayLike | None) -> Any:
        if values is None:
            return None
        array = _arrays.numbers(name, values)
        users = self._drop.precoder_shape[0]
        if array.dtype.kind == "c" or array.shape not in ((), (users,)):
            raise ValueError(
                f"{name} is {array.dtype} of shape {array.shape}; it must be a real number, or one"
                f" for each of the {users} users"
            )
        return _arrays.to_java(array)


@calls_java
def transmission(slot: Slot, decision: Decision) -> Any:
    """Returns a decision as Java's `Transmission`."""
    if isinstance(decision, SlotSolution):
        return slot._slot.sendSolution(decision._solution)
    if decision is None:
        return slot._slot.sendPrecoders(None)
    precoders = decision.M if isinstance(decision, Solution) else decision
    return slot._slot.sendPrecoders(slot._drop.precoders_to_java("the precoders", precoders))
