# For the table in docs/validation/detection.md. The first receiver is the one that the others are timed against.
title: "GLPSM 8×12, two streams, QPSK, SC-FDMA of 60, ETU"
snr_db: 2:1:10
stop: {block_errors: 2000, max_blocks: 10000, ber: 1e-3}
tx: 8
rx: 12
modulation: qpsk
precoder: {type: glpsm, streams: 2}
waveform: {type: sc-fdma, subcarriers: 60}
channel: etu
receiver: [mmse, mmse-osic, ep]
