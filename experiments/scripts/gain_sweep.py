#!/usr/bin/env python3
"""Sweeps the transmit gain of a running `smradio link`, and writes the error rates.

    python3 gain_sweep.py sweep.csv 0 3 6 9
    smradio plot sweep.csv --x tx_gain_db --y ber --out sweep.svg

On a radio it sets radio.tx_gain_db. On loopback it sets the gain of each simulated
transmit chain. The gain is put back at the end, also after Ctrl-C.
"""

import argparse
import csv
import json
import os
import pathlib
import sys
import time
import urllib.error
import urllib.request

POLL_SECONDS = 0.05
COUNTS = ["bits", "bit_errors", "frames_ok", "frames_bad", "frames_lost"]


class Link:
    """The control port of the link that started last, or of the one on a port."""

    def __init__(self, port: int | None):
        home = pathlib.Path.home() / ".smradio/control"
        folder = pathlib.Path(os.environ.get("SMRADIO_CONTROL_DIR") or home)
        files = list(folder.glob(f"{port or '*'}-*.json"))
        if port and os.environ.get("SMRADIO_TOKEN"):
            self.token = os.environ["SMRADIO_TOKEN"]
        elif files:
            found = json.loads(max(files, key=os.path.getmtime).read_bytes())
            port, self.token = found["port"], found["token"]
        else:
            sys.exit(f"No link has its token in {folder}. Start smradio link first.")
        self.url = f"http://127.0.0.1:{port}/api/"
        # The token must not go to a proxy.
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def call(self, route: str, body: dict | None = None) -> dict:
        data = None if body is None else json.dumps(body).encode()
        headers = {"Authorization": "Bearer " + self.token}
        request = urllib.request.Request(self.url + route, data, headers)
        try:
            with self.opener.open(request) as answer:
                return json.load(answer)
        except urllib.error.HTTPError as refusal:
            sys.exit("{error} {fix}".format(**json.load(refusal)))
        except OSError as failure:
            sys.exit(f"The link at {self.url} does not answer: {failure}")


def plan(link: Link, gains: list[float]) -> tuple[list[dict], dict]:
    """The change for each gain, and the one that puts the present gain back."""
    keys, status = link.call("controls")["keys"], link.call("status")
    if "radio.tx_gain_db" in keys:
        radio = next(each for each in status["radios"] if each["tx_channels"])
        key, values = "radio.tx_gain_db", gains
        present = radio["settings"].get("tx_gain_db", radio["actual"].get("tx_gain_db"))
    elif "front_end" in keys:
        antennas = status["settings"]["tx"]
        key, values = "front_end.tx_gains_db", [[gain] * antennas for gain in gains]
        present = status["settings"]["front_end"].get("tx_gains_db", [0] * antennas)
    else:
        sys.exit("This link has no transmit gain. Use link, on a radio or loopback.")
    return [{key: value} for value in values], {key: present}


def measure(link: Link, frames: int, seconds: float) -> dict:
    """Counts from now on. The answer to `set` has waited for the change's frames."""
    before = link.call("status")
    deadline = time.monotonic() + seconds
    while True:
        time.sleep(POLL_SECONDS)
        now = link.call("status")
        row = {name: now[name] - before[name] for name in COUNTS}
        seen = row["frames_ok"] + row["frames_bad"] + row["frames_lost"]
        if seen >= frames or time.monotonic() > deadline:
            break
    row["ber"] = row["bit_errors"] / row["bits"] if row["bits"] else None
    row["fer"] = 1 - row["frames_ok"] / seen if seen else None
    return row


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("csv", type=pathlib.Path, help="the table to write")
    parser.add_argument("gains", type=float, nargs="+", help="in dB")
    parser.add_argument("--frames", type=int, default=200, help="for each gain (200)")
    parser.add_argument("--seconds", type=float, default=30, help="at most, each (30)")
    parser.add_argument("--port", type=int, help="of the link, if several run")
    args = parser.parse_args()

    link = Link(args.port)
    changes, back = plan(link, args.gains)
    for change in changes:
        verdict = link.call("check", change)
        if not verdict["ok"]:
            sys.exit("{error} {fix}".format(**verdict))
    with args.csv.open("w", newline="") as file:
        table = csv.DictWriter(file, ["tx_gain_db", "ber", "fer", *COUNTS])
        table.writeheader()
        try:
            for gain, change in zip(args.gains, changes):
                link.call("set", change)
                row = measure(link, args.frames, args.seconds)
                table.writerow({"tx_gain_db": gain, **row})
                file.flush()
                print(f"{gain:g} dB: {row['bit_errors']} of {row['bits']} bits wrong")
        finally:
            link.call("set", back)


if __name__ == "__main__":
    try:
        main()
    except OSError as failure:
        sys.exit(f"{failure.filename}: {failure.strerror}.")
    except KeyboardInterrupt:
        sys.exit("Stopped. The rows so far are kept.")
