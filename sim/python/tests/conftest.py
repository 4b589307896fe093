import signal

import pytest


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    """Also shows that paths follow `os.chdir`, which the JVM's own working directory does not."""
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True, scope="module")
def _hearing_ctrl_c():
    """A job that a shell starts in the background ignores SIGINT, and would never stop."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
