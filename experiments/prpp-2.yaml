# PRPP turns a fading link with one antenna into something close to AWGN, as the precoder grows.
# The links without precoding, on fading and on AWGN, are the two ends of the scale.
title: "PRPP-SM Fig. 2: PRPP with LAS, 1×1, BPSK"
snr_db: 0:2:16
stop: {block_errors: 400, max_blocks: 20000, ber: 3e-4}
modulation: bpsk
waveform: flat
channel: {type: rayleigh, coherence: use}
receiver: las
curves:
  - {label: No precoding, receiver: ml, snr_db: 0:2:26, stop: {block_errors: 4000, max_blocks: 4000000}}
  - {label: PRPP p=50, precoder: {type: prpp, size: 50}}
  - {label: PRPP p=400, precoder: {type: prpp, size: 400}, stop: {block_errors: 200, max_blocks: 960, ber: 5e-4}}
  - {label: AWGN, channel: awgn, receiver: ml, snr_db: 0:1:8, stop: {block_errors: 4000, max_blocks: 4000000}}
