# What a code gains, and what it costs to learn the channel from training.
title: LPSM on EVA, 2×4 antennas, with and without a code
ebn0_db: -6:1:6
stop: {block_errors: 300, max_blocks: 50000, ber: 1e-4}
tx: 2
rx: 4
modulation: qpsk
precoder: lpsm
waveform: {type: sc-fdma, subcarriers: 300}
channel: {type: eva, coherence: frame}
receiver: mmse
sweep: {estimator: [perfect, smoothed, ls]}
curves:
  - {label: Uncoded}
  - {label: Rate 1/2, code: conv}
