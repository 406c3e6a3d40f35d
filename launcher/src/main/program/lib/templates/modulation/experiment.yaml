# Before you edit it, my-plugin lies between the two built-in modulations of four bits.
title: my-plugin in white noise
snr_db: 8:2:18
stop: {block_errors: 1000, max_blocks: 200000}
tx: 1
rx: 1
precoder: none
waveform: flat
channel: awgn
receiver: ml
curves:
  - {label: my-plugin, modulation: my-plugin}
  - {label: 16-QAM, modulation: 16qam}
  - {label: 16-PSK, modulation: 16psk}
