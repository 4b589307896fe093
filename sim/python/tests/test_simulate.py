import csv
import os
import pickle
import re
import signal
import sys
import threading
import time
import traceback
from pathlib import Path

import jpype
import numpy as np
import pytest
from support import SMALL, MatchedFilter, command

import beamslot

TINY = SMALL | {"slots": 6}
MINE = """
import sys
print("loaded", file=sys.stderr)

class Quiet:
    def decide(self, slot):
        return None

class Broken:
    def decide(self, slot):
        raise ValueError("my own mistake")
"""


class Silent:
    def decide(self, slot):
        return None


class Newton:
    def decide(self, slot):
        return slot.solve("newton")


def rows_of(run, table, label, *columns):
    return [[row[c] for c in columns] for row in run.table(table) if row["algorithm"] == label]


def define(source):
    scope = {"__name__": "__main__"}
    exec(source, scope)
    return scope["Mine"]


def test_a_numpy_matched_filter_gives_the_late_packets_of_mrt():
    keys = SMALL | {"qos.deadline_ms": 5}
    run = beamslot.simulate(
        "paper", set=keys, algorithms=["mrt", MatchedFilter], reference=MatchedFilter
    )
    columns = ("drop", "user", "packets", "outage")
    ours = rows_of(run, "users", "MatchedFilter", *columns)
    np.testing.assert_array_equal(ours, rows_of(run, "users", "mrt", *columns))
    assert 0.05 < run.summary[0]["outage"] < 0.95
    assert run.comparisons[0]["difference"] == 0
    assert run.comparisons[0]["reference"] == "MatchedFilter"
    assert run.folder == Path("runs/paper").absolute()
    assert "MatchedFilter" in (run.folder / "report.html").read_text()


def test_a_policy_that_calls_a_solver_gives_that_solvers_row():
    keys = SMALL | {"slots": 30, "solver.charge_pilots": True}
    theirs, ours = beamslot.simulate("paper", set=keys, algorithms=["newton", Newton]).summary
    for column in ("throughput_mbps", "pilots_per_slot", "power_w"):
        assert ours[column] == pytest.approx(theirs[column], rel=1e-9)
        assert ours[column] > 0


def test_tables_are_the_files_and_show_in_a_notebook():
    run = beamslot.simulate("paper", set=SMALL, algorithms=[{"solver": "mrt", "label": "<b>"}])
    with open(run.folder / "summary.csv", newline="") as file:
        stored = next(csv.DictReader(file))
    assert list(run.summary[0]) == list(stored) == list(run.to_pandas().columns)
    assert run.summary[0]["packets"] == int(stored["packets"])
    assert run.to_pandas("users")["throughput_mbps"].dtype == float
    page = run._repr_html_()
    assert "&lt;b&gt;" in page
    assert "<b>" not in page
    assert "image/svg+xml" in page
    with pytest.raises(ValueError, match="did you mean 'users'"):
        run.table("user")


def test_resumes_and_knows_an_edited_policy():
    source = """
SCALE = {}
def shrink(M):
    return SCALE * M
class Mine:
    def __init__(self, alpha=1):
        self.alpha = alpha
    def decide(self, slot):
        if slot.index == 0:
            with open("drops", "a") as log:
                log.write(str(slot.drop))
        return shrink(self.alpha * slot.solve("mrt").M)
"""

    def simulate(scale, drops, alpha=1):
        Path("drops").write_text("")
        algorithms = [{"solver": define(source.format(scale)), "parameters": {"alpha": alpha}}]
        run = beamslot.simulate("paper", set=TINY | {"drops": drops}, algorithms=algorithms)
        return "".join(sorted(Path("drops").read_text())), run.summary[0]["power_w"]

    assert simulate(1, drops=1)[0] == "0"
    computed, watts = simulate(1, drops=2)
    assert computed == "1"
    with pytest.warns(beamslot.BeamslotWarning, match="earlier revision of Mine"):
        assert simulate(0.5, drops=2) == ("01", pytest.approx(watts / 4))
    assert simulate(0.5, drops=2, alpha=2) == ("01", pytest.approx(watts))


def test_shards_merge_into_the_whole_run():
    class Random:
        def decide(self, slot):
            return slot.random.uniform() * slot.solve("mrt").M

    def simulate(out, **options):
        return beamslot.simulate("paper", set=TINY, algorithms=[Random], out=out, **options)

    whole = simulate("whole", threads=1)
    # A worker process would return its run pickled.
    shards = [pickle.loads(pickle.dumps(simulate(f"s{i}", shard=f"{i}/2"))) for i in (1, 2)]
    assert [{row["drop"] for row in shard.table("users")} for shard in shards] == [{0}, {1}]
    merged = beamslot.report(*(shard.folder for shard in shards), out="all")
    assert whole.summary[0]["power_w"] > 0
    np.testing.assert_equal(merged.summary, whole.summary)


def test_an_exception_reaches_the_user_as_itself():
    class MyError(Exception):
        pass

    class Faulty:
        def decide(self, slot):
            if (slot.drop, slot.index) == (1, 4):
                raise MyError("mine")

    with pytest.raises(MyError) as caught:
        beamslot.simulate("paper", set=TINY, algorithms=["mrt", Faulty])
    assert caught.value.__notes__ == ["Faulty failed in slot 4 of drop 1"]
    assert traceback.extract_tb(caught.value.__traceback__)[-1].name == "decide"


def test_ctrl_c_keeps_the_finished_drops():
    class Interrupting:
        def decide(self, slot):
            if (slot.drop, slot.index) == (2, 0):
                os.kill(os.getpid(), signal.SIGINT)

    keys = TINY | {"drops": 10_000}
    with pytest.raises(KeyboardInterrupt):
        beamslot.simulate("paper", set=keys, algorithms=[Interrupting], out="run", threads=1)
    assert 2 <= beamslot.report("run").summary[0]["drops"] < 10_000


@pytest.mark.parametrize("algorithm", ["mrt", "centralized"])
def test_ctrl_c_ends_the_drops_under_way(algorithm):
    def working():
        threads = jpype.JClass("java.lang.Thread").getAllStackTraces().keySet()
        return any(str(thread.getName()).startswith("beamslot-drops") for thread in threads)

    def press():
        while not working():
            time.sleep(0.05)
        os.kill(os.getpid(), signal.SIGINT)

    beamslot.simulate("paper", set=TINY, algorithms=["mrt"])
    threading.Thread(target=press, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        beamslot.simulate("paper", set={"slots": 10**7}, algorithms=[algorithm], out="long")
    patience = time.monotonic() + 20
    while working():
        assert time.monotonic() < patience
        time.sleep(0.05)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"algorithms": [Silent()]}, "is not a class"),
        ({"algorithms": [int]}, "int has no method decide"),
        ({"algorithms": ["absent.py:Mine"]}, "absent.py does not exist"),
        ({"set": {"dropz": 1}}, "did you mean 'drops'"),
        ({"set": ["drops=1"]}, "it must be a dict"),
        ({"threads": 0}, "^threads is 0"),
    ],
)
def test_refuses_bad_input(arguments, message):
    with pytest.raises(ValueError, match=message):
        beamslot.simulate("paper", **arguments)
    assert not os.listdir()


def test_refuses_a_parameter_that_no_policy_takes():
    with pytest.raises(TypeError, match="Silent"):
        beamslot.simulate(
            "paper", set=TINY, algorithms=[{"solver": Silent, "parameters": {"alpha": 1}}]
        )


def test_only_simulate_runs_the_file_that_a_scenario_names():
    os.mkdir("study")
    Path("study/mine.py").write_text(MINE)
    Path("study/s.toml").write_text('drops = 1\nslots = 3\nalgorithms = ["mine.py:Quiet"]\n')
    done = command("simulate", "study/s.toml", "--out", "run")
    assert done.returncode == 0, done.stderr
    assert "loaded" in done.stderr
    assert "mine.py:Quiet" in done.stdout

    for place in (".", "run", "study"):
        Path(place, "mine.py").write_text("open('ran', 'w')")
    assert command("report", "run").returncode == 0
    beamslot.report("run")
    beamslot.channels("study/s.toml")
    assert not os.path.exists("ran")


def test_the_command_shows_a_policys_traceback():
    Path("mine.py").write_text(MINE)
    done = command("simulate", "quickstart", "--set", "algorithms=mine.py:Broken")
    assert done.returncode == 1
    assert 'raise ValueError("my own mistake")' in done.stderr
    assert "mine.py:Broken failed in slot 0 of drop" in done.stderr


def test_a_notebook_gets_a_progress_bar(monkeypatch, capsys):
    class Slow:
        def decide(self, slot):
            time.sleep(0.4)

    monkeypatch.setitem(sys.modules, "ipykernel", None)
    beamslot.simulate("paper", set=TINY | {"drops": 5, "slots": 1}, algorithms=[Slow], threads=1)
    assert re.search(r"\rdrops .* 5/5", capsys.readouterr().err)
