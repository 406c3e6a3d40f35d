#!/usr/bin/env python3
"""Runs experiments/receivers/*.yaml and prints docs/validation/detection.md's table."""

import json
import math
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TARGET_BER = 1e-3
#: The files' own points end too soon for the compiler to have finished.
TIMED = "stop={blocks: 1000000000, seconds: 0.3}"


def run(experiment, *options):
    with tempfile.TemporaryDirectory() as out:
        command = [ROOT / "smradio", "run", experiment, "--out", out, "--threads", "1"]
        subprocess.run([*command, *options], check=True, stdout=subprocess.DEVNULL)
        return json.loads(Path(out, "results.json").read_text(encoding="utf-8"))


def snr_at_target(points):
    """Linear in the logarithm of the BER."""
    for above, below in zip(points, points[1:]):
        if above["ber"] > TARGET_BER >= below["ber"] > 0:
            share = math.log(above["ber"] / TARGET_BER) / math.log(
                above["ber"] / below["ber"]
            )
            return (
                f"{above['snr_db'] + share * (below['snr_db'] - above['snr_db']):.1f}"
            )
    return f"> {points[-1]['snr_db']:g}" if points[-1]["ber"] > TARGET_BER else "?"


def cost(points):
    """The receiver's time over that of all other stages.

    They are alike in one file, so a drifting machine cancels.
    """
    warm = points[len(points) // 2 :]
    own = sum(point["seconds"] * point["time_shares"]["receiver"] for point in warm)
    return own / (sum(point["seconds"] for point in warm) - own)


def ratio(value):
    return f"{float(f'{value:.2g}'):g}"


def main():
    print(
        "| link | receiver | SNR at BER 1e-3, dB "
        "| relative cost | relative cost of `run` |"
    )
    print("|---|---|---|---|---|")
    for experiment in sorted(ROOT.glob("experiments/receivers/*.yaml")):
        results = run(experiment)
        title = f"[{results['title']}](../../experiments/receivers/{experiment.name})"
        timed = run(experiment, "--set", TIMED)["curves"]
        costs = [cost(curve["points"]) for curve in timed]
        baseline = costs[0]
        for curve, own in zip(results["curves"], costs):
            cells = [
                title,
                f"`{curve['settings']['receiver']['type']}`",
                snr_at_target(curve["points"]),
                ratio(own / baseline),
                ratio((1 + own) / (1 + baseline)),
            ]
            print(f"| {' | '.join(cells)} |", flush=True)
            title = ""


if __name__ == "__main__":
    main()
