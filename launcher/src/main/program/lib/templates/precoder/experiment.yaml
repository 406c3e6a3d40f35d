# Before you edit it, my-plugin is a little worse than sm, since its vectors lie closer together.
title: my-plugin in Rayleigh fading, 4×4 antennas
snr_db: 0:3:15
stop: {block_errors: 1000, max_blocks: 200000}
tx: 4
rx: 4
modulation: qpsk
waveform: flat
channel: rayleigh
receiver: ml
curves:
  - {label: my-plugin, precoder: my-plugin}
  - {label: SM, precoder: sm}
  - {label: LPSM, precoder: lpsm}
