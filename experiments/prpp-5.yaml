# PRPP-SM against plain SM at 3 bits per use, both with ML.
# The paper gives no seed, and at small sizes it matters, so each size runs with the seeds 1 to 4.
# The last curve is footnote 1's variant, which leaves the spatial bits unprecoded.
title: "PRPP-SM Fig. 5: PRPP-SM and SM with ML, 4×1, BPSK"
snr_db: 0:2:30
stop: {block_errors: 1500, max_blocks: 200000, ber: 1e-3}
tx: 4
rx: 1
modulation: bpsk
waveform: flat
channel: {type: rayleigh, coherence: use}
receiver: ml
sweep: {precoder.seed: [1, 2, 3, 4]}
curves:
  - {label: SM, precoder: sm, stop: {block_errors: 10000, max_blocks: 2000000}}
  - {label: PRPP-SM p=2, precoder: {type: prpp-sm, size: 2}}
  - {label: PRPP-SM p=4, precoder: {type: prpp-sm, size: 4}, stop.max_blocks: 60000}
  - {label: PRPP-SM p=5, precoder: {type: prpp-sm, size: 5}, stop: {block_errors: 1000, max_blocks: 30000, ber: 2e-3}}
  - label: Points only p=5
    precoder: {type: prpp-sm, size: 5, precode: points}
    sweep: none
    stop: {block_errors: 1000, max_blocks: 30000}
