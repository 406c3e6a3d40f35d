#!/usr/bin/env python3
"""A GNU Radio flowgraph as the air between smradio's antennas.

Each path from a transmit to a receive antenna is one of GNU Radio's channel models,
with echoes of its own. The ports count up from --port: first one for each transmit
antenna, then one for each receive antenna. Ctrl-C ends it.
"""

import argparse
import itertools
import signal

import numpy
from gnuradio import blocks, channels, gr, zeromq

POLL_MS = 100


def echoes(random):
    """Three taps of falling power, whose sum stays clear of full scale."""
    phases = numpy.exp(2j * numpy.pi * random.random(3))
    return list(phases * [0.6, 0.2, 0.1])


def build(options):
    graph = gr.top_block()
    random = numpy.random.default_rng(options.seed)
    addresses = (f"tcp://127.0.0.1:{port}" for port in itertools.count(options.port))
    sources = [
        zeromq.pull_source(gr.sizeof_gr_complex, 1, address, POLL_MS, False, 16)
        for address in itertools.islice(addresses, options.tx)
    ]
    for address in itertools.islice(addresses, options.rx):
        antenna = blocks.add_cc()
        for index, source in enumerate(sources):
            path = channels.channel_model(
                noise_voltage=options.noise / options.tx**0.5,
                frequency_offset=options.offset,
                taps=echoes(random),
                noise_seed=int(random.integers(1, 1 << 30)),
            )
            graph.connect(source, path, (antenna, index))
        sink = zeromq.push_sink(gr.sizeof_gr_complex, 1, address, POLL_MS, False, 16)
        graph.connect(antenna, sink)
    return graph


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tx", type=int, default=2, help="transmit antennas")
    parser.add_argument("--rx", type=int, default=2, help="receive antennas")
    parser.add_argument("--port", type=int, default=5555, help="the first port")
    parser.add_argument("--noise", type=float, default=0.001, help="RMS voltage")
    parser.add_argument("--offset", type=float, default=2e-5, help="cycles per sample")
    parser.add_argument("--seed", type=int, default=1)
    for stop in signal.SIGINT, signal.SIGTERM:
        signal.signal(stop, signal.SIG_DFL)
    graph = build(parser.parse_args())
    graph.start()
    print("The channel is running.", flush=True)
    graph.wait()


if __name__ == "__main__":
    main()
