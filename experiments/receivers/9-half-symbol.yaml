# For the table in docs/validation/detection.md. The first receiver is the one that the others are timed against.
title: "Half-symbol SM 2×2, QPSK, 128 subcarriers, 4 taps"
snr_db: 14:3:44
stop: {block_errors: 2000, max_blocks: 10000, ber: 1e-3}
tx: 2
rx: 2
modulation: qpsk
precoder: sm
waveform: {type: half-symbol, subcarriers: 128, cp: 32}
channel: {type: rayleigh, taps: 4}
receiver: [threshold, pair-ml]
