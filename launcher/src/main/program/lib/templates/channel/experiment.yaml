# Before you edit it, my-plugin has more diversity than one path, and less than the nine of ETU.
title: LPSM on my-plugin, 2×2 antennas
snr_db: 0:4:20
stop: {block_errors: 300, max_blocks: 10000}
tx: 2
rx: 2
modulation: qpsk
precoder: lpsm
waveform: {type: sc-fdma, subcarriers: 72}
receiver: mmse
curves:
  - {label: my-plugin, channel: my-plugin}
  - {label: One path, channel: rayleigh}
  - {label: ETU, channel: etu}
