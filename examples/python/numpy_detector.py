"""An MMSE detector in NumPy, beside the built-in receivers `mmse` and `ep`."""

import sys

import numpy as np

import smradio


@smradio.detector
def numpy_mmse(batch: smradio.Batch) -> np.ndarray:
    """Unbiased MMSE equalisation and max-log LLRs, for one antenna in each stream."""
    blocks, uses, _, tx = batch.h.shape
    # Each antenna sends the energy 1/tx.
    load = tx * batch.noise_variance[:, None, None]
    adjoint = batch.h.conj().swapaxes(-1, -2)
    identity = np.eye(tx, dtype=np.float32)
    inverse = np.linalg.inv(adjoint @ batch.h + load[..., None] * identity)
    error = load * inverse.diagonal(axis1=-2, axis2=-1).real  # [block, use, tx]
    x = (inverse @ (adjoint @ batch.y[..., None]))[..., 0] / (1 - error)
    sinr = 1 / error - 1

    points = batch.stream_alphabet[:, 0, None, None, None]
    cost = abs(x - points) ** 2 * (tx * sinr)  # [label, block, use, tx]
    llrs = [
        cost[bit == 1].min(axis=0) - cost[bit == 0].min(axis=0)
        for bit in batch.stream_bits.T
    ]
    return np.stack(llrs, axis=-1).reshape(blocks, uses, -1)


def compare(blocks: int) -> smradio.Results:
    """Runs the three receivers on the same bits, channels and noise."""
    return smradio.run(
        tx=4,
        rx=4,
        modulation="16qam",
        precoder="vblast",
        waveform="flat",
        channel="rayleigh",
        receiver=[numpy_mmse, "mmse", "ep"],
        snr_db=[10, 15, 20, 25],
        stop={"blocks": blocks},
    )


if __name__ == "__main__":
    results = compare(int(sys.argv[1]) if len(sys.argv) > 1 else 100_000)
    print(results.table.pivot(index="snr_db", columns="curve", values="ber"))
