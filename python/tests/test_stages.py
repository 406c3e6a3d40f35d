"""Detectors and estimators in Python, held to the built-in ones on the same draws."""

import runpy
import time
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

import jpype
import numpy as np
import pytest
from numpy.typing import NDArray

import smradio
from smradio import Batch, PilotBatch
from smradio._jvm import java, java_list, java_path
from smradio._keys import Keys

EXAMPLE = Path(__file__).parents[2] / "examples/python/numpy_detector.py"

FLAT: dict[str, Any] = {
    "tx": 2,
    "rx": 2,
    "modulation": "qpsk",
    "precoder": "sm",
    "waveform": "flat",
    "channel": "rayleigh",
    "snr_db": 6,
    "stop": {"blocks": 5000},
}
OFDM = FLAT | {
    "waveform": {"type": "ofdm", "subcarriers": 12},
    "channel": "eva",
    "stop": {"blocks": 200},
}


def run(link: dict[str, Any], **keys: Any) -> Any:
    return smradio.run(**(link | keys)).table


def assert_same_errors(table: Any) -> None:
    """Of the first two rows. Rounding may turn a bit whose LLR is nearly 0."""
    own, built_in = table.bit_errors
    assert built_in > 20
    assert own == pytest.approx(built_in, rel=0.01)


@smradio.detector
def mine(batch: Batch) -> Any:
    cost = (abs(batch.y[..., None] - batch.h @ batch.alphabet.T) ** 2).sum(-2)
    cost /= batch.noise_variance[:, None, None]
    p = np.exp(cost.min(-1, keepdims=True) - cost)
    return np.log(p @ (1 - batch.bits)) - np.log(p @ batch.bits)


def max_log(cost: Any, bits: Any) -> Any:
    llrs = [cost[..., b == 1].min(-1) - cost[..., b == 0].min(-1) for b in bits.T]
    return np.stack(llrs, -1)


@smradio.detector
def nearest(batch: Batch) -> Any:
    cost = (abs(batch.y[..., None] - batch.h @ batch.alphabet.T) ** 2).sum(-2)
    return max_log(cost / batch.noise_variance[:, None, None], batch.bits)


@smradio.detector
def with_priors(batch: Batch) -> Any:
    cost = (abs(batch.y[..., None] - batch.h @ batch.alphabet.T) ** 2).sum(-2)
    cost = cost / batch.noise_variance[:, None, None] + batch.priors @ batch.bits.T
    p = np.exp(cost.min(-1, keepdims=True) - cost.astype(float))
    return np.log(p @ (1 - batch.bits)) - np.log(p @ batch.bits) - batch.priors


@pytest.mark.parametrize(
    "link",
    [FLAT, FLAT | {"precoder": "vblast"}, OFDM | {"modulation": "pi2bpsk"}],
    ids=["sm", "two streams", "rotating"],
)
def test_the_nearest_vector_is_that_of_ml(link: dict[str, Any]) -> None:
    table = run(link, receiver=[nearest, "ml"])
    assert list(table.curve) == ["nearest", "ml"]
    assert_same_errors(table)


def test_priors_give_the_gain_of_ml_under_turbo() -> None:
    coded = OFDM | {"precoder": "vblast", "code": "conv", "snr_db": 2}
    once = run(coded, receiver=[with_priors, "ml"])
    iterated = run(coded, receiver=[with_priors, "ml"], turbo=3)
    assert_same_errors(once)
    assert_same_errors(iterated)
    assert iterated.bit_errors[0] < once.bit_errors[0]


def test_information_rates_are_those_of_ml() -> None:
    own, built_in = run(FLAT, receiver=[mine, "ml"], measure="information").gmi
    assert own == pytest.approx(built_in, rel=1e-3)


def test_infinite_llrs_do_not_drown_the_others() -> None:
    def scaled(certain: float) -> smradio.Detector:
        def function(batch: Batch) -> Any:
            llrs = np.asarray(mine(batch))
            return np.where(abs(llrs) > 12, np.copysign(certain, llrs), llrs)

        return smradio.detector(function, name=f"certain-{certain}")

    receivers = [scaled(np.inf), scaled(40)]
    assert_same_errors(run(OFDM, code="conv", snr_db=4, receiver=receivers))


def test_zero_forcing_on_each_subcarrier_is_zf() -> None:
    @smradio.detector(view="circulant")
    def own(batch: Batch) -> Any:
        spread = (np.linalg.pinv(batch.h) @ batch.y[..., None])[..., 0]
        x = np.fft.ifft(spread, axis=1, norm="ortho") / batch.rotation[:, None]
        return max_log((abs(x[:, :, None] - batch.alphabet) ** 2).sum(-1), batch.bits)

    waveform = {"type": "sc-fdma", "subcarriers": 12}
    link = OFDM | {"waveform": waveform, "modulation": "pi2bpsk"}
    assert_same_errors(run(link, receiver=[own, "zf"]))


@pytest.mark.parametrize(
    "keys",
    [
        {
            "waveform": {"type": "cp-sc", "symbols": 8, "guard": 4},
            "modulation": "pi2bpsk",
        },
        {"waveform": {"type": "zp-sc", "symbols": 8, "guard": 4}},
    ],
    ids=["cp-sc", "zp-sc"],
)
def test_zero_forcing_on_the_dense_matrix_is_zf(keys: dict[str, Any]) -> None:
    @smradio.detector(view="dense")
    def own(batch: Batch) -> Any:
        x = np.linalg.pinv(batch.h) @ batch.y[..., None]
        x = x.reshape(len(x), batch.layout.uses, 1, -1)
        return max_log((abs(x - batch.alphabet) ** 2).sum(-1), batch.bits)

    assert_same_errors(run(OFDM | keys, receiver=[own, "zf"]))


def test_zero_forcing_on_the_taps_is_zf() -> None:
    @smradio.detector(view=["per-use", "banded"])
    def own(batch: Batch) -> Any:
        assert batch.view == "banded"
        blocks, samples, rx = batch.y.shape
        uses, taps = batch.layout.uses, batch.h.shape[1]
        h = np.zeros((blocks, samples, rx, uses, 2), complex)
        for use in range(uses):
            h[:, use : use + taps, :, use] = batch.h
        h = h.reshape(blocks, samples * rx, -1)
        x = np.linalg.pinv(h) @ batch.y.reshape(blocks, -1, 1)
        x = x.reshape(blocks, uses, 1, 2)
        return max_log((abs(x - batch.alphabet) ** 2).sum(-1), batch.bits)

    waveform = {"type": "zp-sc", "symbols": 8, "guard": 4}
    assert_same_errors(run(OFDM, waveform=waveform, receiver=[own, "zf"]))


def test_a_search_over_pairs_on_half_symbol_is_pair_ml() -> None:
    @smradio.detector(view="dense")
    def own(batch: Batch) -> Any:
        blocks, pairs = len(batch.y), batch.layout.uses // 2
        h = np.einsum("bprpc->bprc", batch.h.reshape(blocks, pairs, 4, pairs, 4))
        first, second = np.divmod(np.arange(64), 8)
        x = np.hstack([batch.alphabet[first], batch.alphabet[second]])
        cost = (abs(batch.y.reshape(blocks, pairs, 4, 1) - h @ x.T) ** 2).sum(-2)
        bits = np.hstack([batch.bits[first], batch.bits[second]])
        return max_log(cost, bits).reshape(batch.priors.shape)

    waveform = {"type": "half-symbol", "subcarriers": 16, "fft": 16, "cp": 4}
    assert_same_errors(run(OFDM, waveform=waveform, receiver=[own, "pair-ml"]))


@pytest.mark.parametrize(
    "keys",
    [
        {"waveform": {"type": "sc-fdma", "subcarriers": 3}, "modulation": "pi2bpsk"},
        {"waveform": {"type": "zp-sc", "symbols": 3, "guard": 2}},
    ],
    ids=["sc-fdma", "zp-sc"],
)
def test_where_uses_are_coupled_a_block_is_one_use(keys: dict[str, Any]) -> None:
    link = OFDM | {"channel": {"type": "rayleigh", "taps": 2}, "snr_db": 2} | keys
    results = smradio.run(**link, receiver=[nearest, "ml"])
    assert_same_errors(results.table)
    assert "@smradio.detector(view=" in results.warnings[0]


def test_the_vector_of_such_a_use_has_the_energy_1() -> None:
    numpy_mmse = runpy.run_path(str(EXAMPLE))["numpy_mmse"]
    keys = {"waveform": {"type": "sc-fdma", "subcarriers": 12}, "precoder": "vblast"}
    assert_same_errors(run(OFDM | keys, receiver=[numpy_mmse, "mmse"]))


def test_a_detector_for_another_view_is_refused() -> None:
    banded = smradio.detector(lambda batch: batch.priors, view="banded")
    with pytest.raises(smradio.BadInputError, match=r'detector\(view="per-use"\)'):
        run(OFDM, receiver=banded)


@pytest.mark.parametrize("precoder", ["antenna-selection", "receive-sm"])
def test_behind_a_precoder_with_feedback_it_is_ml_too(precoder: str) -> None:
    link = OFDM | {"tx": 4, "precoder": precoder, "snr_db": 2}
    assert_same_errors(run(link, receiver=[nearest, "ml"]))


def test_bits_become_signs_without_wrapping_around() -> None:
    link = {key: FLAT[key] for key in FLAT if key != "stop"}
    batch = next(smradio.training_data(**link))
    for bits in (batch.bits, batch.stream_bits, batch.sent_bits):
        assert set(np.unique(1 - 2 * bits)) == {-1, 1}


def test_waiting_for_the_calls_of_other_threads_is_no_hang() -> None:
    inside = []

    @smradio.detector(uses_per_call=16)
    def slow(batch: Batch) -> Any:
        inside.append(batch)
        time.sleep(0.1)
        assert inside.pop() is batch and not inside
        return batch.priors

    # All calls take 3.2 s. The limit grows with the threads for each core, to 2.5 s.
    threads = 32
    cores = java("java.lang.Runtime").getRuntime().availableProcessors()
    limit = 2.5 / max(1, threads // cores)
    stop = {"blocks": 16 * threads}
    table = run(FLAT, receiver=slow, threads=threads, hang_seconds=limit, stop=stop)
    assert table.blocks[0] == 16 * threads


@pytest.mark.parametrize("receiver", ["ml", nearest])
def test_a_dump_holds_what_the_receiver_got(receiver: Any) -> None:
    """Each batch of a frame has a channel and an estimate of its own."""
    own = smradio.estimator(lambda batch: batch.h, pilots=16)
    channel = {"type": "eva", "coherence": "block"}
    link = OFDM | {"code": "conv", "channel": channel, "stop": {"blocks": 16}}
    keys = Keys(link | {"snr_db": 20, "estimator": own, "receiver": receiver})
    experiment, folder = keys.experiment(None), java_path("out")
    origin = java("org.smradio.host.phy.plugin.ClassPathCatalog$Named")("engine", "")
    silent = dict.fromkeys(("note", "progress", "finished", "saved"), lambda *_: None)
    listener = jpype.JProxy("org.smradio.host.simulation.RunListener", dict=silent)
    result = java("org.smradio.host.simulation.Run")(
        experiment, 1, 60.0, origin, listener
    ).into(folder, java_list([]))

    dump = java("org.smradio.host.simulation.dump.Dump")(experiment, 4, False)
    dump.write(result, folder, lambda note: None)

    h, y, x, alphabet, decisions = (
        np.load(f"out/dump/curve-0-point-0/{name}.npy")
        for name in ("channel", "received", "vectors", "alphabet", "decisions")
    )
    assert (abs(y[..., None] - h @ x[..., None]) ** 2).mean() < 0.02
    best = (abs(y[..., None] - h @ alphabet[0].T) ** 2).sum(-2).argmin(-1)
    assert (best == decisions[..., 0]).mean() > 0.99


def test_calls_are_large_and_their_arrays_may_be_kept() -> None:
    batches: list[Batch] = []

    @smradio.detector
    def keeping(batch: Batch) -> Any:
        batches.append(batch)
        return mine(batch)

    run(FLAT, receiver=keeping, stop={"blocks": 3 * 4096}, threads=1)
    assert [batch.h.shape for batch in batches] == 3 * [(4096, 1, 2, 2)]
    assert len(np.unique(np.concatenate([b.y for b in batches]), axis=0)) == 3 * 4096


def test_a_function_with_the_name_of_a_plugin_replaces_nothing() -> None:
    guess = smradio.detector(lambda batch: batch.priors, name="ml")
    table = run(FLAT, receiver=["ml", guess])
    assert list(table.curve) == ["ml", "ml-python"]
    assert table.ber[0] < 0.2 < 0.45 < table.ber[1]


def test_stored_points_are_not_reused(tmp_path: Path) -> None:
    weight = [1]
    learning = smradio.detector(lambda batch: weight[0] * np.asarray(mine(batch)))
    before = run(FLAT, receiver=learning, out=tmp_path / "out").ber[0]
    weight[0] = -1
    after = run(FLAT, receiver=learning, out=tmp_path / "out").ber[0]
    assert after == pytest.approx(1 - before, abs=1e-3)


def test_an_exception_keeps_its_traceback() -> None:
    def deep_inside(batch: Batch) -> Any:
        raise KeyError("weights")

    with pytest.raises(KeyError, match="weights") as caught:
        run(FLAT, receiver=smradio.detector(deep_inside))
    assert traceback.extract_tb(caught.tb)[-1].name == "deep_inside"


def with_nan(array: NDArray[Any]) -> NDArray[Any]:
    array[5, 0, 1] = np.nan
    return array


@pytest.mark.parametrize(
    ("result", "message"),
    [
        (lambda p: p[:, 0], r"shape \(4096, 3\), but the shape must be \(4096, 1, 3\)"),
        (with_nan, r"NaN at \[block, use, bit\] = \[5, 0, 1\]"),
        (lambda p: p + 1j, "complex64, but must return signed real numbers"),
        (lambda p: p > 0, "bool, but must return signed real numbers"),
        (lambda p: None, "returned None"),
    ],
)
def test_a_bad_result_is_named(
    result: Callable[[Any], NDArray[Any]], message: str
) -> None:
    broken = smradio.detector(lambda batch: result(batch.priors), name="broken")
    with pytest.raises(smradio.RunError, match=f"receiver broken .*{message}"):
        run(FLAT, receiver=broken, stop={"blocks": 4096})


@pytest.mark.parametrize(
    "link",
    [
        FLAT,
        OFDM | {"waveform": {"type": "cp-sc", "symbols": 8, "guard": 4}},
        OFDM | {"waveform": {"type": "zp-sc", "symbols": 8, "guard": 4}},
    ],
    ids=["flat", "cp-sc", "zp-sc"],
)
def test_least_squares_in_python_is_ls(link: dict[str, Any]) -> None:
    uses: list[int] = []

    @smradio.estimator(pilots=2)
    def own(batch: PilotBatch) -> Any:
        uses.append(len(batch.measured))
        return batch.h

    estimators = [own, {"type": "ls", "pilots": 2}]
    assert_same_errors(run(link, receiver="zf", sweep={"estimator": estimators}))
    assert max(uses) >= min(link["stop"]["blocks"], 4096)


def test_a_detector_gets_the_estimate_and_its_error_variance() -> None:
    @smradio.estimator
    def constant(batch: PilotBatch) -> smradio.Estimate:
        return smradio.Estimate(np.full(batch.h.shape, 2j), 0.25, noise_variance=0.5)

    @smradio.detector
    def checking(batch: Batch) -> Any:
        np.testing.assert_array_equal(batch.h, 2j)
        np.testing.assert_allclose(batch.noise_variance, 0.75)
        return batch.priors

    assert run(OFDM, estimator=constant, receiver=checking).blocks[0] == 200


def test_a_gain_that_is_nan_is_named() -> None:
    broken = smradio.estimator(lambda batch: with_nan(batch.h), name="broken")
    with pytest.raises(smradio.RunError, match=r"estimator broken .*\[5, 0, 1, 0\]"):
        run(FLAT, receiver="ml", estimator=broken)


def test_the_example_equals_mmse_and_loses_to_ep() -> None:
    table = runpy.run_path(str(EXAMPLE))["compare"](2000).table
    errors = table.pivot(index="snr_db", columns="curve", values="bit_errors")
    np.testing.assert_allclose(errors["numpy-mmse"], errors["mmse"], atol=2)
    assert (errors["ep"] < errors["numpy-mmse"])[1:].all()


def test_a_group_of_uses_is_one_use_of_a_larger_channel() -> None:
    precoder = {"type": "ofdm-im", "group": 4, "active": 2}
    assert_same_errors(run(OFDM, tx=1, precoder=precoder, receiver=[nearest, "ml"]))


def test_a_live_frame_is_one_call_to_each_stage() -> None:
    calls: list[tuple[str, int]] = []

    @smradio.estimator
    def own(batch: PilotBatch) -> Any:
        calls.append(("estimator", len(batch.measured)))
        return batch.h

    @smradio.detector
    def counting(batch: Batch) -> Any:
        calls.append(("detector", len(batch.y)))
        return nearest(batch)

    keys: dict[str, Any] = {key: OFDM[key] for key in OFDM if key != "stop"}
    keys |= {
        "waveform": {"type": "ofdm", "subcarriers": 36, "fft": 64},
        "frame": {"symbols": 60},
        "channel": "rayleigh",
        "code": "conv",
        "snr_db": 60,
        "port": 0,
        "hang_seconds": 120,
    }
    with smradio.link(**keys, estimator=own, receiver=counting) as link:
        (row,) = link.wait(frames=5)["receivers"]
    assert row["frames_ok"] >= 5 and row["frames_bad"] == 0
    # The 60 symbols fill four batches.
    assert set(calls) == {("estimator", 16), ("detector", 64)}
