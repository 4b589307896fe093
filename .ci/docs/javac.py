"""Compiles the manual's Java and the example project, with this process's JVM."""

import shutil
from pathlib import Path

import jpype

_PACKAGES = ["java.util", "java.util.stream"] + [
    f"io.github.beamslot.{name}" for name in ("engine", "policy", "sim")
]


def compile_snippet(text: str, earlier: list[str], folder: Path) -> None:
    """Compiles a class, or statements, which may use the variables of the page's `earlier` ones."""
    if text.startswith("public"):
        source = text.removeprefix("public")
    else:
        source = f"class Snippet {{ void run() throws Exception {{\n{''.join(earlier)}{text}}} }}"
        earlier.append(text)
    file = folder / "Snippet.java"
    file.write_text("".join(f"import {name}.*;\n" for name in _PACKAGES) + source)
    _compile([file], folder)


def build_jar(project: Path, jar: Path) -> None:
    """Makes the jar that Maven would make of a project."""
    classes = jar.parent / "classes"
    shutil.copytree(project / "src/main/resources", classes)
    _compile(sorted(project.glob("src/main/java/**/*.java")), classes)
    Path(shutil.make_archive(str(classes), "zip", classes)).rename(jar)


def _compile(files: list[Path], out: Path) -> None:
    messages = jpype.JClass("java.io.ByteArrayOutputStream")()
    compiler = jpype.JClass("javax.tools.ToolProvider").getSystemJavaCompiler()
    if compiler.run(None, messages, messages, ["-proc:none", "-d", str(out), *map(str, files)]):
        raise ValueError(str(messages.toString()))
