"""Beamformers and packet latency for multicell MU-MIMO OFDM downlinks.

The work is done by Beamslot's Java code, in this process. Java starts on first use.
"""

from beamslot._channels import Channels, channels
from beamslot._episode import Episode
from beamslot._java import jvm_arguments
from beamslot._messages import BeamslotWarning, Note
from beamslot._policies import Policy
from beamslot._run import Run
from beamslot._simulate import report, simulate
from beamslot._slot import Outcome, Packets, Slot, SlotSolution, User
from beamslot._solve import Solution, rates, solve

__all__ = [
    "BeamslotWarning",
    "Channels",
    "Episode",
    "Note",
    "Outcome",
    "Packets",
    "Policy",
    "Run",
    "Slot",
    "SlotSolution",
    "Solution",
    "User",
    "channels",
    "jvm_arguments",
    "rates",
    "report",
    "simulate",
    "solve",
]


def __getattr__(name: str) -> str:
    if name == "__version__":
        from importlib.metadata import version  # Slow to import, and rarely wanted.

        return version("beamslot")
    raise AttributeError(f"module 'beamslot' has no attribute '{name}'")
