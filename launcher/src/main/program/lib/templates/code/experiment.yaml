# Before you edit it, my-plugin gains over no code, and less than the convolutional code of the same rate.
title: my-plugin on QPSK in white noise
ebn0_db: 2:1:7
stop: {block_errors: 300, max_blocks: 5000, ber: 1e-5}
tx: 1
rx: 1
modulation: qpsk
precoder: none
waveform: {type: ofdm, subcarriers: 72}
channel: awgn
receiver: mmse
curves:
  - {label: my-plugin, code: my-plugin}
  - {label: Uncoded, code: none}
  - {label: Convolutional, code: conv}
