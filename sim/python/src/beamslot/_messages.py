"""Translates between the commands' words and Python's."""

import os
import re
import sys
import warnings
from collections.abc import Iterable

_VALUE = (
    r"-?\d[\w.]*|[A-Z]+\b|(?:\w+,)+\w+|sionna-rt"
    r"|(?:auto|decentralized|pairs|strongest|amplitude|power|db)\b"
)
_OPTION = re.compile(rf"(?<![^\s(\'\"])--([a-z][a-z-]*)(?: ({_VALUE}))?")
_PHRASES = {
    r"^(solve|rates) has no variable '(\w+)'\. (Give .*), (.* DBM) or .*": r"\1 needs \2. \3 or \4",
    r"give --var REAL,IMAG": "give H as real + 1j * imag",
    r"the file's order": "the array's order",
    r"made the file": "made it",
    r" that the file gives": " that are given",
    r"the file's M0": "M0",
    r" \(stations count from 0 in NumPy files.*?\)": "",
    r" --serving NAME takes the stations from a variable": " serving also takes an array",
    r"a list or a variable's name": "or an array",
    r"--no-history": "history=False",
    r"--(force|renew|partial|uplink)\b": r"\1=True",
    r"Invalid value for option": "invalid value for",
}
_PACKAGE = os.path.dirname(__file__)


class BeamslotWarning(UserWarning):
    """Something that the commands would print after `warning:`."""


class Note(BeamslotWarning):
    """A choice that was made for you, which the commands would print after `note:`."""


def in_python_terms(message: str) -> str:
    """Rewrites a command's message, so that `--noise-dbm DBM` becomes `noise_dbm=DBM`."""
    for phrase, replacement in _PHRASES.items():
        message = re.sub(phrase, replacement, message)
    return _OPTION.sub(_as_argument, message)


def warn(message: str, category: type[Warning] = BeamslotWarning) -> None:
    """Warns from the caller's line, so that a loop shows each warning once."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, category, stacklevel=level)


def options(given: Iterable[tuple[str, object]]) -> list[str]:
    """Spells keyword arguments as a command's options. None and False stand for not given."""
    return [
        "--" + name.replace("_", "-") + ("" if value is True else f"={value}")
        for name, value in given
        if value is not None and value is not False
    ]


def _as_argument(option: re.Match[str]) -> str:
    name, value = option[1].replace("-", "_"), option[2]
    if value is None:
        return name
    return f'{name}="{value}"' if value[0].islower() else f"{name}={value}"
