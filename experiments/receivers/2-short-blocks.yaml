# For the table in docs/validation/detection.md. The first receiver is the one that the others are timed against.
title: "The same with 4 subcarriers"
snr_db: 6:1:14
stop: {block_errors: 1000, max_blocks: 200000, ber: 1e-3}
tx: 2
rx: 4
modulation: qpsk
precoder: lpsm
waveform: {type: sc-fdma, subcarriers: 4}
channel: etu
receiver: [mmse, near-ml, ml, ep]
