import pytest


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    """Also shows that paths follow `os.chdir`, which the JVM's own working directory does not."""
    monkeypatch.chdir(tmp_path)
