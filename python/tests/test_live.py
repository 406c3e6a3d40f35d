"""A live link from Python. No test depends on how fast the link runs."""

import gc
import json
import os
import random
import signal
import socket
import subprocess
import sys
import threading
import time
import traceback
import urllib.request
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import smradio
from smradio.live import Status

LINK: dict[str, Any] = {
    "tx": 2,
    "rx": 2,
    "modulation": "qpsk",
    "precoder": "sm",
    "waveform": {"type": "ofdm", "subcarriers": 36, "fft": 64},
    "frame": {"symbols": 16},
    "channel": "rayleigh",
    "snr_db": 60,
    "receiver": "ml",
    "port": 0,
    "hang_seconds": 120,
}


def start(**changes: Any) -> smradio.Link:
    return smradio.link(**(LINK | changes))


def max_log(batch: smradio.Batch) -> Any:
    cost = (abs(batch.y[..., None] - batch.h @ batch.alphabet.T) ** 2).sum(-2)
    llrs = [cost[..., b == 1].min(-1) - cost[..., b == 0].min(-1) for b in batch.bits.T]
    return np.stack(llrs, -1) / batch.noise_variance[:, None, None]


def breakable(broken: threading.Event) -> Any:
    """Each call gives another detector of the same name, as a notebook's cell does."""

    @smradio.detector
    def mine(batch: smradio.Batch) -> Any:
        if broken.is_set():
            raise ZeroDivisionError("on purpose")
        return max_log(batch)

    return mine


def working() -> Any:
    return breakable(threading.Event())


def rows(status: Status, duty: str) -> list[dict[str, Any]]:
    return [row for row in status["receivers"] if row["duty"] == duty]


def primary(link: smradio.Link) -> str:
    return str(rows(link.status(), "primary")[0]["label"])


def assert_nothing_lost(status: Status) -> None:
    assert status["frames_sent"] == status["frames_ok"] > 0
    assert status["frames_bad"] == status["frames_lost"] == 0


def test_a_file_crosses_swaps_a_shadow_and_a_fallback_byte_for_byte() -> None:
    os.mkfifo("pipe")
    sent = bytearray()
    broken = threading.Event()
    mine = breakable(broken)
    with (
        open("pipe", "r+b", buffering=0) as pipe,
        start(send="pipe", receive="copy", threads=2) as link,
    ):

        def feed() -> None:
            sent.extend(chunk := random.Random(len(sent)).randbytes(3000))
            pipe.write(chunk)

        def cross() -> Status:
            feed()
            while link.status().get("file", {}).get("bytes") != len(sent):
                time.sleep(0.02)
            return link.status()

        link.set(receiver=["ml", mine])
        while not rows(cross(), "shadow")[0]["frames_ok"]:
            pass
        feed()
        assert link.set(receiver=mine)["changes"][0]["to"] == "mine"
        feed()
        link.set(modulation="16qam", snr_db=np.float32(70))
        cross()
        assert primary(link) == "mine"
        broken.set()
        assert cross()["swaps"][-1]["cause"] == "fallback"
        assert primary(link) == "ml"
        pipe.close()
        status = link.wait()

    assert Path("copy").read_bytes() == sent
    assert_nothing_lost(status)
    assert "in mine" in "".join(traceback.format_exception(link.failures[0]))


def test_a_new_definition_takes_over_and_the_last_good_one_is_its_reserve(
    caplog: pytest.LogCaptureFixture,
) -> None:
    broken = threading.Event()
    second = breakable(broken)
    with start(receiver=working()) as link:
        broken.set()
        with pytest.raises(
            smradio.BadInputError, match="continues unchanged"
        ) as refusal:
            link.set(receiver=second)
        assert isinstance(refusal.value.__cause__, ZeroDivisionError)
        # The refused definition must not come in with a later change.
        assert [c["key"] for c in link.set(snr_db=70)["changes"]] == ["snr_db"]

        broken.clear()
        link.set(receiver=second)
        link.wait(frames=5)
        assert primary(link) == "mine (build 2)"
        broken.set()
        link.wait(frames=10)
        assert primary(link) == "mine (build 1)"
        broken.clear()
        link.set(receiver=second)
        link.wait(frames=1)
        assert primary(link) == "mine (build 2)"

    assert_nothing_lost(link.status())
    assert 'raise ZeroDivisionError("on purpose")' in caplog.text


def test_a_failing_estimator_is_not_blamed_on_the_python_detector_beside_it() -> None:
    broken = threading.Event()

    @smradio.estimator
    def own(batch: smradio.PilotBatch) -> Any:
        if broken.is_set():
            raise ZeroDivisionError
        return batch.h

    with start() as link:
        link.set(estimator=own)
        link.set(receiver=working())
        broken.set()
        assert "The estimator own" in link.wait(frames=10)["swaps"][-1]["reason"]
        assert primary(link) == "mine (estimator smoothed)"
    assert_nothing_lost(link.status())


def test_two_definitions_that_fail_on_the_same_frame_cost_no_frame() -> None:
    broken = threading.Event()

    def define() -> Any:
        @smradio.detector
        def mine(batch: smradio.Batch) -> Any:
            # The test frame has next to no noise, so it passes.
            noise = batch.noise_variance.max() / (abs(batch.h) ** 2).mean()
            assert not broken.is_set() or noise < 1e-5
            return max_log(batch)

        return mine

    with start(channel="awgn", rx=2, tx=1, precoder="none", snr_db=35) as link:
        link.set(receiver=[define(), "mmse"])
        link.set(receiver=[define(), "mmse"])
        broken.set()
        link.wait(frames=10)
        assert primary(link) == "ml"
    assert_nothing_lost(link.status())


def test_a_detector_that_hangs_is_replaced() -> None:
    hanging, released = threading.Event(), threading.Event()

    @smradio.detector
    def stuck(batch: smradio.Batch) -> Any:
        if hanging.is_set():
            released.wait()
        return max_log(batch)

    try:
        with start(hang_seconds=3) as link:
            link.set(receiver=stuck)
            hanging.set()
            assert "hung" in link.wait(frames=10)["swaps"][-1]["reason"]
    finally:
        released.set()
    assert_nothing_lost(link.status())


def test_on_a_recording_a_python_shadow_makes_the_errors_of_ml() -> None:
    noisy = {"radio": "sigmf:air", "snr_db": 8}
    with start(role="tx", through_channel=True, seconds=0.2, **noisy) as tx:
        sent = tx.wait()["frames_sent"]
    assert Path("air.sigmf-meta").exists() or Path("air.sigmf-collection").exists()

    with start(role="rx", receiver=["ml", working()], **noisy) as rx:
        ml, mine = rx.wait()["receivers"]

    assert mine["frames_ok"] + mine["frames_bad"] == sent
    assert ml["bit_errors"] > 100
    # Both round to single precision, so a near tie may fall either way.
    assert mine["bit_errors"] == pytest.approx(ml["bit_errors"], abs=3)


def test_a_codebook_from_an_array_lasts_through_later_changes() -> None:
    with start(precoder=np.eye(2)) as link:
        link.set(precoder=np.array([[1, 0], [-1, 0], [0, 1], [0, -1]]))
        gc.collect()
        link.set(receiver=working())
        link.wait(frames=2)
    assert_nothing_lost(link.status())


def free_zmq() -> str:
    with socket.create_server(("127.0.0.1", 0)) as a:
        with socket.create_server(("127.0.0.1", 0)) as b:
            return f"zmq:{a.getsockname()[1]},{b.getsockname()[1]}"


@pytest.mark.parametrize("allow_drops", [False, True])
def test_a_detector_slower_than_the_radio_delivers_only_if_drops_are_allowed(
    allow_drops: bool,
) -> None:
    @smradio.detector
    def slow(batch: smradio.Batch) -> Any:
        time.sleep(0.05)  # A frame lasts about 2 ms.
        return max_log(batch)

    real_time: dict[str, Any] = {"radio": free_zmq(), "radio.pattern": "pub-sub"}
    with start(role="rx", allow_drops=allow_drops, **real_time) as link:
        if allow_drops:
            link.set(receiver=slow)
        else:
            with pytest.raises(smradio.BadInputError, match="slow would lose frames"):
                link.set(receiver=slow)
            link.set(receiver=["ml", slow])
        first = link.status()["settings"]["receiver"][0]["type"]
    assert first == ("slow" if allow_drops else "ml")

    real_time |= {"role": "rx", "radio": free_zmq(), "receiver": slow}
    if not allow_drops:
        with pytest.raises(smradio.BadInputError, match="slow would lose frames"):
            start(record="sigmf:air", **real_time)
    with start(record="sigmf:air", allow_drops=True, **real_time) as link:
        assert link.status()["running"]


def test_a_file_crosses_zmq_between_two_links_of_one_process() -> None:
    radio = free_zmq()
    data = random.Random(2).randbytes(5000)
    Path("sent").write_bytes(data)

    with start(role="rx", radio=radio, receive="copy") as rx:
        rx.set(receiver=working())
        with start(role="tx", radio=radio, send="sent", through_channel=True):
            status = rx.wait()

    assert Path("copy").read_bytes() == data
    assert rows(status, "primary")[0]["name"] == "mine"


def test_the_dashboard_and_the_control_port_serve_the_link() -> None:
    with start() as link:
        assert link.dashboard is not None
        url, token = link.dashboard.split("#token=")
        assert url.startswith("http://127.0.0.1:")
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        assert b"<html" in direct.open(url).read()
        headers = {"Authorization": f"Bearer {token}"}
        direct.open(urllib.request.Request(url + "api/stop", b"", headers)).close()
        assert not link.wait()["running"]
        assert "Receiver  ml" in repr(link)
    with pytest.raises(smradio.BadInputError, match="has ended"):
        link.set(snr_db=3)


def test_bad_input_is_refused_and_touches_no_file() -> None:
    Path("data").write_text("mine")
    faults: list[tuple[dict[str, Any], str]] = [
        ({"send": "data", "receive": "./data"}, "would write over"),
        ({"receiver": "mmes"}, "mmse"),
        ({"role": "rx", "send": "data"}, "no meaning"),
        ({"role": "both"}, "no role"),
        ({"role": "rx"}, "loopback"),
        ({"radio": {"tx_gain_db": 3}}, "names the device"),
        ({"seconds": 0}, "above 0"),
    ]
    for changes, message in faults:
        with pytest.raises(smradio.BadInputError, match=message):
            start(**changes)
    assert os.listdir() == ["data"] and Path("data").read_text() == "mine"


def test_a_transfer_that_is_cut_short_raises_and_keeps_the_earlier_file() -> None:
    with open("large", "wb") as large:
        large.truncate(1 << 30)
    Path("copy").write_text("earlier")
    with pytest.raises(smradio.RunError, match="copy.partial"):
        with start(send="large", receive="copy") as link:
            link.wait(frames=1)
    assert Path("copy").read_text() == "earlier"


def test_an_exception_and_ctrl_c_stop_the_link_but_a_timeout_does_not() -> None:
    with pytest.raises(KeyError), start(out="out") as link:
        with pytest.raises(TimeoutError):
            link.wait(timeout=0)
        assert link.status()["running"]
        raise KeyError
    assert not json.loads(Path("out/link.json").read_text())["running"]

    link = start()
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
        link.wait()
    assert not link.status()["running"]
    assert signal.getsignal(signal.SIGTERM) == signal.SIG_DFL


@pytest.mark.parametrize(
    "ending, code",
    [("pass", 0), ("signal.raise_signal(signal.SIGTERM)", -signal.SIGTERM)],
)
def test_the_end_of_the_process_stops_the_link(ending: str, code: int) -> None:
    script = f"import signal, smradio; smradio.link(out='out', **{LINK}); {ending}"
    source = str(Path(smradio.__file__).parents[1])
    brief = {"SMRADIO_VECTOR": "off", "SMRADIO_JAVA_OPTS": "-XX:TieredStopAtLevel=1"}
    child = subprocess.run(
        [sys.executable, "-c", script],
        env=os.environ | brief | {"PYTHONPATH": source},
        timeout=300,
    )
    assert child.returncode == code
    assert not json.loads(Path("out/link.json").read_text())["running"]
