# Before you edit it, my-plugin lies between ls, which does not average, and smoothed.
title: LPSM with my-plugin, 2×4 antennas, EVA
snr_db: 0:3:12
stop: {block_errors: 300, max_blocks: 5000}
tx: 2
rx: 4
modulation: qpsk
precoder: lpsm
waveform: {type: sc-fdma, subcarriers: 72}
channel: eva
receiver: mmse
curves:
  - {label: my-plugin, estimator: my-plugin}
  - {label: Least squares, estimator: ls}
  - {label: Smoothed, estimator: smoothed}
  - {label: Known channel, estimator: perfect}
