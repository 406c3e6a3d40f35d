# For the table in docs/validation/detection.md. The first receiver is the one that the others are timed against.
title: "LPSM 2×4, QPSK, SC-FDMA of 36, ETU"
snr_db: 4:1:12
stop: {block_errors: 4000, max_blocks: 100000, ber: 1e-3}
tx: 2
rx: 4
modulation: qpsk
precoder: lpsm
waveform: {type: sc-fdma, subcarriers: 36}
channel: etu
receiver: [mmse, zf, immse, ep]
