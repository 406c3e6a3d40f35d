# For the table in docs/validation/detection.md. The first receiver is the one that the others are timed against.
title: "GLPSM 4×4, two streams, QPSK, OFDM of 36, ETU"
snr_db: 10:2:34
stop: {block_errors: 2000, max_blocks: 30000, ber: 1e-3}
tx: 4
rx: 4
modulation: qpsk
precoder: {type: glpsm, streams: 2}
waveform: {type: ofdm, subcarriers: 36}
channel: etu
receiver: [mmse, mmse-osic, ml, k-best, ep]
