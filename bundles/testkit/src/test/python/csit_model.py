"""Antenna selection and receive SM, in code that shares nothing with smradio.

Each argument is a case such as "scheme=norm tx=4 rx=2 active=2 snr_db=8". For each it
prints the bit error rate of QPSK with ML detection, and its standard error.
"""

import itertools
import sys

import numpy as np
from scipy.special import j0

QPSK = np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j]) / np.sqrt(2)
DEFAULTS = {"taps": "1", "tones": "1", "error": "0", "doppler_delay": "0", "exact": "0"}
RANDOM = np.random.default_rng(1)


def gaussian(*shape: int) -> np.ndarray:
    return (RANDOM.normal(size=shape) + 1j * RANDOM.normal(size=shape)) / np.sqrt(2)


def channel(blocks: int, taps: int, tones: int, rx: int, tx: int) -> np.ndarray:
    """[block, tone, rx, tx], for paths of equal power that are one sample apart."""
    return np.fft.fft(gaussian(blocks, taps, rx, tx), tones, axis=1) / np.sqrt(taps)


def alphabet(ports: int) -> np.ndarray:
    """[port, label]: the port's bits, and then the point's."""
    return np.kron(np.eye(ports), QPSK)


def weights(scheme: str, known: np.ndarray, active: int) -> np.ndarray:
    """[block, 1 or tone, tx, port]."""
    tx = known.shape[-1]
    if scheme == "zf":
        w = np.linalg.pinv(known)
        return w / np.sqrt((abs(w) ** 2).sum((-2, -1), keepdims=True) / active)
    subsets = np.array(list(itertools.combinations(range(tx), active)))
    first, second = np.triu_indices(4 * active, 1)
    differences = alphabet(active)[:, first] - alphabet(active)[:, second]
    scores = []
    for subset in subsets:
        columns = known[..., subset]
        if scheme == "norm":
            scores.append((abs(columns) ** 2).sum((1, 2, 3)))
        else:
            received = np.tensordot(columns, differences, 1)
            scores.append((abs(received) ** 2).sum(2).min((1, 2)))
    best = subsets[np.argmax(scores, axis=0)]
    return np.eye(tx)[best].swapaxes(1, 2)[:, None]


def simulate(case: dict[str, str]) -> tuple[float, float]:
    blocks, taps, tones, rx, tx, active = (
        int(case[key]) for key in ("blocks", "taps", "tones", "rx", "tx", "active")
    )
    h = channel(blocks, taps, tones, rx, tx)
    error = np.sqrt(float(case["error"]))
    estimate = h + error * gaussian(*h.shape)
    known = h if int(case["exact"]) else estimate
    if float(case["doppler_delay"]) > 0:
        rho = j0(2 * np.pi * float(case["doppler_delay"]))
        known = rho * h + np.sqrt(1 - rho**2) * channel(blocks, taps, tones, rx, tx)
        known += (1 - int(case["exact"])) * error * gaussian(*h.shape)
    w = weights(case["scheme"], known, active)

    vectors = alphabet(active)
    labels = RANDOM.integers(4 * active, size=(blocks, tones))
    y = h @ w @ vectors.T[labels][..., None]
    y += 10 ** (-float(case["snr_db"]) / 20) * gaussian(*y.shape)
    candidates = np.tensordot(estimate @ w, vectors, 1)
    decided = (abs(y - candidates) ** 2).sum(2).argmin(-1)
    wrong = np.unpackbits((labels ^ decided).astype(np.uint8), axis=1).sum(1)
    rates = wrong / (tones * np.log2(4 * active))
    return rates.mean(), rates.std() / np.sqrt(blocks)


if __name__ == "__main__":
    for text in sys.argv[1:]:
        print(*simulate(DEFAULTS | dict(pair.split("=") for pair in text.split())))
