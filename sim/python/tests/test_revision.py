import sys
from pathlib import Path

import pytest
from support import python

from beamslot._revision import revision

SOURCE = """
import dataclasses, functools
import numpy as np
DROPS = 10
ALPHA = 2
TABLE = np.array([1.5, 2.5])
NAMES = {"a", "b", "c"}

@functools.cache
def helper(x, power=3):
    return [ALPHA * y for y in TABLE] if x in NAMES else helper(x)

def scaled(factor):
    return lambda x: factor * x
double = scaled(7)

class Base:
    @staticmethod
    def shift():
        return 11

@dataclasses.dataclass
class Mine(Base):
    beta: float = 0.25
    def decide(self, slot):
        return np.sqrt(double(helper(slot)) + self.shift())  # a comment
"""


def revision_of(source):
    scope = {"__name__": "__main__"}
    exec(source, scope)
    return revision(scope["Mine"])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("ALPHA = 2", "ALPHA = 3"),
        ("2.5]", "2.6]"),
        ('"c"', '"d"'),
        ("power=3", "power=4"),
        ("ALPHA * y", "ALPHA + y"),
        ("scaled(7)", "scaled(8)"),
        ("return 11", "return 12"),
        ("0.25", "0.5"),
        ("np.sqrt", "np.exp"),
    ],
)
def test_changes_with_whatever_the_policy_uses(old, new):
    assert revision_of(SOURCE.replace(old, new)) != revision_of(SOURCE)


@pytest.mark.parametrize(("old", "new"), [("DROPS = 10", "\n\nDROPS = 20"), ("a comment", "other")])
def test_stays_when_other_lines_change(old, new):
    assert revision_of(SOURCE.replace(old, new)) == revision_of(SOURCE)


def test_is_the_same_in_another_process():
    script = f"exec({SOURCE!r}); from beamslot._revision import revision; print(revision(Mine))"
    assert python(script, PYTHONHASHSEED="5").strip() == revision_of(SOURCE)


def test_follows_the_users_own_modules(monkeypatch):
    monkeypatch.syspath_prepend(Path.cwd())
    source = "import tools\nclass Mine:\n    def decide(self, slot): return tools.f()"
    found = set()
    for value in ("1", "22"):
        Path("tools.py").write_text(f"def f(): return {value}")
        found.add(revision_of(source))
        del sys.modules["tools"]
    assert len(found) == 2


def test_a_declared_revision_takes_the_place_of_the_hash():
    declared = SOURCE + "    revision = 1\n"
    assert revision_of(declared.replace("ALPHA = 2", "ALPHA = 3")) == revision_of(declared)
    assert revision_of(declared.replace("revision = 1", "revision = 2")) != revision_of(declared)
