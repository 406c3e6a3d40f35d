# Before you edit it, my-plugin carries 1.5 bits in a use, half as many as sm. Its diversity makes it better at a high Eb/N0.
title: my-plugin on OFDM, 2×2 antennas
ebn0_db: 0:3:15
stop: {block_errors: 500, max_blocks: 20000}
tx: 2
rx: 2
modulation: qpsk
waveform: {type: ofdm, subcarriers: 48}
channel: etu
receiver: ml
theory: union
curves:
  - {label: my-plugin, precoder: my-plugin}
  - {label: SM, precoder: sm}
