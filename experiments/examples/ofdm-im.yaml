# OFDM with index modulation beside plain OFDM, all at one bit in each use. Interleaving puts the subcarriers of a group
# far apart, where they fade almost independently, so the index bits get a diversity order of two.
title: OFDM-IM, 2 of 4 subcarriers active, BPSK on ETU
snr_db: 10:5:40
stop: {block_errors: 1000, max_blocks: 100000}
modulation: bpsk
waveform: {type: ofdm, subcarriers: 128}
channel: etu
receiver: ml
theory: [union]
curves:
  - {label: OFDM, precoder: none, theory: [exact]}
  - {label: OFDM-IM, precoder: {type: ofdm-im, group: 4, active: 2}}
  - {label: "OFDM-IM, interleaved", precoder: {type: ofdm-im, group: 4, active: 2, interleave: true}}
