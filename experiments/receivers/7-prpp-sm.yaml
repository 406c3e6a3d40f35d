# For the table in docs/validation/detection.md. The first receiver is the one that the others are timed against.
title: "PRPP-SM 4×8, BPSK, size 70"
snr_db: -1:1:10
stop: {block_errors: 500, max_blocks: 2000, ber: 1e-3}
tx: 4
rx: 8
modulation: bpsk
precoder: {type: prpp-sm, size: 70}
waveform: flat
channel: {type: rayleigh, coherence: use}
receiver: [lsd, ep]
