import sys
from pathlib import Path

import pytest
from support import python

from beamslot._revision import revision

SOURCE = """
import dataclasses, enum, functools, types, typing
import numpy as np
from random import choice, random
from numpy.random import randn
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

def ranked(x):
    return x + 13
SETTINGS = types.SimpleNamespace(rank=ranked, modes={"p", "q", "r", "s", "t"})

class Limits(typing.NamedTuple):
    low: int
    def high(self):
        return self.low + 17
LIMITS = Limits(1)

@dataclasses.dataclass(slots=True)
class Filter:
    memory: int
    def apply(self):
        return self.memory + 19
FILTER = Filter(1)

Mode = enum.Enum("Mode", "A B C D E F G H")

class Base:
    modes = set(Mode)

    @np.errstate(divide="ignore")
    def prepare(self):
        return SETTINGS.rank(LIMITS.high() + FILTER.apply()) + choice([random(), randn()])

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
        ("x + 13", "x + 14"),
        ('"t"', '"u"'),
        ("low + 17", "low + 18"),
        ("memory + 19", "memory + 20"),
    ],
)
def test_changes_with_whatever_the_policy_uses(old, new):
    assert revision_of(SOURCE.replace(old, new)) != revision_of(SOURCE)


@pytest.mark.parametrize(("old", "new"), [("DROPS = 10", "\n\nDROPS = 20"), ("a comment", "other")])
def test_stays_when_other_lines_change(old, new):
    assert revision_of(SOURCE.replace(old, new)) == revision_of(SOURCE)


@pytest.mark.parametrize("seed", ["5", "6", "7"])
def test_is_the_same_in_another_process(seed):
    script = f"exec({SOURCE!r}); from beamslot._revision import revision; print(revision(Mine))"
    assert python(script, PYTHONHASHSEED=seed).strip() == revision_of(SOURCE)


@pytest.mark.parametrize(
    ("file", "top", "start", "body"),
    [
        ("tools.py", "import tools", "pass", "return tools.f()"),
        ("tools.py", "", "pass", "import tools; return tools.f()"),
        ("tools.py", "", "pass", "from tools import f; return f()"),
        ("tools.py", "import tools", "self.kit = tools", "return self.kit.f()"),
        ("tools.py", "import tools", "pass", "return getattr(tools, 'f')()"),
        ("kit/tools.py", "import kit.tools", "pass", "return kit.tools.f()"),
        ("kit/tools.py", "", "pass", "from kit import tools; return tools.f()"),
    ],
)
def test_follows_the_users_own_modules(monkeypatch, file, top, start, body):
    Path("kit").mkdir()
    monkeypatch.syspath_prepend(Path.cwd())
    source = f"{top}\nclass Mine:\n def __init__(self): {start}\n def decide(self, slot): {body}"
    found = []
    for value, unused in (("1", "1"), ("1", "22"), ("333", "22")):
        Path(file).write_text(f"def f(): return {value}\ndef g(): return {unused}")
        found.append(revision_of(source))
        for name in ("tools", "kit", "kit.tools"):
            sys.modules.pop(name, None)
    assert found[0] == found[1] != found[2]


def test_a_declared_revision_takes_the_place_of_the_hash():
    declared = SOURCE + "    revision = 1\n"
    assert revision_of(declared.replace("ALPHA = 2", "ALPHA = 3")) == revision_of(declared)
    assert revision_of(declared.replace("revision = 1", "revision = 2")) != revision_of(declared)
