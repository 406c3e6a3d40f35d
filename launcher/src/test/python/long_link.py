"""Carries a slow pipe over a link for half an hour, with a swap every three seconds.

usage: long_link.py SMRADIO EXPERIMENT [MINUTES]

The link runs in a German locale. It fails if a byte differs, a swap is not decoded, or
memory or threads grow. Needs Linux, and the JDK's jcmd on the path.
"""

import filecmp
import itertools
import json
import os
import pathlib
import random
import re
import subprocess
import sys
import tempfile
import time
import urllib.request

CHANGES = [
    {"receiver": "zf"},
    {"modulation": "bpsk"},
    {"receiver": ["mmse", "zf"]},
    {"code": "{type: conv, rate: 2/3}"},
    {"snr_db": 55.5},
    {"receiver": "ep"},
    {"estimator": "ls"},
    {"precoder": "sm"},
    {"precoder": "lpsm", "estimator": "smoothed", "code": "{type: conv, rate: 1/2}"},
    {"receiver": "mmse", "modulation": "qpsk", "snr_db": 50},
]
BYTES_PER_SWAP = 60_000
SECONDS_PER_SWAP = 3
ROUNDS_PER_SAMPLE = 4
OPENER = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def swap(tokens: pathlib.Path, change: dict) -> None:
    link = json.loads(next(tokens.glob("*.json")).read_bytes())
    request = urllib.request.Request(
        link["url"] + "api/set",
        json.dumps(change).encode(),
        {"Authorization": "Bearer " + link["token"]},
    )
    with OPENER.open(request, timeout=120) as answer:
        assert json.load(answer)["changes"], change


def footprint(pid: int) -> dict[str, float]:
    """The heap is what a full collection leaves."""
    command = ["jcmd", "-J-XX:TieredStopAtLevel=1", str(pid), "GC.class_histogram"]
    heap = re.search(r"Total +\d+ +(\d+)", subprocess.check_output(command, text=True))
    status = pathlib.Path(f"/proc/{pid}/status").read_text()
    return {
        "heap MB": round(int(heap[1]) / 2**20, 1),
        "resident MB": int(re.search(r"VmRSS:\s+(\d+)", status)[1]) // 1024,
        "threads": int(re.search(r"Threads:\s+(\d+)", status)[1]),
        "open files": len(os.listdir(f"/proc/{pid}/fd")),
    }


def feed(link: subprocess.Popen, work: pathlib.Path, minutes: float) -> list[dict]:
    """Returns the footprints, each taken with the first settings in force."""
    source, samples, start = random.Random(1), [], time.monotonic()
    with link.stdin, open(work / "sent", "wb") as sent:
        for count, change in enumerate(itertools.cycle(CHANGES), 1):
            for piece in range(10):
                if piece == 5:
                    swap(work / "tokens", change)
                chunk = source.randbytes(BYTES_PER_SWAP // 10)
                sent.write(chunk)
                link.stdin.write(chunk)
                link.stdin.flush()
                time.sleep(SECONDS_PER_SWAP / 10)
            if count % len(CHANGES) == 0:
                minute = (time.monotonic() - start) / 60
                if count // len(CHANGES) % ROUNDS_PER_SAMPLE == 0 or minute >= minutes:
                    samples.append(footprint(link.pid))
                    print(f"{minute:.1f} min, {count} swaps:", samples[-1], flush=True)
                if minute >= minutes:
                    return samples


def main(smradio: str, experiment: str, minutes: str = "30") -> None:
    with tempfile.TemporaryDirectory() as folder:
        work = pathlib.Path(folder)
        environment = os.environ | {
            "SMRADIO_CONTROL_DIR": str(work / "tokens"),
            "SMRADIO_JAVA_OPTS": "-Xmx256m -Duser.language=de -Duser.country=DE",
        }
        command = [smradio, "link", experiment, "--port=0", "--set=snr_db=50"]
        command += ["--send=-", f"--receive={work}/got", f"--out={work}"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, env=environment) as link:
            while link.poll() is None and not any(work.glob("tokens/*.json")):
                time.sleep(0.1)
            samples = feed(link, work, float(minutes))
        assert link.returncode == 0
        assert filecmp.cmp(work / "sent", work / "got", shallow=False)
        report = json.loads((work / "link.json").read_bytes())
    assert report["frames_ok"] == report["frames_sent"]
    assert all(each["frame"] is not None for each in report["swaps"])
    # The pool of frames grows while a shadow lags, by 2 MB each and up to 32 of them.
    early, late = samples[len(samples) // 3], samples[-1]
    room = {"heap MB": 64, "resident MB": 128, "threads": 8, "open files": 4}
    assert all(late[name] <= early[name] + room[name] for name in room), (early, late)


if __name__ == "__main__":
    main(*sys.argv[1:])
