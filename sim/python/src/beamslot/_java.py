"""The JVM in this process: starting it, calling it, and waiting for it."""

import ctypes
import gc
import locale
import os
import threading
from collections.abc import Callable
from functools import cache, wraps
from typing import Any, ParamSpec, TypeVar

import jpype
import jpype.config

from beamslot import _installation
from beamslot._messages import in_python_terms

_P = ParamSpec("_P")
_T = TypeVar("_T")

_POLL_MILLIS = 50
_ERRORS: dict[str, type[Exception]] = {
    "io.github.beamslot.engine.BadInputException": ValueError,
    "io.github.beamslot.kernels.BackendException": RuntimeError,
    "java.io.IOException": OSError,
    "java.io.UncheckedIOException": OSError,
    "java.lang.IllegalStateException": RuntimeError,
    "java.lang.IndexOutOfBoundsException": IndexError,
}

_starting = threading.Lock()
_ready = False
_forked = False


def jvm_arguments() -> list[str]:
    """Returns what `jpype.startJVM` needs, for a program that starts the JVM itself."""
    return [*_flags(), "-Djava.class.path=" + os.pathsep.join(_installation.class_path())]


def calls_java(function: Callable[_P, _T]) -> Callable[_P, _T]:
    """Makes a function start the JVM first, and raise Java's refusals as Python's own."""

    @wraps(function)
    def guarded(*args: _P.args, **kwargs: _P.kwargs) -> _T:
        if not _ready:
            _start()
        try:
            return function(*args, **kwargs)
        except jpype.JException as failure:
            translated = _translate(failure)
            if translated is None:
                raise
        raise translated

    return guarded


@cache
def java_class(name: str) -> Any:
    """Returns a class by its name below `io.github.beamslot`."""
    return jpype.JClass("io.github.beamslot." + name)


def wait(task: Any, stop: Callable[[], None], meanwhile: Callable[[], None] = lambda: None) -> Any:
    """Returns a task's result. On Ctrl-C the task is stopped, and a second one ends the wait."""
    try:
        while not task.endsWithin(_POLL_MILLIS):
            meanwhile()
    except BaseException:
        stop()
        while not task.endsWithin(_POLL_MILLIS):
            pass
        raise
    finally:
        meanwhile()
    return task.result()


def _flags() -> list[str]:
    return [*_installation.flags(), "-Xrs"]  # Signals stay with Python.


def _start() -> None:
    global _ready
    if _forked:
        raise RuntimeError(
            "Java does not survive a fork, so Beamslot cannot run in this process; start workers"
            ' with multiprocessing.get_context("spawn").'
        )
    with _starting:
        if jpype.isJVMStarted():
            _check_running_jvm()
        else:
            _launch()
        _ready = True


def _launch() -> None:
    library = _installation.jvm_library()
    class_path = _installation.class_path()
    variables = _installation.locale_variables()
    environment = {name: os.environ.get(name) for name in variables}
    python_locale = locale.setlocale(locale.LC_ALL)
    os.environ.update(variables)
    try:
        jpype.startJVM(library, *_flags(), classpath=class_path, interrupt=True)
        # Otherwise the JVM would wait at exit for this thread, which need not be the main one.
        jpype.JClass("java.lang.Thread").detach()
        _unlink_collectors()
    except (OSError, RuntimeError) as failure:
        raise RuntimeError(
            f"Java did not start ({failure}); check JAVA_HOME and BEAMSLOT_JAVA_OPTS."
        ) from None
    finally:
        locale.setlocale(locale.LC_ALL, python_locale)
        for name, value in environment.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value


def _check_running_jvm() -> None:
    runtime = jpype.JClass("java.lang.management.ManagementFactory").getRuntimeMXBean()
    given = set(map(str, runtime.getInputArguments()))
    needed = {flag for flag in _installation.own_flags() if "jdk.incubator.vector" in flag}
    try:
        java_class("cli.PythonSolver")
    except TypeError:
        given.clear()
    if not needed <= given:
        raise RuntimeError(
            "A JVM is already running without Beamslot's flags or jars; call Beamslot before"
            " anything else starts one, or use jpype.startJVM(*beamslot.jvm_arguments())."
        )


def _translate(failure: Any) -> Exception | None:
    if isinstance(failure, jpype.JClass("java.lang.OutOfMemoryError")):
        return MemoryError(f"Java's memory ran out{java_class('support.spi.Memory').limit()}")
    for name, error in _ERRORS.items():
        if isinstance(failure, jpype.JClass(name)):
            return error(in_python_terms(str(failure.getMessage())))
    return None


def _after_fork() -> None:
    """The child has none of the JVM's threads, so whatever waited for one would hang."""
    global _ready, _forked
    if jpype.isJVMStarted() or _starting.locked():
        _ready, _forked = False, True
        jpype.config.onexit = False
        _unlink_collectors()
        _keep_java_objects()


def _keep_java_objects() -> None:
    """Freeing one calls the JVM, even at exit, and one of its lost threads may hold a lock."""
    objects = gc.get_objects()
    objects += gc.get_referents(*objects)
    kinds = {id(type(each)): type(each) for each in objects}
    of_java = {
        key
        for key, kind in kinds.items()
        if any(getattr(base, "__module__", "") == "_jpype" for base in kind.__mro__)
    }
    kept = [each for each in objects if id(type(each)) in of_java]
    ctypes.pythonapi.Py_IncRef(ctypes.py_object(kept))


def _unlink_collectors() -> None:
    """Leaves Python and Java each to collect its own garbage in its own time.

    While JPype's hooks are in place, every collection in Java sets off a full one in Python. That
    is one every few hundred small solves, and with large libraries loaded it outweighs them all.
    """
    gc.callbacks[:] = [hook for hook in gc.callbacks if getattr(hook, "__module__", "") != "_jpype"]


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
