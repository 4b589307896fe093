"""Runs a command in this process, and shows its progress and warnings in Python's way."""

import sys
from collections.abc import Callable
from typing import Any

from beamslot import _messages
from beamslot._java import java_class, wait


def run_command(arguments: list[str], start: Callable[[Any], Any], *, stoppable: bool) -> Any:
    """Returns the result of the task that `start` makes of a `PythonCommand`.

    Ctrl-C lets a stoppable command write up what it has done, and interrupts any other.
    """
    redraws = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    command = java_class("cli.PythonCommand")(arguments, redraws)

    def show_progress() -> None:
        if text := str(command.takeOutput()):
            print(text, end="", file=sys.stderr, flush=True)

    task = start(command)
    result = wait(task, command.stop if stoppable else task.interrupt, show_progress)
    for message in command.warnings():
        _messages.warn(_messages.in_python_terms(str(message)))
    return result
