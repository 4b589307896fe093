"""The `beamslot` command. Under it, `simulate` can run a policy such as `mine.py:Policy`."""

import os
import signal
import subprocess
import sys
import traceback
from contextlib import suppress

from beamslot import _installation
from beamslot._java import calls_java, java_class, wait
from beamslot._policies import hosting

_FAILED = 1
_BAD_INPUT = 2


def main() -> int:
    """Runs the command line, and returns its exit status."""
    arguments = sys.argv[1:]
    try:
        return _simulate(arguments) if arguments[:1] == ["simulate"] else _hand_over(arguments)
    except (RuntimeError, ValueError) as failure:
        *_, (frame, _) = traceback.walk_tb(failure.__traceback__)
        if frame.f_globals.get("__package__") != "beamslot" or hasattr(failure, "__notes__"):
            raise  # It is the policy's, whose author needs the traceback.
        print(f"error: {failure}", file=sys.stderr)
        return _BAD_INPUT if isinstance(failure, ValueError) else _FAILED


@calls_java
def _simulate(arguments: list[str]) -> int:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with hosting({}) as policies, suppress(KeyboardInterrupt):
        task = java_class("cli.PythonCommand").main(policies, arguments)
        return int(wait(task, task.interrupt))
    return _FAILED


def _hand_over(arguments: list[str]) -> int:
    """The other commands run in Java alone, and so can run no Python file."""
    java = _installation.java_command()
    class_path = os.pathsep.join(_installation.class_path())
    line = [java, *_installation.flags(), "-cp", class_path, "io.github.beamslot.cli.Main"]
    environment = os.environ | _installation.locale_variables()
    if sys.platform == "win32":
        return subprocess.call([*line, *arguments], env=environment)
    os.execve(java, [*line, *arguments], environment)


if __name__ == "__main__":
    sys.exit(main())
