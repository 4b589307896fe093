"""Each test has a process of its own, since a process has one JVM."""

import os
from pathlib import Path

import pytest
from support import python

PRELUDE = """
import beamslot, jpype
def attempt():
    try:
        best = beamslot.solve([[1j]], axes="user,tx", power=3, noise=1, algorithm="mrt")
        print(best.rate.round(9))
    except RuntimeError as refusal:
        print(refusal, flush=True)
"""


def test_import_does_not_start_java():
    assert python("import beamslot, jpype; print(jpype.isJVMStarted())") == "False\n"


@pytest.mark.parametrize(
    ("variables", "place"),
    [
        ({"JAVA_HOME": "", "PATH": "nowhere"}, "on the PATH"),
        ({"JAVA_HOME": "."}, "in JAVA_HOME (.)"),
    ],
)
def test_no_java(variables, place):
    assert python(PRELUDE + "attempt()", **variables) == (
        f"Beamslot found no Java {place}; install Java 17 or newer, or point JAVA_HOME at one.\n"
    )


@pytest.mark.parametrize("version", ["1.8.0_402", "11.0.2"])
@pytest.mark.parametrize("has_release_file", [True, False])
def test_old_java(version, has_release_file):
    os.mkdir("bin")
    said = f"java.home = /old\njava.version = {version}"
    Path("bin/java").write_text(f"#!/bin/sh\necho '{said}' >&2")
    Path("bin/java").chmod(0o755)
    if has_release_file:
        Path("release").write_text(f'JAVA_VERSION="{version}"\n')
    said = python(PRELUDE + "attempt()", JAVA_HOME=os.getcwd())
    assert f"is version {version}, which is too old; install Java 17" in said


def test_a_running_jvm_without_the_flags_and_the_remedy():
    start = "from beamslot._installation import jvm_library\njpype.startJVM(jvm_library(), {})\n"
    said = python(PRELUDE + start.format("") + "attempt()")
    assert "use jpype.startJVM(*beamslot.jvm_arguments())" in said
    assert python(PRELUDE + start.format("*beamslot.jvm_arguments()") + "attempt()") == "[2.]\n"


def test_a_fork_is_refused_and_spawn_works():
    Path("work.py").write_text(PRELUDE)
    said = python(
        """
        import gc, multiprocessing, os, sys, threading, work
        first = threading.Thread(target=work.attempt)  # The JVM must not wait for it at exit.
        first.start()
        first.join()
        sys.stdout.flush()
        if os.fork() == 0:
            work.attempt()
            gc.collect()
            sys.exit(0)
        assert os.wait()[1] == 0
        child = multiprocessing.get_context("spawn").Process(target=work.attempt)
        child.start()
        child.join()
        """
    )
    before, forked, spawned = said.splitlines()
    assert before == spawned == "[2.]"
    assert 'multiprocessing.get_context("spawn")' in forked


def test_a_forked_child_frees_no_java_object():
    """Freeing one attaches the thread to the JVM, which can hang there."""
    script = """
import _jpype, gc, os
attempt()
held = [jpype.JClass("java.lang.Object")(), jpype.JArray(jpype.JDouble)(3)]
jpype.JClass("java.lang.Thread").detach()
if os.fork() == 0:
    held.clear()
    gc.collect()
    os._exit(int(_jpype.isThreadAttachedToJVM()))
print(os.wait()[1])
"""
    assert python(PRELUDE + script) == "[2.]\n0\n"


def test_reads_any_path_without_a_locale():
    os.mkdir("José")
    Path("José/s.toml").write_text("slots = 2\n")
    script = """
        import beamslot, os
        print(len(beamslot.channels("Jos\\u00e9/s.toml").H), os.environ["LC_ALL"])
    """
    assert python(script, LC_ALL="C") == "2 C\n"
