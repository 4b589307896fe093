"""`simulate` and `report`: the commands of those names."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from beamslot import _messages
from beamslot._command import run_command
from beamslot._java import calls_java
from beamslot._policies import Policy, hosting, require_policy
from beamslot._run import Run
from beamslot._scenario import overrides, scenario_source

Algorithm: TypeAlias = str | type[Policy] | Mapping[str, Any]


@calls_java
def simulate(
    scenario: str | os.PathLike[str],
    *,
    set: Mapping[str, Any] | None = None,
    algorithms: Sequence[Algorithm] | None = None,
    out: str | os.PathLike[str] | None = None,
    reference: str | type[Policy] | None = None,
    shard: str | None = None,
    force: bool = False,
    renew: bool = False,
    backend: str | None = None,
    threads: int | None = None,
) -> Run:
    """Runs a preset or a TOML file into a folder, computing only what that lacks.

    Args:
        set: keys to change, such as `{"drops": 20}`.
        algorithms: in place of the scenario's. Each is a name, a policy's class, or a dict such
            as `{"solver": Mine, "label": "mine", "parameters": {"alpha": 2}}`.
        out: the run's folder; `runs/NAME` by default.
        reference: the label or class that the others are compared with; the first by default.
        shard: "I/N" computes part I of N, from 1. `report` merges the parts.
        force: deletes the run that the folder holds.
        renew: computes anew what an earlier revision of a solver gave.

    Raises:
        ValueError: for bad input. An exception in a policy is raised as itself.
    """
    changes = overrides(set)
    classes: dict[str, type] = {}
    if algorithms is not None:
        listed = [algorithms] if isinstance(algorithms, str | type | Mapping) else algorithms
        changes += overrides({"algorithms": [_named(each, classes) for each in listed]})
    options = {
        "out": None if out is None else os.path.abspath(out),
        "reference": reference.__name__ if isinstance(reference, type) else reference,
        "shard": shard,
        "force": bool(force),
        "renew": bool(renew),
        "backend": backend,
        "threads": threads,
    }
    arguments = _messages.options([*options.items(), *(("set", each) for each in changes)])
    arguments += ["--", scenario_source(scenario)]
    runs = os.path.abspath("runs")
    with hosting(classes) as policies:
        run = run_command(arguments, lambda it: it.simulate(policies, runs), stoppable=True)
    if failures := list(run.run().failures()):
        first = failures[0]
        _messages.warn(
            f"the results are partial: drop {first.drop()} failed for"
            f" {run.run().name(first.caseIndex())} with {first.message()}; run.json lists all"
            " failures"
        )
    return Run(run)


@calls_java
def report(
    *folders: str | os.PathLike[str],
    out: str | os.PathLike[str] | None = None,
    reference: str | None = None,
    partial: bool = False,
    force: bool = False,
) -> Run:
    """Opens a run's folder and draws it again, or merges shards into `out`. No policy is run."""
    options = {
        "out": None if out is None else os.path.abspath(out),
        "reference": reference,
        "partial": bool(partial),
        "force": bool(force),
    }
    arguments = [*_messages.options(options.items()), *(os.path.abspath(f) for f in folders)]
    return Run(run_command(arguments, lambda command: command.report(), stoppable=True))


def _named(algorithm: Any, classes: dict[str, type]) -> Any:
    """Puts a class's name in its place, and the class under that name."""
    if isinstance(algorithm, str):
        return algorithm
    if isinstance(algorithm, Mapping):
        return {k: _named(v, classes) if k == "solver" else v for k, v in algorithm.items()}
    name = getattr(algorithm, "__name__", None) or repr(algorithm)
    if classes.setdefault(name, require_policy(name, algorithm)) is not algorithm:
        raise ValueError(f"two policy classes are named {name}; rename one")
    return name
