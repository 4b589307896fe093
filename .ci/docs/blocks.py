"""Runs one page's blocks in order, in a folder that looks like a checkout."""

import contextlib
import io
import os
import re
import runpy
import shutil
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import commands
import javac
from pages import Block

_TIMEOUT_SECONDS = 300
_WORD = re.compile(r"[A-Za-z_]{4,}")
_SLURM = {"SLURM_ARRAY_TASK_ID": "1", "SLURM_CPUS_PER_TASK": "1"}


class Checkout:
    """What the manual's readers have: the launcher, the examples, and some files of their own."""

    def __init__(self, root: Path, work: Path, exempt_programs: Iterable[str]) -> None:
        self.root = root
        self._folder = Path.cwd()
        self._pristine = work / "pristine"
        programs = work / "bin"
        programs.mkdir()
        os.environ["PATH"] = os.pathsep.join(
            [str(programs), str(Path(sys.executable).parent), os.environ["PATH"]]
        )
        os.environ.update(_SLURM, HOME=str(work), BEAMSLOT_COMMAND=str(programs / "beamslot"))
        os.environ.pop("BEAMSLOT_CLASSPATH", None)

        _write_script(programs / "beamslot", commands.SCRIPT)
        _write_script(Path("beamslot"), commands.SCRIPT)
        for name in exempt_programs:
            if "/" in name and not (root / name).is_file():
                raise ValueError(f"the exempt program {name} does not exist")
            _write_script(Path(name) if "/" in name else programs / name, "#!/bin/sh\n")
        Path("sim").symlink_to(root / "sim")
        shutil.copytree(root / "examples", "examples", ignore=shutil.ignore_patterns("target"))
        example = Path("examples/own-solver")
        javac.build_jar(example, example / "target/own-solver.jar")
        _shell("./beamslot init quickstart > study.toml")
        _shell("./beamslot channel quickstart --slots 2 --out h.npz")
        Path("frames.csv").write_text("1200,16.7\n900,16.6\n")
        _save_matlab_channels()
        shutil.copytree(self._folder, self._pristine, symlinks=True)

    def reset(self) -> None:
        """Restores the folder in place, since Java cannot change its working directory."""
        for entry in self._folder.iterdir():
            if entry.is_dir() and not entry.is_symlink():
                shutil.rmtree(entry)
            else:
                entry.unlink()
        shutil.copytree(self._pristine, self._folder, symlinks=True, dirs_exist_ok=True)


class Reader:
    """Follows a page. A block may use the files and variables that earlier ones made."""

    def __init__(self, checkout: Checkout, exempt_outputs: Iterable[str]) -> None:
        checkout.reset()
        self._root = checkout.root
        self._exempt_outputs = exempt_outputs
        self._variables: dict[str, Any] = {}
        self._statements: list[str] = []

    def follow(self, block: Block) -> None:
        """Raises an exception if the block does not work."""
        name = f"line{block.line}"
        match block.language:
            case "sh":
                _shell(block.text)
            case "console":
                self._session(block.text)
            case "toml":
                # A first line such as "# study.toml" tells the reader where to save the block.
                named = re.match(r"# (\S+\.toml)\n", block.text)
                file = named[1] if named else f"{name}.toml"
                Path(file).write_text(block.text)
                _shell(f"./beamslot simulate {file} --out {name}")
            case "csv":
                Path(f"{name}.csv").write_text(block.text)
                trace = f"--set traffic.model=trace --set traffic.file={name}.csv"
                _shell(f"./beamslot simulate paper --set 'sweep={{}}' {trace} --out {name}")
            case "python":
                Path(f"{name}.py").write_text(block.text)
                with contextlib.redirect_stdout(io.StringIO()):
                    self._variables = runpy.run_path(f"{name}.py", self._variables, "__main__")
            case "matlab":
                _run(["octave-cli", "--norc", "--eval", block.text])
            case "java":
                javac.compile_snippet(block.text, self._statements, Path())
            case "xml":
                self._dependency(block.text)
            case "mermaid" | "text":
                pass
            case other:
                raise ValueError(f"blocks marked '{other}' have no check; mark output as 'text'")

    def _session(self, text: str) -> None:
        """The numbers differ at reduced size, but every word shown must be printed."""
        compared = not any(mark in text for mark in self._exempt_outputs)
        for command, shown in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", text, re.M):
            printed = _shell(command)
            missing = set(_WORD.findall(shown)) - set(_WORD.findall(printed))
            if missing and compared and "beamslot" in command.split()[0]:
                raise ValueError(f"'{command}' does not print {sorted(missing)}:\n{printed}")

    def _dependency(self, text: str) -> None:
        dependency = ElementTree.fromstring(text)
        artifact, version = dependency.findtext("artifactId"), dependency.findtext("version")
        if f"<revision>{version}</revision>" not in (self._root / "pom.xml").read_text():
            raise ValueError(f"{version} is not the project's version")
        poms = map(ElementTree.parse, self._root.glob("*/*/pom.xml"))
        if artifact not in {pom.findtext("{*}artifactId") for pom in poms}:
            raise ValueError(f"there is no module {artifact}")


def _save_matlab_channels() -> None:
    channels = "H = 1e-6 * complex(randn(2, 8, 6, 2), randn(2, 8, 6, 2));"
    _run(["octave-cli", "--norc", "--eval", f"randn('seed', 1); {channels} save -v7 h.mat H"])


def _write_script(path: Path, text: str) -> None:
    path.parent.mkdir(exist_ok=True)
    path.write_text(text)
    path.chmod(0o755)


def _shell(text: str) -> str:
    # Bash overlooks a failure before && or &, so the script also notes its failures in a file.
    failures = Path(os.environ["DOCS_CALLS"], "failures")
    failures.unlink(missing_ok=True)
    printed = _run(["bash", "-e", "-o", "pipefail", "-c", text + "\nwait"])
    if failures.exists():
        raise ValueError(f"a command failed:\n{printed}")
    return printed


def _run(line: list[str]) -> str:
    done = subprocess.run(
        line,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=_TIMEOUT_SECONDS,
    )
    if done.returncode != 0:
        raise ValueError(f"it ends with status {done.returncode}:\n{done.stdout}")
    return done.stdout
