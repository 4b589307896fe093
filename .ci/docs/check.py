"""Checks the links of README.md and docs/, and runs what they show. Arguments name some pages."""

import os
import sys
import tempfile
import time
import tomllib
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import commands
from blocks import Checkout, Reader
from pages import Page

import beamslot

_HERE = Path(__file__).resolve().parent
_ROOT = _HERE.parents[1]
_EXEMPT = tomllib.loads((_HERE / "exempt.toml").read_text(encoding="utf-8"))


def main() -> int:
    """Prints each fault with its place, and returns 1 if there is any."""
    named = [Path(name).resolve() for name in sys.argv[1:]]
    paths = named or [_ROOT / "README.md", *sorted(_ROOT.glob("docs/*.md"))]
    warnings.simplefilter("ignore", beamslot.BeamslotWarning)
    _reduce_simulations()
    faults = 0
    with tempfile.TemporaryDirectory(prefix="beamslot-docs-") as scratch:
        work = Path(scratch)
        (work / "checkout").mkdir()
        os.chdir(work / "checkout")
        os.environ["DOCS_CALLS"] = scratch
        launcher = commands.Commands(work, _EXEMPT["commands"])
        checkout = Checkout(_ROOT, work, _EXEMPT["programs"])
        for path in paths:
            began = time.monotonic()
            for line, fault in _faults(Page(path), checkout, launcher):
                print(f"{os.path.relpath(path, _ROOT)}:{line}: {fault}", flush=True)
                faults += 1
            print(f"== {path.name}: {time.monotonic() - began:.1f} s", flush=True)
    print(f"{launcher.ran} commands ran, {launcher.parsed} were only parsed; {faults} faults.")
    return 1 if faults else 0


def _faults(
    page: Page, checkout: Checkout, launcher: commands.Commands
) -> Iterator[tuple[int, str]]:
    for line, link in page.broken_links():
        yield line, f"the link {link} leads nowhere"
    reader = Reader(checkout, _EXEMPT["outputs"])
    for block in page.inline_commands() + page.blocks():
        try:
            if block.language == "inline":
                launcher.check_options(block.text)
            elif not any(mark in block.text for mark in _EXEMPT["blocks"]):
                reader.follow(block)
        except Exception as failure:
            yield block.line, f"{type(failure).__name__}: {failure}"


def _reduce_simulations() -> None:
    """Makes `beamslot.simulate` as small as the command."""
    simulate = beamslot.simulate

    def reduced(scenario: str, **options: Any) -> beamslot.Run:
        options["set"] = {**options.get("set", {}), **commands.reductions(scenario, [])}
        return simulate(scenario, **options)

    vars(beamslot)["simulate"] = reduced


if __name__ == "__main__":
    sys.exit(main())
