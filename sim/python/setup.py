"""Builds the jars with Maven, for the wheel. BEAMSLOT_PREBUILT=1 takes the last build."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


def version() -> str:
    """Returns the version of the top pom.xml."""
    pom = ROOT / "pom.xml"
    text = pom.read_text(encoding="utf-8") if pom.is_file() else ""
    found = re.search("<revision>(.*)</revision>", text)
    if found is None:
        raise SystemExit("error: sim/python builds only inside a whole checkout of Beamslot")
    return found[1].replace("-SNAPSHOT", ".dev0")


def build_jars() -> list[str]:
    """Returns the class path that this folder's pom.xml describes."""
    if not os.environ.get("BEAMSLOT_PREBUILT"):
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit("error: building Beamslot needs a JDK and Maven (mvn) on the PATH")
        build = ["-B", "-q", "-Dquick", "-DskipTests", "-pl", "sim/python", "-am", "package"]
        subprocess.run([maven, *build], cwd=ROOT, check=True)
    return (HERE / "target/classpath").read_text(encoding="utf-8").split(os.pathsep)


class BuildWithJars(build_py):
    """Adds the jars and the JVM's flags. An editable install reads them from the checkout."""

    def run(self) -> None:
        package = Path(self.build_lib, "beamslot")
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        jars = build_jars()
        if not self.editable_mode:
            (package / "jars").mkdir()
            for file in [*jars, ROOT / "sim/cli/jvm.options"]:
                shutil.copy(file, package / "jars")
            shutil.copy(HERE / "matlab/beamslot_solve.m", package)


(HERE / "target").mkdir(exist_ok=True)
setup(
    version=version(),
    cmdclass={"build_py": BuildWithJars},
    options={"build": {"build_base": "target/setuptools"}, "egg_info": {"egg_base": "target"}},
)
