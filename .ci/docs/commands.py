"""Runs `beamslot` commands at reduced size, all in this process's JVM, for blocks in any language.

A block finds a script called `beamslot`, which passes its arguments here through a named pipe.
"""

import os
import re
import shlex
import subprocess
import threading
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import jpype

import beamslot

SCRIPT = """#!/bin/bash
call=$(mktemp -d "$DOCS_CALLS/XXXXXX") && mkfifo "$call/status"
printf '%s\\0' "${BEAMSLOT_CLASSPATH:-}" "$@" >"$call/arguments"
echo "$call" >"$DOCS_CALLS/queue"
read -r status <"$call/status"
cat "$call/out" && cat "$call/err" >&2
[ "$status" = 0 ] || touch "$DOCS_CALLS/failures"
exit "$status"
"""

_MAIN = "io.github.beamslot.cli.Main"
_FEW_UPDATES = {"solver.iterations": 2, "solver.inner_iterations": 2}
# Packets are counted only if the slots go past the deadline, which is 20 ms by default.
_SMALL = {"drops": 2, "slots": 25, "warmup_slots": 2, **_FEW_UPDATES}
_SMALL_FOR_LARGE = {**_SMALL, "drops": 1, "slots": 2, "network.sites": 1}
_LARGE_ANTENNAS = 32
_DROPS_TO_PICK_FROM = 4


def reductions(source: str, changes: list[str]) -> dict[str, int]:
    """Loads a scenario as it is shown, and returns the keys that make it small."""
    scenario = jpype.JClass("io.github.beamslot.sim.Scenario").load(
        source, jpype.JClass("java.util.ArrayList")(changes)
    )
    antennas = scenario.cases().get(0).number("network.tx_antennas")
    keys = _SMALL_FOR_LARGE if antennas >= _LARGE_ANTENNAS else _SMALL
    return {key: value for key, value in keys.items() if not scenario.sweptKeys().contains(key)}


class Commands:
    """Answers the calls of that script, one at a time."""

    def __init__(self, calls: Path, exempt: Mapping[str, str]) -> None:
        self._exempt = exempt
        self._jvm_arguments = beamslot.jvm_arguments()
        self.ran = self.parsed = 0
        jpype.startJVM(*self._jvm_arguments)
        self._new_parser = jpype.JClass(_MAIN).class_.getDeclaredMethod("commandLine")
        self._new_parser.setAccessible(True)
        os.mkfifo(calls / "queue")
        threading.Thread(target=self._serve, args=[calls / "queue"], daemon=True).start()

    def check_options(self, text: str) -> None:
        """Refuses a command, perhaps an incomplete one, that names an unknown option."""
        parser = self._new_parser.invoke(None)
        words = shlex.split(text)[1:]
        if not words[0].startswith("-"):
            parser = parser.getSubcommands().get(words[0])
            if parser is None:
                raise ValueError(f"there is no command {words[0]}")
        for word in words:
            option = word.partition("=")[0]
            if word.startswith("--") and parser.getCommandSpec().findOption(option) is None:
                raise ValueError(f"there is no option {option}")

    def _serve(self, queue: Path) -> None:
        jpype.JClass("java.lang.Thread").attachAsDaemon()
        # Open for writing too, so that the pipe does not end with each caller.
        with open(os.open(queue, os.O_RDWR), encoding="utf-8") as calls:
            for line in calls:
                call = Path(line.rstrip("\n"))
                plug_ins, *arguments, _ = (call / "arguments").read_text().split("\0")
                try:
                    status, out, err = self._run(arguments, plug_ins)
                except Exception as failure:
                    status, out, err = 1, "", f"{failure}\n"
                (call / "out").write_text(out)
                (call / "err").write_text(err)
                (call / "status").write_text(f"{status}\n")

    def _run(self, arguments: list[str], plug_ins: str) -> tuple[int, str, str]:
        parsed = self._new_parser.invoke(None).parseArgs(arguments)
        if any(re.search(pattern, " ".join(arguments)) for pattern in self._exempt):
            self.parsed += 1
            return 0, "", ""
        self.ran += 1
        if plug_ins:
            return self._run_with(plug_ins, [*arguments, *_as_options(_SMALL)])
        out, err = (jpype.JClass("java.io.StringWriter")() for _ in range(2))
        writer = jpype.JClass("java.io.PrintWriter")
        parser = self._new_parser.invoke(None).setOut(writer(out)).setErr(writer(err))
        return int(parser.execute(_reduced(arguments, parsed.subcommand()))), str(out), str(err)

    def _run_with(self, plug_ins: str, arguments: list[str]) -> tuple[int, str, str]:
        """A class path is fixed when Java starts, so plug-ins take a process of their own."""
        *flags, class_path = self._jvm_arguments
        home = str(jpype.JClass("java.lang.System").getProperty("java.home"))
        line = [f"{home}/bin/java", *flags, class_path + os.pathsep + plug_ins, _MAIN, *arguments]
        done = subprocess.run(line, capture_output=True, text=True)
        return done.returncode, done.stdout, done.stderr


def _reduced(arguments: list[str], command: Any) -> list[str]:
    if command is None or command.isUsageHelpRequested():
        return arguments
    if arguments[0] == "simulate":
        changes = command.matchedOption("--set")
        source = str(command.matchedPositional(0).getValue())
        keys = reductions(source, list(map(str, changes.getValue())) if changes else [])
        if command.hasMatchedOption("--shard") or command.hasMatchedOption("--replay"):
            keys["drops"] = _DROPS_TO_PICK_FROM
        return [*arguments, *_as_options(keys)]
    if arguments[0] == "reproduce":
        at = arguments.index("--drops") if "--drops" in arguments else len(arguments)
        keys = {"slots": _SMALL["slots"], **_FEW_UPDATES}
        return [*arguments[:at], "--drops", "2", *arguments[at + 2 :], *_as_options(keys)]
    return arguments


def _as_options(keys: Mapping[str, int]) -> list[str]:
    return [f"--set={key}={value}" for key, value in keys.items()]
