# Before you edit it, my-plugin lies on the curve of ofdm. sc-fdma spreads each use over the band, and gains diversity.
title: SM on my-plugin, 2×4 antennas, ETU
snr_db: 0:3:15
stop: {block_errors: 300, max_blocks: 10000}
tx: 2
rx: 4
modulation: qpsk
precoder: sm
channel: etu
receiver: mmse
curves:
  - {label: my-plugin, waveform: my-plugin}
  - {label: OFDM, waveform: {type: ofdm, subcarriers: 72}}
  - {label: SC-FDMA, waveform: {type: sc-fdma, subcarriers: 72}}
