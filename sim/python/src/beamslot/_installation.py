"""Finds Java, Beamslot's jars and their flags, as the launchers do."""

import locale
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

_LEAST_JAVA = 17
_REMEDY = f"install Java {_LEAST_JAVA} or newer, or point JAVA_HOME at one."
_JVM_LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")
_PACKAGE = Path(__file__).resolve().parent
_JARS = _PACKAGE / "jars"


def java_command() -> str:
    """Returns the `java` of JAVA_HOME or else of the PATH, if it is new enough."""
    java = _find_java()
    _checked_home(java)
    return java


def jvm_library() -> str:
    """Returns the shared library of that same Java."""
    home = _checked_home(_find_java())
    for name in _JVM_LIBRARIES:
        if (home / name).is_file():
            return str(home / name)
    raise RuntimeError(f"The Java in {home} has no server JVM; {_REMEDY}")


def own_flags() -> list[str]:
    """Returns the launchers' JVM flags."""
    file = _JARS / "jvm.options" if _JARS.is_dir() else _PACKAGE.parents[2] / "cli/jvm.options"
    lines = file.read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line.startswith("-")]


def flags() -> list[str]:
    """Returns those flags and then the user's. The JVM's own warnings are kept off stdout."""
    quiet = ["-Xlog:disable", "-Xlog:all=error,cds*=off:stderr"]
    return [*own_flags(), *quiet, *os.environ.get("BEAMSLOT_JAVA_OPTS", "").split()]


def class_path() -> list[str]:
    """Returns the wheel's jars, or those of an editable install's checkout, then the user's."""
    built = _PACKAGE.parents[1] / "target/classpath"
    if _JARS.is_dir():
        entries = sorted(map(str, _JARS.glob("*.jar")))
    else:
        entries = built.read_text(encoding="utf-8").split(os.pathsep) if built.is_file() else []
    for entry in filter(None, os.environ.get("BEAMSLOT_CLASSPATH", "").split(os.pathsep)):
        path = Path(entry).absolute()
        entries += sorted(map(str, path.parent.glob("*.jar"))) if path.name == "*" else [str(path)]
    if not entries:
        raise RuntimeError("This copy of beamslot has no jars; install it with pip.")
    return entries


def locale_variables() -> dict[str, str]:
    """Returns what Java's environment needs so that it can read any file's name.

    Java decodes paths by the locale. Under cron and in containers there is none, or one that is
    not installed, and only ASCII is left.
    """
    if sys.platform == "win32":
        return {}
    before = locale.setlocale(locale.LC_ALL)
    try:
        for name in ("", "C.UTF-8", "en_US.UTF-8"):
            try:
                locale.setlocale(locale.LC_ALL, name)
            except locale.Error:
                continue
            if not re.search("ANSI_X3|ASCII", locale.nl_langinfo(locale.CODESET)):
                return {"LC_ALL": name} if name else {}
        return {}
    finally:
        locale.setlocale(locale.LC_ALL, before)


def _find_java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        where = f"in JAVA_HOME ({home})" if home else "on the PATH"
        raise RuntimeError(f"Beamslot found no Java {where}; {_REMEDY}")
    return java


def _checked_home(java: str) -> Path:
    home, version = _describe(java)
    if int(re.split(r"\D", version.removeprefix("1."))[0]) < _LEAST_JAVA:
        raise RuntimeError(f"The Java in {home} is version {version}, which is too old; {_REMEDY}")
    return home


def _describe(java: str) -> tuple[Path, str]:
    home = Path(java).resolve().parent.parent
    release = home / "release"
    text = release.read_text(errors="replace") if release.is_file() else ""
    if listed := re.search(r'^JAVA_VERSION="(\d.*)"', text, re.MULTILINE):
        return home, listed[1]
    # On macOS and Windows, and under version managers, `java` only passes the call on.
    try:
        asked = [java, "-XshowSettings:properties", "-version"]
        text = subprocess.run(asked, capture_output=True, errors="replace", timeout=60).stderr
    except (OSError, subprocess.TimeoutExpired):
        text = ""
    place = re.search(r"java\.home = (.*)", text)
    version = re.search(r"java\.version = (\d.*)", text)
    if place is None or version is None:
        raise RuntimeError(f"{java} does not run as Java; {_REMEDY}")
    return Path(place[1]), version[1]
