# For the table in docs/validation/detection.md. The first receiver is the one that the others are timed against.
title: "PRPP 1×8, 8-QAM, size 70"
snr_db: 4:2:24
stop: {block_errors: 500, max_blocks: 2000, ber: 1e-3}
tx: 1
rx: 8
modulation: 8qam
precoder: {type: prpp, size: 70}
waveform: flat
channel: {type: rayleigh, coherence: use}
receiver: [mmse, las, ep]
