"""Training data from recordings whose channel and noise the tests apply themselves."""

from pathlib import Path
from typing import Any

import jpype
import numpy as np
import pytest
from numpy.typing import NDArray

import smradio
from smradio._jvm import java, java_list, java_path
from smradio.training import TrainingBatch, TrainingData, training_data

LINK = """
tx: 2
rx: 2
modulation: qpsk
precoder: sm
waveform: {type: ofdm, subcarriers: 36, fft: 64}
frame: {symbols: 40}
code: {type: conv, k: 200}
receiver: ml
"""
CHANNEL = np.array([[1, 0.6j], [-0.5, 1j]]) / np.sqrt(0.6525)
RECORDING = "raw:cf32:0.iq,1.iq"


def record(content: str, snrs_db: list[float]) -> None:
    """A frame at each SNR, numbered from 5."""
    Path("link.yaml").write_text(LINK)
    catalog = java("org.smradio.host.phy.plugin.ClassPathCatalog")()
    experiment = java("org.smradio.host.experiment.MeasuredExperiment").onRecording(
        java_path("link.yaml"), java_list([]), catalog, RECORDING
    )
    link = experiment.curves()[0].points()[0].measurement().link()
    modem = java("org.smradio.host.modem.Modem").of(link)
    writer = modem.newWriter(link)
    kind = java("org.smradio.host.modem.Content").valueOf(content)
    out = java("org.smradio.api.radio.Samples")(2, modem.longestFrame())
    random = np.random.default_rng(1)
    frames = []
    for number, snr_db in enumerate(snrs_db, 5):
        payload = jpype.JArray(jpype.JByte)(random.bytes(writer.capacity()))
        if content == "KNOWN":
            known = java("org.smradio.host.link.payload.KnownSequence")
            known.fill(number, payload, len(payload))
        writer.write(kind, number, payload, len(payload), out)
        sent = np.array(
            [np.array(out.re(i)) + 1j * np.array(out.im(i)) for i in (0, 1)]
        )
        clean = CHANNEL @ sent[:, : out.length()]
        deviation = np.sqrt(modem.noiseAtZeroDb() * 10 ** (-snr_db / 10) / 2)
        noise = random.normal(size=clean.shape) + 1j * random.normal(size=clean.shape)
        frames.append(clean + deviation * noise)
    for antenna, samples in enumerate(np.hstack(frames)):
        samples.astype(np.complex64).tofile(f"{antenna}.iq")


def read(**keys: Any) -> TrainingData:
    given: dict[str, Any] = {"recording": RECORDING, "blocks": 1000, **keys}
    return training_data("link.yaml", **given)


def residual(batch: TrainingBatch) -> NDArray[Any]:
    """The power of y − h·x in each block, over its stated variance."""
    rest = batch.y - np.einsum("burt,but->bur", batch.h, batch.x)
    return np.array((abs(rest) ** 2).mean(axis=(1, 2)) / batch.noise_variance)


def wrong_bits(batch: TrainingBatch) -> NDArray[Any]:
    cost = (abs(batch.y[..., None] - batch.h @ batch.alphabet.T) ** 2).sum(-2)
    return np.array(batch.bits[cost.argmin(-1)] != batch.sent_bits)


def test_all_frames_of_the_known_sequence_are_used_also_the_bad_ones() -> None:
    record("KNOWN", [25, 25, 0, 0, 25])
    data = read()
    (batch,) = data

    assert batch.true_h is None and data.seed is None
    assert data.frames == dict(known=5, passed=0, failed=0, lost=0, other=0)
    assert np.unique(batch.frame).tolist() == [5, 6, 7, 8, 9]
    bad = np.isin(batch.frame, (7, 8))
    assert not wrong_bits(batch)[~bad].any()
    assert 0.1 < wrong_bits(batch)[bad].mean() < 0.3
    assert batch.snr_db[bad].mean() == pytest.approx(0, abs=1)
    assert residual(batch).mean() == pytest.approx(1, rel=0.2)


def test_a_file_gives_the_frames_that_pass_their_crc_and_a_warning_of_bias() -> None:
    record("FILE", [25, 25, 0, 0, 25])
    data = read()

    with pytest.warns(UserWarning, match="fail their CRC are left out"):
        (batch,) = data
    assert data.frames == dict(known=0, passed=3, failed=2, lost=0, other=0)
    assert np.unique(batch.frame).tolist() == [5, 6, 9]
    assert not wrong_bits(batch).any()


def test_each_epoch_is_the_whole_recording() -> None:
    record("KNOWN", [20, 20])
    data = read(blocks=32)

    first, second = ([batch.y for batch in data] for epoch in range(2))
    assert [len(y) for y in first[:-1]] == [32, 32] and 0 < len(first[-1]) < 32
    np.testing.assert_array_equal(np.concatenate(first), np.concatenate(second))


@pytest.mark.parametrize(
    "keys, message",
    [
        (dict(modulation="bpsk"), "another modulation"),
        (dict(snr_db=3), "at its own SNR"),
        (dict(recording="loopback"), "not a recording"),
        (dict(recording="raw:cf32:2.iq,3.iq"), "2.iq"),
    ],
)
def test_a_recording_that_does_not_fit_is_named(keys: Any, message: str) -> None:
    record("KNOWN", [20])

    with pytest.raises(smradio.BadInputError, match=message):
        next(read(**keys))
