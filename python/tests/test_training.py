"""Training data, checked on its arrays with NumPy alone."""

import dataclasses
import gc
import itertools
import json
import os
from pathlib import Path
from typing import Any

import jpype
import numpy as np
import pytest
from numpy.typing import NDArray

import smradio
from smradio._jvm import java, java_list, java_path
from smradio.training import TrainingBatch, training_data

LINK: dict[str, Any] = dict(
    tx=2,
    rx=2,
    modulation="qpsk",
    precoder="sm",
    waveform={"type": "ofdm", "subcarriers": 12, "fft": 64},
    channel={"type": "rayleigh", "taps": 2},
    snr_db=6,
)
FIELDS = ("y", "h", "true_h", "x", "sent_bits", "noise_variance", "snr_db", "frame")


def take(blocks: int = 256, seed: int | None = 1, **keys: Any) -> TrainingBatch:
    return next(training_data(blocks=blocks, seed=seed, **LINK | keys))


def test_a_loop_that_stops_at_its_count_ends_the_epoch() -> None:
    data = training_data(batches=3, blocks=16, **LINK)
    assert [len(list(itertools.islice(data, 3))) for _ in range(3)] == [3, 3, 3]


def noise(batch: TrainingBatch, h: Any = None) -> NDArray[Any]:
    """y − H·x, by the model of the batch's view."""
    h, x = batch.true_h if h is None else h, batch.x
    if batch.view == "dense":
        return np.array(batch.y - np.einsum("brc,bc->br", h, x.reshape(len(x), -1)))
    if batch.view == "banded":
        rest = batch.y.copy()
        for tap in range(h.shape[1]):
            rest[:, tap : tap + x.shape[1]] -= np.einsum("brt,but->bur", h[:, tap], x)
        return rest
    if batch.view == "circulant":
        x = np.fft.fft(x, axis=1, norm="ortho").astype(np.complex64)
    return np.array(batch.y - np.einsum("burt,but->bur", h, x))


def power(values: NDArray[Any]) -> float:
    return float((abs(values) ** 2).mean())


def detect(batch: smradio.Batch) -> NDArray[Any]:
    """The bits of the nearest vector."""
    cost = (abs(batch.y[..., None] - batch.h @ batch.alphabet.T) ** 2).sum(-2)
    return np.array(batch.bits[cost.argmin(-1)])


NOISY = {"type": "noisy", "error_variance": 0.2}
MOVING = dict(
    waveform={"type": "ofdm", "subcarriers": 12},
    channel={"type": "eva", "doppler_hz": 70},
    code="conv",
)
PRPP = dict(
    waveform="flat",
    channel={"type": "rayleigh", "coherence": "use"},
    precoder={"type": "prpp-sm", "size": 2},
)
SC_FDMA = {"type": "sc-fdma", "subcarriers": 12, "fft": 64}
CP_SC = {"type": "cp-sc", "symbols": 6, "guard": 1}


@pytest.mark.parametrize(
    "view, keys",
    [
        ("per-use", {}),
        ("per-use", dict(modulation="pi2bpsk", precoder="lpsm")),
        ("per-use", dict(waveform="flat", channel="rayleigh", precoder="vblast")),
        ("per-use", dict(code={"type": "conv", "k": 100})),
        ("per-use", dict(estimator=NOISY)),
        ("per-use", MOVING),
        ("per-use", PRPP),
        ("per-use", dict(precoder={"type": "ofdm-im", "group": 4, "active": 2}, tx=1)),
        ("circulant", dict(waveform=SC_FDMA, modulation="pi2bpsk")),
        ("banded", dict(waveform={"type": "zp-sc", "symbols": 6, "guard": 1})),
        ("dense", dict(waveform=CP_SC, modulation="pi2bpsk", view="dense")),
        ("dense", dict(precoder="stbc", estimator=NOISY)),
        ("dense", dict(waveform={"type": "half-symbol", "subcarriers": 32, "cp": 4})),
    ],
)
def test_the_true_channel_leaves_the_stated_noise(view: str, keys: Any) -> None:
    batch = take(2000, **keys)

    assert batch.view == view
    assert batch.noise_variance == pytest.approx(10**-0.6, rel=1e-5)
    rest = noise(batch)
    assert power(rest) == pytest.approx(10**-0.6, rel=4 / np.sqrt(rest.size))


@pytest.mark.parametrize("keys", [{}, dict(precoder="vblast", modulation="pi2bpsk")])
def test_x_is_the_alphabet_s_vector_for_the_sent_bits(keys: Any) -> None:
    batch = take(code="conv", **keys)

    labels = batch.sent_bits @ (1 << np.arange(batch.sent_bits.shape[-1])[::-1])
    np.testing.assert_array_equal(batch.x, batch.alphabet[labels])
    assert batch.priors.shape == batch.sent_bits.shape and not batch.priors.any()


def test_an_estimate_s_error_counts_as_noise_in_all_batches_of_a_frame() -> None:
    code = {"type": "conv", "k": 100}
    batch = take(8000, estimator="ls", code=code, snr_db=10)

    # Whitening turns the antenna that seems noisier down, and true_h with it.
    assert 0.07 < power(noise(batch)) < 0.101
    assert power(noise(batch, batch.h)) > 1.1 * power(noise(batch))
    assert power(noise(batch, batch.h)) == pytest.approx(
        batch.noise_variance.mean(), rel=0.1
    )
    assert len(np.unique(batch.h[batch.frame == 3], axis=0)) == 1
    assert (batch.frame == 3).sum() > 1


@pytest.mark.parametrize("estimator", ["perfect", "ls"])
def test_a_numpy_detector_has_the_error_rate_of_run(estimator: str) -> None:
    blocks = 10_000
    batch = take(blocks, estimator=estimator)
    table = smradio.run(
        **LINK, estimator=estimator, receiver="ml", stop={"blocks": blocks}
    ).table

    rates = (detect(batch) != batch.sent_bits).mean(axis=(1, 2))
    # Four standard errors of the difference between two independent runs.
    error = 4 * rates.std() * np.sqrt(2 / blocks)
    assert rates.mean() == pytest.approx(table.ber[0], abs=error)
    assert error < 0.07 * rates.mean()


@pytest.mark.parametrize(
    "view, waveform",
    [
        ("per-use", LINK["waveform"]),
        ("dense", LINK["waveform"]),
        ("circulant", SC_FDMA),
        ("per-use", SC_FDMA | {"subcarriers": 3}),
        ("banded", {"type": "zp-sc", "symbols": 6, "guard": 1}),
    ],
)
@pytest.mark.filterwarnings("ignore:.*matrix of ones")
def test_a_detector_gets_the_same_arrays(view: Any, waveform: Any) -> None:
    seen = []

    @smradio.detector(view=view)
    def keep(batch: smradio.Batch) -> NDArray[Any]:
        seen.append(batch)
        return batch.priors

    keys: dict[str, Any] = dict(
        waveform=waveform, channel="awgn", modulation="pi2bpsk", precoder="lpsm"
    )
    smradio.run(**LINK | keys, receiver=keep, stop={"blocks": 16})
    ours = take(len(seen[0].y), view=view, **keys)

    assert ours.y.shape == seen[0].y.shape and ours.y.dtype == seen[0].y.dtype
    for name in ("h", "noise_variance", "priors", "alphabet", "bits", "rotation"):
        np.testing.assert_allclose(
            getattr(ours, name), getattr(seen[0], name), atol=1e-6
        )


def test_a_block_that_is_one_use_meets_its_model() -> None:
    waveform = SC_FDMA | {"subcarriers": 3}
    batch = take(view="per-use", waveform=waveform, modulation="pi2bpsk", snr_db=60)
    assert batch.x.shape == (256, 1, 6) and power(batch.x) == pytest.approx(1 / 6)
    assert power(noise(batch)) == pytest.approx(1e-6, rel=0.1)
    assert np.array_equal(detect(batch), batch.sent_bits)


def test_the_file_of_an_array_lasts_only_as_long_as_its_iterator() -> None:
    temporary = Path(str(java("java.lang.System").getProperty("java.io.tmpdir")))
    files = f"smradio-tmp-{os.getpid()}-*/*.npy"
    gc.collect()
    before = set(temporary.glob(files))
    data = training_data(**LINK | {"precoder": np.eye(2)})
    (own,) = set(temporary.glob(files)) - before
    del data
    assert not own.parent.exists()


def test_an_estimator_in_python_gives_h_and_keeps_its_exception() -> None:
    @smradio.estimator
    def doubled(pilots: smradio.PilotBatch) -> smradio.Estimate:
        return smradio.Estimate(2 * pilots.h, noise_variance=1e-6)

    @smradio.estimator
    def broken(pilots: smradio.PilotBatch) -> NDArray[Any]:
        raise KeyError("mine")

    link: dict[str, Any] = dict(waveform="flat", channel="rayleigh", snr_db=80)
    batch = take(estimator=doubled, **link)
    assert batch.true_h is not None
    np.testing.assert_allclose(batch.h, 2 * batch.true_h, atol=1e-2)
    with pytest.raises(KeyError, match="mine"):
        take(estimator=broken, **link)


def evaluation(seed: int, **keys: Any) -> TrainingBatch:
    """The blocks of `run` with this seed, from its dump."""
    overrides = [f"{k}={json.dumps(v)}" for k, v in (LINK | keys).items()]
    overrides += [f"seed={seed}", "receiver=ml", "stop.blocks=16"]
    experiment = java("org.smradio.host.experiment.ExperimentReader").parse(
        "version: 1",
        java_path("experiment"),
        java_list(overrides),
        java("org.smradio.host.phy.plugin.ClassPathCatalog")(),
    )
    origin = java("org.smradio.host.phy.plugin.ClassPathCatalog$Named")("engine", "")
    folder = Path(f"seed-{seed}")
    silent = dict.fromkeys(("note", "progress", "finished", "saved"), lambda *_: None)
    listener = jpype.JProxy("org.smradio.host.simulation.RunListener", dict=silent)
    run = java("org.smradio.host.simulation.Run")(
        experiment, 1, 60.0, origin, listener
    ).into(java_path(folder), java_list([]))
    dump = java("org.smradio.host.simulation.dump.Dump")(experiment, 256, False)
    dump.write(run, java_path(folder), lambda note: None)
    assert (
        "training-data" in json.loads((folder / "dump/index.json").read_text())["note"]
    )
    names = dict(
        y="received", h="channel", true_h="channel", x="vectors", sent_bits="bits"
    )
    point = folder / "dump/curve-0-point-0"
    arrays = {name: np.load(point / f"{file}.npy") for name, file in names.items()}
    return dataclasses.replace(take(), **arrays)


def share(one: TrainingBatch, other: TrainingBatch) -> set[str]:
    """The kinds of draws that any block of one has in common with any of the other."""

    def rows(batch: TrainingBatch) -> dict[str, NDArray[Any]]:
        assert batch.true_h is not None
        kinds = dict(
            bits=1.0 - 2.0 * batch.sent_bits, channel=batch.true_h, noise=noise(batch)
        )
        flat = {kind: a.reshape(len(a), -1) for kind, a in kinds.items()}
        return {
            k: a / np.linalg.norm(a, axis=1, keepdims=True) for k, a in flat.items()
        }

    # A shared draw is the same row up to its scale, wherever it lies.
    ours, theirs = rows(one), rows(other)
    return {k for k in ours if (ours[k] @ theirs[k].conj().T).real.max() > 0.999}


def test_the_check_for_shared_draws_finds_those_of_an_evaluation_s_snrs() -> None:
    low, high = evaluation(1, snr_db=0), evaluation(1, snr_db=9)

    assert share(low, high) == {"bits", "channel", "noise"}


def test_no_draw_is_shared_with_an_evaluation() -> None:
    evaluations = [evaluation(seed) for seed in (0, 1, 2, 42)]

    for seed, tested in itertools.product((None, 0, 1, 2, 42), evaluations):
        assert share(take(seed=seed), tested) == set()


def test_no_draw_is_shared_between_snrs_links_epochs_or_calls() -> None:
    data = training_data(batches=1, seed=1, **LINK)
    batches = [batch for epoch in range(2) for batch in data]
    batches += [take(snr_db=7), take(estimator="ls"), take(seed=2)]
    batches += [take(seed=None), take(seed=None)]

    assert len(batches) == 7
    for one, other in itertools.combinations(batches, 2):
        assert share(one, other) == set()


def test_phase_noise_and_the_estimate_s_error_are_not_shared_either() -> None:
    def drawn(**keys: Any) -> tuple[NDArray[Any], NDArray[Any]]:
        link: dict[str, Any] = dict(tx=1, rx=1, precoder="none", channel="awgn")
        impaired = take(**link, front_end={"linewidth_hz": 1000}, **keys)
        noisy = take(**link, estimator=NOISY, **keys)
        return np.angle(impaired.y / impaired.x)[:, 0, 0], (noisy.h - 1).ravel()

    for one, other in zip(drawn(snr_db=100), drawn(snr_db=101)):
        assert one.std() > 0.01
        assert abs(np.corrcoef(one, other)[0, 1]) < 4 / np.sqrt(len(one))


def test_blocks_take_the_snrs_in_turn_each_with_draws_of_its_own() -> None:
    link: dict[str, Any] = LINK | dict(snr_db=np.arange(0, 9, 4))
    data = training_data(blocks=600, seed=1, **link)
    batch = next(data)

    assert [snr for _, snr in data.points] == [0, 4, 8]
    assert batch.snr_db.tolist() == [0, 4, 8] * 200
    assert batch.point.tolist() == [0, 1, 2] * 200
    assert len(np.unique(batch.h, axis=0)) == 600
    for snr in (0, 4, 8):
        own = noise(batch)[batch.snr_db == snr]
        assert power(own) == pytest.approx(10 ** (-snr / 10), rel=4 / np.sqrt(own.size))


def test_a_seed_repeats_the_blocks_for_any_batch_size_and_receiver() -> None:
    first = training_data(blocks=10_000, **LINK)
    whole = next(first)
    again = training_data(
        blocks=1000, batches=10, seed=first.seed, receiver=["zf", "mine"], **LINK
    )

    parts = list(again)
    for name in FIELDS:
        joined = np.concatenate([getattr(part, name) for part in parts])
        np.testing.assert_array_equal(joined, getattr(whole, name))


def test_a_measured_channel_needs_the_user_s_word() -> None:
    np.save("h.npy", np.exp(1j * np.arange(40)).reshape(10, 2, 2))
    channel = {"type": "measured", "file": "h.npy", "axes": ["snapshot", "rx", "tx"]}

    with pytest.raises(smradio.BadInputError, match="same 10 snapshots"):
        take(waveform="flat", channel=channel)
    batch = take(waveform="flat", channel=channel, reuse_snapshots=True)
    assert len(np.unique(batch.h, axis=0)) == 10


def test_curves_take_turns_unless_their_arrays_differ() -> None:
    data = training_data(
        **LINK, sweep={"estimator": ["perfect", "ls"], "receiver": ["zf", "ml"]}
    )
    assert len(data.points) == 2

    curves = [{"label": "two", "rx": 2}, {"label": "four", "rx": 4}]
    Path("curves.json").write_text(json.dumps(LINK | dict(curves=curves)))
    with pytest.raises(smradio.BadInputError, match="(?s)differ.*two.*four"):
        training_data("curves.json")
    assert next(training_data("curves.json", curve="four")).y.shape[-1] == 4


@pytest.mark.parametrize(
    "keys, message",
    [
        (dict(blocks=0), "blocks cannot be 0"),
        (dict(blocks=2.5), "blocks cannot be 2.5"),
        (dict(blocks=10**9), "limit of 4 GB"),
        (dict(seed="a"), "seed cannot be 'a'"),
        (dict(view="banded"), "per-use or dense"),
        (dict(curve="none"), "no curve"),
        (dict(snr_db=np.linspace(0, 30, 301)), "at most 256 points"),
        (dict(chanel="eva"), "channel"),
        (dict(recording="sigmf:x"), "transmitter's experiment file"),
    ],
)
def test_bad_input_is_named(keys: Any, message: str) -> None:
    with pytest.raises(smradio.BadInputError, match=message):
        take(**keys)


def test_the_files_hold_the_iterator_s_blocks_and_replace_no_others() -> None:
    def write(blocks: int, seed: int) -> None:
        data = training_data(seed=seed, **LINK)._data
        files = java("org.smradio.host.simulation.dump.TrainingFiles")(
            data, java("java.util.OptionalLong").of(blocks)
        )
        files.write(java_path("out"), lambda note: None)

    write(5000, seed=1)
    write(5000, seed=1)
    assert not list(Path("out").glob("earlier-*"))
    write(3, seed=2)

    (earlier,) = Path("out").glob("earlier-*")
    batch = take(5000, seed=1)
    for name in FIELDS:
        saved = np.load(earlier / f"{name}.npy")
        np.testing.assert_array_equal(saved, getattr(batch, name))
    np.testing.assert_array_equal(np.load(earlier / "alphabet.npy")[0], batch.alphabet)
    index = json.loads(Path("out/index.json").read_text())
    assert (index["blocks"], index["source"]["seed"]) == (3, 2)
    with pytest.raises(jpype.JException, match="the limit is 16 GB"):
        write(10**8, seed=1)
