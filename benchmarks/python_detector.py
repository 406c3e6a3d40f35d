"""Measures a NumPy MMSE detector in the simulation loop, and alone on the same arrays.

Run it as `benchmarks/run python [LINK…]`. Everything runs on one core. The two take
turns, since the machine's speed drifts, and the round with the median ratio counts.
"""

import os
import sys
import time
from pathlib import Path

import smradio

sys.path.insert(0, str(Path(__file__).parents[1] / "examples/python"))
from numpy_detector import numpy_mmse  # noqa: E402

TARGET = 0.8
WARM_UP_SECONDS = 4
SECONDS = 1
ROUNDS = 5
KEPT_CALLS = 16
FLAT = {"waveform": "flat", "channel": "rayleigh"}
OFDM = {"waveform": {"type": "ofdm", "subcarriers": 300}, "channel": "eva"}
LINKS = {
    "flat-2x2": {"tx": 2, "rx": 2, "modulation": "qpsk", **FLAT},
    "flat-4x4": {"tx": 4, "rx": 4, "modulation": "16qam", **FLAT},
    "ofdm-4x4": {"tx": 4, "rx": 4, "modulation": "16qam", **OFDM},
    "ofdm-4x4-ldpc": {"tx": 4, "rx": 4, "modulation": "16qam", "code": "ldpc", **OFDM},
}


def in_loop(link, seconds):
    """Counted uses per second of a whole point, and the arrays of its first calls."""
    first = []

    @smradio.detector
    def mmse(batch):
        if len(first) < KEPT_CALLS:
            first.append(batch)
        return numpy_mmse(batch)

    stop = {"seconds": seconds, "blocks": 10**12}
    keys = {"precoder": "vblast", "snr_db": 25, "stop": stop, **link}
    row = smradio.run(receiver=mmse, threads=1, progress=False, **keys).table.iloc[0]
    return row.symbols / row.seconds, first


def alone(batches, seconds):
    start, uses = time.perf_counter(), 0
    while time.perf_counter() - start < seconds:
        for batch in batches:
            numpy_mmse(batch)
            uses += batch.y[..., 0].size
    return uses / (time.perf_counter() - start)


def main(names):
    print("| link | uses in a call | alone, uses/s | in the loop, uses/s | ratio |")
    print("|---|---|---|---|---|")
    worst = 1
    smradio.plugins()
    # Threads that start from here on share one core, but those of the compiler do not.
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    for name in names:
        _, batches = in_loop(LINKS[name], WARM_UP_SECONDS)
        pairs = [
            (alone(batches, SECONDS), in_loop(LINKS[name], SECONDS)[0])
            for _ in range(ROUNDS)
        ]
        own, loop = sorted(pairs, key=lambda pair: pair[1] / pair[0])[ROUNDS // 2]
        uses = batches[0].y[..., 0].size
        print(f"| {name} | {uses} | {own:,.0f} | {loop:,.0f} | {loop / own:.0%} |")
        worst = min(worst, loop / own)
    return 0 if worst >= TARGET else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or LINKS))
