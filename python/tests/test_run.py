"""`smradio.run`: its keys, its results and its output folder."""

import json
import os
import pickle
import re
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import smradio

LINK: dict[str, Any] = {
    "snr_db": [0, 6],
    "modulation": "bpsk",
    "waveform": "flat",
    "channel": "rayleigh",
    "receiver": "ml",
    "stop": {"blocks": 320},
}
ENDLESS = {"stop": {"blocks": 10**14}}
COUNTS = ["snr_db", "blocks", "bits", "bit_errors"]


def run(**changes: Any) -> smradio.Results:
    return smradio.run(**(LINK | changes))


def test_a_curves_own_keys_win_over_the_other_keywords() -> None:
    curves = [{"label": "one"}, {"label": "four", "rx": 4}]

    errors = run(rx=1, snr_db=0, curves=curves).table.bit_errors

    assert list(errors) == [run(rx=n, snr_db=0).table.bit_errors[0] for n in (1, 4)]
    Path("a.json").write_text(json.dumps(LINK))
    with pytest.raises(smradio.BadInputError, match="rx of a curve"):
        smradio.run("a.json", rx=1, curves=curves)


@pytest.mark.parametrize("file", [None, "a.json"])
def test_the_order_of_keywords_does_not_matter(file: str | None) -> None:
    Path("a.json").write_text(json.dumps(LINK))

    assert len(smradio.run(file, sweep={"rx": [1, 2]}, rx=1, **LINK).table) == 4
    with pytest.raises(smradio.BadInputError, match="ebn0_db"):
        smradio.run(file, ebn0_db=3, **LINK)


def test_bpsk_on_rayleigh_meets_the_closed_form() -> None:
    results = run(stop={"blocks": 20_000}, theory="exact")

    snr = 10 ** (results.table.snr_db / 10)
    exact = (1 - np.sqrt(snr / (1 + snr))) / 2
    standard_error = (results.table.ber_high - results.table.ber_low) / (2 * 1.96)
    assert (abs(results.table.ber - exact) < 4 * standard_error).all()
    assert (standard_error < 0.05 * exact).all()
    assert results.theory is not None
    assert results.theory.ber.max() == pytest.approx(exact[0])
    assert results.table.blocks.dtype == np.int64
    assert os.listdir() == []


def test_keys_win_over_the_file_and_may_be_numpy_values() -> None:
    Path("mine.yaml").write_text(json.dumps(LINK | {"rx": 1, "snr_db": 30}))

    results = smradio.run(
        "mine.yaml",
        rx=np.int8(2),
        snr_db=np.array([0.1, 3], np.float32),
        receiver=np.array(["ml"]),
        seed=np.array(7),
        threads=1,
    )

    expected = run(rx=2, snr_db=[0.1, 3], seed=7)
    assert results.table[COUNTS].equals(expected.table[COUNTS])
    assert not results.table[COUNTS].equals(run(snr_db=[0.1, 3], seed=7).table[COUNTS])


def test_a_dotted_key_wins_over_its_stage_in_any_order() -> None:
    first: dict[str, Any] = {"stop.blocks": 48}

    assert list(smradio.run(**(first | LINK)).table.blocks) == [48, 48]


def test_a_coded_run_takes_a_fraction_and_shows_the_bler() -> None:
    results = run(code={"type": "conv", "rate": Fraction(1, 2)}, stop={"blocks": 16})

    assert results.plot(Figure().subplots()).get_ylabel() == "Block error rate"
    assert results.plot(Figure().subplots(), y="ber").get_ylabel() == "Bit error rate"


def test_text_stays_text_in_the_table_and_the_plot() -> None:
    labels = ["a}, {rx: 9", '"q" # \\', "007", "NA", "=1+1", "'s", "_x", r"$\frac$ é📡"]

    results = run(curves=[{"label": each} for each in labels], title="$a^$", snr_db=0)

    assert list(results.table.curve) == labels
    figure = Figure()
    texts = results.plot(figure.subplots()).get_legend().get_texts()
    assert len(texts) == len(labels)
    with matplotlib.rc_context({"svg.fonttype": "none"}), pytest.warns(UserWarning):
        figure.savefig("plot.svg")  # The font has no satellite dish.
    for text in (">$a^$<", r">$\frac$ é📡<", "_x<"):
        assert text in Path("plot.svg").read_text(encoding="utf-8")


def test_the_plot_shows_the_rates_and_marks_a_point_without_errors() -> None:
    results = pickle.loads(pickle.dumps(run(snr_db=[0, 6, 90])))

    ax = results.plot()

    counted, bound = ax.lines[:2]
    assert ax.get_yscale() == "log"
    assert list(counted.get_ydata()) == pytest.approx(list(results.table.ber[:2]))
    assert list(bound.get_ydata()) == pytest.approx([results.table.ber_high[2]])
    assert bound.get_fillstyle() == "none"
    assert run().plot(ax).lines[-1].get_color() != counted.get_color()


@pytest.mark.parametrize(
    "measure, column",
    [("papr", "ccdf"), ("spectrum", "psd_db"), ("information", "gmi")],
)
def test_other_measures_have_their_table_and_plot(measure: str, column: str) -> None:
    results = run(measure=measure, waveform={"type": "ofdm", "subcarriers": 12})

    figure = Figure()
    drawn = results.plot(figure.subplots()).lines[0].get_ydata()
    figure.savefig("plot.svg")
    assert len(drawn) > 1
    assert np.isclose(results.table[column], drawn[0], rtol=1e-4).any()


def test_a_target_gives_the_required_snr() -> None:
    results = run(target={"ber": 0.1}, stop={"block_errors": 2000})

    assert results.required_snr is not None
    # The closed form gives a BER of 0.1 at an SNR of 16/9.
    assert results.required_snr.required_snr_db[0] == pytest.approx(2.5, abs=0.5)


def test_a_codebook_may_be_an_array_and_is_kept_with_the_results() -> None:
    ssk = run(tx=2, precoder="ssk")

    own = run(tx=2, precoder=np.eye(2, dtype=int), out="out")
    again = smradio.run("out/experiment.yaml")

    assert own.table[COUNTS].equals(ssk.table[COUNTS])
    assert again.table[COUNTS].equals(ssk.table[COUNTS])
    assert "smradio-tmp" not in Path("out/experiment.yaml").read_text()


def test_a_measured_channel_may_be_an_array_in_any_memory_order() -> None:
    gains = np.random.default_rng(1).normal(size=(1, 1, 2, 40, 2)) @ [1, 1j]
    np.save("gains.npy", gains.T.copy())

    saved = run(rx=2, channel={"type": "measured", "file": Path("gains.npy")})

    for channel in (gains.T, {"type": "measured", "file": gains.T}):
        assert run(rx=2, channel=channel).table[COUNTS].equals(saved.table[COUNTS])


def test_an_array_too_large_for_the_usual_copy_is_kept_too() -> None:
    gains = np.ones((2200, 1, 1, 1000), np.complex64)
    channel = {"type": "measured", "file": gains, "spacing_hz": 15e3}

    run(channel=channel, waveform={"type": "ofdm", "subcarriers": 12}, out="out")

    (kept,) = Path("out/experiment-inputs").iterdir()
    assert np.array_equal(np.load(kept), gains)


ENDLESS_LIST: list[object] = []
ENDLESS_LIST.append(ENDLESS_LIST)


@pytest.mark.parametrize(
    "changes, message",
    [
        ({"receiver": "mmsee"}, "Did you mean mmse?"),
        ({"snrr_db": 3}, "snr_db"),
        ({"snr_db": np.nan}, "snr_db"),
        ({"rx": 2j}, "rx cannot be a value of the type complex"),
        ({"receiver": len}, "@smradio.detector"),
        ({"tx=2": 1}, 'A key holds no "="'),
        ({"snr_db": ENDLESS_LIST}, "holds itself"),
        ({"threads": 1.5}, "threads cannot be 1.5"),
        ({"hang_seconds": 0}, "must be above 0"),
        ({"file": "absent.yaml"}, "there is no such file"),
        ({"file": {"tx": 1}}, "not a path"),
        ({"deploy": "absent"}, "there is no such folder"),
        ({"tx": 2, "precoder": np.ones((3, 2))}, "power of two"),
    ],
)
def test_bad_input_is_named_and_writes_nothing(
    changes: dict[str, Any], message: str
) -> None:
    with pytest.raises(smradio.BadInputError, match=re.escape(message)):
        run(out="out", **changes)
    assert os.listdir() == []


def test_a_folder_is_resumed_and_earlier_results_are_moved_aside(
    capsys: pytest.CaptureFixture[str],
) -> None:
    first = run(out="out")
    assert {"plot.svg", "report.html", "results.json"} < set(os.listdir("out"))
    assert list(first.table) == list(pd.read_csv("out/results.csv"))

    more = run(out="out", snr_db=[0, 6, 9])
    assert "Of 3 points, 2 are stored already." in capsys.readouterr().err
    assert more.table[:2].equals(first.table)

    before = Path("out/results.csv").read_bytes()
    run(out="out", fresh=True)
    assert [each.read_bytes() for each in Path("out").glob("*/results.csv")] == [before]


@contextmanager
def ctrl_c_after(action: Callable[[], None]) -> Iterator[None]:
    """Once the run has saved some counts, does this and sends the process SIGINT."""

    def wait_and_send() -> None:
        checkpoint = Path("out/checkpoint.json")
        deadline = time.monotonic() + 120
        try:
            while time.monotonic() < deadline and not (
                checkpoint.exists() and '"blocks"' in checkpoint.read_text()
            ):
                time.sleep(0.05)
            action()
        finally:
            os.kill(os.getpid(), signal.SIGINT)

    # A process in a shell's background starts with the signal ignored.
    if signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.default_int_handler)
    sender = threading.Thread(target=wait_and_send)
    with pytest.raises(KeyboardInterrupt):
        sender.start()
        yield
    sender.join()


def test_a_run_locks_its_folder_shows_progress_and_saves_at_ctrl_c(
    capsys: pytest.CaptureFixture[str],
) -> None:
    refusals = []

    def second_run() -> None:
        with pytest.raises(smradio.BadInputError) as refusal:
            run(out="out")
        refusals.append(str(refusal.value))

    with ctrl_c_after(second_run):
        run(out="out", progress=True, **ENDLESS)

    shown = capsys.readouterr().err
    assert "0/2 points" in shown and "All work so far is saved" in shown
    assert refusals[0].startswith("Another run is writing to")
    run(out="out", stop={"blocks": 10**14, "seconds": 0.001})
    assert "stored" in capsys.readouterr().err


def test_ctrl_c_says_that_a_python_stage_starts_again(
    capsys: pytest.CaptureFixture[str],
) -> None:
    @smradio.detector
    def interrupted(batch: smradio.Batch) -> Any:
        if not sent.is_set():
            sent.set()
            os.kill(os.getpid(), signal.SIGINT)
        return batch.y.real

    sent = threading.Event()
    with pytest.raises(KeyboardInterrupt):
        run(out="out", receiver=interrupted, **ENDLESS)

    assert "Curves with a Python stage start again" in capsys.readouterr().err
