"""All tests share one JVM, which the first of them starts."""

import os
import signal
from pathlib import Path

import matplotlib
import pytest

matplotlib.use("Agg")
# A job that a script starts in the background ignores Ctrl-C, which some tests send.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True, scope="session")
def own_tokens(tmp_path_factory: pytest.TempPathFactory) -> None:
    """Keeps the links of the tests from `smradio ctl`. The JVM reads this only once."""
    os.environ["SMRADIO_CONTROL_DIR"] = str(tmp_path_factory.mktemp("tokens"))


@pytest.fixture(autouse=True)
def own_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    """Each test works in an empty folder."""
    monkeypatch.chdir(tmp_path)
