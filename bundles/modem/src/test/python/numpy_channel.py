"""The air between two SigMF recordings, in code that shares nothing with smradio.

It reads a cf32_le recording of the transmit antennas, and writes what the receive
antennas of a second, free-running radio would hear, with core metadata only.
"""

import argparse
import json
from pathlib import Path

import numpy as np
from scipy import fft

BLOCK = 1024
MARGIN = 128
HOP = BLOCK - 2 * MARGIN
BLOCKS_AT_ONCE = 256
ECHOES_DB = (-15, -21)


def arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sent", help="without its extension")
    parser.add_argument("heard", help="without its extension")
    parser.add_argument("--rx", type=int, required=True)
    parser.add_argument("--cfo-hz", type=float, default=0)
    parser.add_argument("--ppm", type=float, default=0)
    parser.add_argument("--snr-db", type=float, default=30)
    parser.add_argument("--echoes", type=float, nargs="*", default=[2.3, 4.6])
    parser.add_argument("--seed", type=int, default=1)
    return parser.parse_args()


def gaussian(random, *shape):
    parts = random.standard_normal((*shape, 2), dtype=np.float32)
    return parts.view(np.complex64)[..., 0] * np.float32(0.5**0.5)


def well_conditioned(random, rx, tx):
    """[rx][tx], with equal singular values and a mean power of 1."""
    if rx == 1:
        turns = random.random() + np.arange(tx) / (2.0 * tx + 1)
        return (np.linspace(1.2, 0.8, tx) * np.exp(2j * np.pi * turns))[None]
    left, _, right = np.linalg.svd(gaussian(random, rx, tx), full_matrices=False)
    return left @ right * max(rx, tx) ** 0.5


def response(random, rx, tx, echoes):
    """[rx][tx][bin] of the direct path and its echoes, whose delays are in samples."""
    cycles = fft.fftfreq(BLOCK)
    paths = zip([0, *echoes], [0, *ECHOES_DB])
    return sum(
        well_conditioned(random, rx, tx)[..., None]
        * 10 ** (db / 20)
        * np.exp(-2j * np.pi * cycles * delay)
        for delay, db in paths
    ).astype(np.complex64)


def carry(sent, channel, first, delay, step):
    """[sample][rx]: the channel's output at the times n * step - delay.

    Each block is delayed exactly at its middle, and to first order around it.
    """
    middles = (first + HOP * np.arange(BLOCKS_AT_ONCE) + HOP // 2) * step - delay
    starts = np.floor(middles).astype(np.int64) - BLOCK // 2
    stretch = np.zeros((sent.shape[1], starts[-1] + BLOCK - starts[0]), np.complex64)
    low, high = max(starts[0], 0), min(starts[-1] + BLOCK, len(sent))
    if low < high:
        stretch[:, low - starts[0] : high - starts[0]] = sent[low:high].T
    blocks = stretch[:, starts[:, None] - starts[0] + np.arange(BLOCK)]
    radians = 2j * np.pi * fft.fftfreq(BLOCK)
    advance = np.exp(radians * (middles % 1)[:, None]).astype(np.complex64)
    bins = np.einsum("rtk,tbk->rbk", channel, fft.fft(blocks) * advance)
    kept = slice(MARGIN, MARGIN + HOP)
    drift = ((np.arange(HOP) - HOP // 2) * (step - 1)).astype(np.float32)
    slope = fft.ifft(bins * radians.astype(np.complex64))[..., kept]
    return (fft.ifft(bins)[..., kept] + slope * drift).reshape(len(channel), -1).T


def main():
    given = arguments()
    random = np.random.default_rng(given.seed)
    known = json.loads(Path(given.sent + ".sigmf-meta").read_text())["global"]
    rate, tx = known["core:sample_rate"], known.get("core:num_channels", 1)
    sent = np.memmap(given.sent + ".sigmf-data", np.complex64, "r").reshape(-1, tx)
    channel = response(random, given.rx, tx, given.echoes)
    delay = random.uniform(1000, 5000)
    step = 1 + given.ppm * 1e-6
    power = np.mean(np.abs(sent[:2_000_000]) ** 2) * tx
    level = np.float32(10 ** random.uniform(-3, 1))
    noise = np.float32((power * 10 ** (-given.snr_db / 10)) ** 0.5)
    dc = np.float32(0.3 * power**0.5) * gaussian(random, given.rx)
    count = HOP * BLOCKS_AT_ONCE
    turn = 2j * np.pi * given.cfo_hz / rate
    carrier = np.exp(turn * np.arange(count)).astype(np.complex64)[:, None]
    with open(given.heard + ".sigmf-data", "wb") as out:
        for first in range(0, int((len(sent) + 2 * delay) / step), count):
            heard = carry(sent, channel, first, delay, step) * carrier
            heard *= np.complex64(np.exp(turn * first))
            heard = level * (heard + noise * gaussian(random, *heard.shape) + dc)
            out.write(heard.astype("<c8").tobytes())
    core = {
        "core:datatype": "cf32_le",
        "core:version": "1.0.0",
        "core:sample_rate": rate,
        "core:num_channels": given.rx,
    }
    meta = {"global": core, "captures": [{"core:sample_start": 0}], "annotations": []}
    Path(given.heard + ".sigmf-meta").write_text(json.dumps(meta))


if __name__ == "__main__":
    main()
