"""One frame of experiments/link/lpsm.yaml from docs/reference/air-format.md alone.

Usage: air_format.py PAYLOAD SEQUENCE SCHEME OUT
OUT is cf32_le, a channel for each antenna.
"""

import sys
import zlib
from itertools import islice
from pathlib import Path

import numpy as np

TX, TONES, BODY, PREFIX, MARGIN = 2, 300, 512, 40, 8
PREAMBLE_SLOTS, WORD_SLOTS, PILOT_SPACING, MOST_SYMBOLS = 2, 3, 8, 96
PILOT_TONES, PILOT_BODY = 75, 128
K, N, BITS_PER_SYMBOL = 894, 1800, 900
ANTENNAS = np.arange(TX)


def generator(state):
    while True:
        state = (state * 6364136223846793005 + 1442695040888963407) % 2**64
        yield state


def take(states, count, shift):
    return np.array([state >> shift for state in islice(states, count)], np.uint8)


def shuffle(size):
    places = list(range(size))
    for i, state in zip(range(size - 1, 0, -1), generator(size)):
        j = (state >> 32) * (i + 1) >> 32
        places[i], places[j] = places[j], places[i]
    return np.array(places)


def with_crc(data):
    return np.frombuffer(data + zlib.crc32(data).to_bytes(4, "big"), np.uint8)


def convolve(bits):
    taps = [[int(bit) for bit in f"{octal:07b}"] for octal in (0o133, 0o171)]
    return np.stack([np.convolve(bits, each) % 2 for each in taps], 1).ravel()


def body(tones, size):
    """From the lowest tone."""
    bins = np.zeros(size, complex)
    bins[np.arange(len(tones)) - len(tones) // 2] = tones
    return np.fft.ifft(bins, norm="ortho")


def chip_block(bits, size):
    chips = (1 - 2.0 * bits) * 1j ** np.arange(len(bits))
    return body(np.fft.fftshift(np.fft.fft(chips, norm="ortho")), size)


def prefixed(samples):
    return np.concatenate([samples[-PREFIX:], samples])


def slot(samples, port):
    turns = ANTENNAS * (ANTENNAS + TX % 2 - 2 * (port % TX)) / TX
    return np.outer(prefixed(samples), np.exp(1j * np.pi * turns) / TX**0.5)


def chirps(tones, size):
    """A slot on each port."""
    k = np.arange(tones) - tones // 2
    chirp = body(np.exp(-1j * np.pi * k**2 / tones), size)
    return np.concatenate([slot(chirp, port) for port in range(TX)])


def opening(header):
    yield np.zeros((MARGIN, TX))
    block = chip_block(take(generator(1), TONES // 4, 63), BODY // 4)
    for i in range(PREAMBLE_SLOTS):
        signs = [1, -1, 1, 1] if bin(i).count("1") % 2 else [1, 1, 1, -1]
        yield slot(np.kron(signs, block), i)
    yield np.zeros((BODY + 2 * (PREFIX + MARGIN), TX))
    yield chirps(TONES, BODY)
    chips = np.zeros(WORD_SLOTS * TONES)
    coded = convolve(np.unpackbits(with_crc(header)))
    chips[shuffle(len(chips))] = np.resize(coded, len(chips))
    for i, bits in enumerate(chips.reshape(WORD_SLOTS, TONES)):
        yield slot(chip_block(bits, BODY), -1 - i)


def payload_bits(payload, sequence):
    words = -(-(len(payload) + 4) * 8 // K)
    data = np.zeros(-(-words * K // 8), np.uint8)
    data[: len(payload) + 4] = with_crc(payload)
    states = generator(sequence)
    bits = np.unpackbits(data ^ take(states, len(data), 56))[: words * K]
    coded = np.concatenate([convolve(word) for word in bits.reshape(words, K)])
    coded = np.concatenate([coded, take(states, -len(coded) % BITS_PER_SYMBOL, 63)])
    places = shuffle(MOST_SYMBOLS * BITS_PER_SYMBOL)
    sent = np.zeros(len(coded))
    sent[places[places < len(coded)]] = coded
    return sent.reshape(-1, TONES, 3)


def symbol(bits):
    """LPSM with QPSK on SC-FDMA."""
    points = (1 - 2 * bits[:, 1] + 1j * (1 - 2 * bits[:, 2])) / 2**0.5
    phases = np.outer(bits[:, 0], 2 * np.pi * ANTENNAS / TX + np.pi / 4)
    vectors = points[:, None] * np.exp(1j * phases) / TX**0.5
    spread = np.fft.fft(vectors, axis=0, norm="ortho")
    return prefixed(np.stack([body(tones, BODY) for tones in spread.T], 1))


def main():
    payload = Path(sys.argv[1]).read_bytes()
    sequence, scheme = int(sys.argv[2]), int(sys.argv[3])
    symbols = payload_bits(payload, sequence)
    fields = (0x26, 1), (scheme, 3), (sequence, 4), (len(payload), 3), (len(symbols), 3)
    parts = list(opening(b"".join(value.to_bytes(n, "big") for value, n in fields)))
    pilot = chirps(PILOT_TONES, PILOT_BODY)
    parts.append(pilot)
    for first in range(0, len(symbols), PILOT_SPACING):
        parts += [*map(symbol, symbols[first : first + PILOT_SPACING]), pilot]
    frame = np.concatenate([*parts, np.zeros((MARGIN, TX))])
    amplitude = (10 ** (-14 / 10) * BODY / TONES) ** 0.5
    (amplitude * frame).astype("<c8").tofile(sys.argv[4])


if __name__ == "__main__":
    main()
