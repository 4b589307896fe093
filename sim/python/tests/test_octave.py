import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import beamslot

SCRIPT = """
H = reshape(complex(sin(1:24), cos((1:24) .^ 2)), 3, 4, 2);
best = beamslot_solve(H, 'axes', 'tx,user,station', 'serving', [1 1 2 2], 'power_dbm', [30 33], ...
                      'noise', 0.1, 'algorithm', 'wmmse', 'iterations', 3, 'no_history', true);
assert(~isfield(best, 'objective'));
printf('%.17g ', best.rate);
try
  beamslot_solve(H, 'power', 1, 'noise', 1, 'algorithm', 'it''s $(touch ran)');
catch failure
  printf('\\n%s %s', failure.identifier, failure.message);
end
"""


def test_beamslot_solve_gives_pythons_rates():
    launcher = Path("my launcher").absolute()
    launcher.write_text(f'#!/bin/sh\nexec "{sys.executable}" -m beamslot "$@"\n')
    launcher.chmod(0o755)
    os.mkdir("tmp")
    done = subprocess.run(
        ["octave-cli", "--norc", "--path", Path(__file__).parents[1] / "matlab", "--eval", SCRIPT],
        env=os.environ | {"BEAMSLOT_COMMAND": str(launcher), "TMPDIR": os.path.abspath("tmp")},
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    rates, refusal = done.stdout.split("\n")

    k = np.arange(1, 25)
    H = (np.sin(k) + 1j * np.cos(k**2)).reshape(2, 4, 3)
    given = {"serving": [0, 0, 1, 1], "power_dbm": [30, 33], "noise": 0.1, "iterations": 3}
    ours = beamslot.solve(H, axes="station,user,tx", algorithm="wmmse", **given)
    assert list(map(float, rates.split())) == pytest.approx(ours.rate, rel=1e-12)
    assert "not converged within 3 iterations; raise 'iterations'" in done.stderr
    assert refusal.startswith(
        "beamslot:badInput beamslot_solve: unknown solver 'it's $(touch ran)'"
    )
    assert not os.path.exists("ran")
    assert not os.listdir("tmp")
