# For the table in docs/validation/detection.md. The first receiver is the one that the others are timed against.
title: "SM 4×2, QPSK, SC-FDMA of 36, ETU"
snr_db: 10:2:30
stop: {block_errors: 2000, max_blocks: 30000, ber: 1e-3}
tx: 4
rx: 2
modulation: qpsk
precoder: sm
waveform: {type: sc-fdma, subcarriers: 36}
channel: etu
receiver: [mmse, ep]
