#!/usr/bin/env python3
"""Runs experiments/receivers/*.yaml and prints docs/reference/receivers.md's table."""

import json
import math
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TARGET_BER = 1e-3
CELLS = "`sc-fdma`, `cp-sc`, `ofdm`, `flat`"
LINEAR = f"{CELLS}, `zp-sc`, block codes, `prpp`"

# For each receiver: the links that it takes, and whether it gives LLRs.
RECEIVERS = {
    "mmse": (f"{LINEAR}; a floor with rx < tx", True),
    "zf": ("those of `mmse`, with rx ≥ tx", True),
    "immse": ("`sc-fdma`, `cp-sc`", False),
    "near-ml": ("those of `immse`; small blocks", False),
    "ml": ("those of `mmse`, and `prpp-sm`; up to 2²⁴ candidates or branches", True),
    "k-best": ("`ofdm`, `flat`; also rx < tx", True),
    "mmse-osic": (CELLS, True),
    "pic": ("`zp-sc`", True),
    "pic-sic": ("`zp-sc`", True),
    "lsd": ("`prpp-sm`, `prpp`", False),
    "las": ("`prpp` with one antenna", False),
    "threshold": ("`half-symbol` with `sm`", False),
    "pair-ml": ("`half-symbol`", True),
    "ep": ("those of `mmse` but `stbc` on `zp-sc`, and `prpp-sm`; also rx < tx", True),
}


def run(experiment):
    with tempfile.TemporaryDirectory() as out:
        command = [ROOT / "smradio", "run", experiment, "--out", out, "--threads", "1"]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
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
        "| measured on | receiver | takes | LLRs | SNR at BER 1e-3, dB "
        "| its time | time of `run` |"
    )
    print("|---|---|---|---|---|---|---|")
    described = set()
    for experiment in sorted(ROOT.glob("experiments/receivers/*.yaml")):
        results = run(experiment)
        title = f"[{results['title']}](../experiments/receivers/{experiment.name})"
        plainest = cost(results["curves"][0]["points"])
        for curve in results["curves"]:
            name = curve["settings"]["receiver"]["type"]
            takes, soft = RECEIVERS[name]
            own = cost(curve["points"])
            cells = [
                title,
                f"`{name}`",
                "" if name in described else takes,
                "yes" if soft else "no",
            ]
            cells += [
                snr_at_target(curve["points"]),
                ratio(own / plainest),
                ratio((1 + own) / (1 + plainest)),
            ]
            print(f"| {' | '.join(cells)} |", flush=True)
            described.add(name)
            title = ""


if __name__ == "__main__":
    main()
