# For the table in docs/validation/detection.md. The first receiver is the one that the others are timed against.
title: "SM 4×4, 16-QAM, ZP-SC of 8, 4 taps"
snr_db: 10:1:22
stop: {block_errors: 2000, max_blocks: 40000, ber: 1e-3}
tx: 4
rx: 4
modulation: 16qam
precoder: sm
waveform: {type: zp-sc, symbols: 8, guard: 3}
channel: {type: rayleigh, taps: 4}
receiver: [mmse, zf, pic, pic-sic, ep]
