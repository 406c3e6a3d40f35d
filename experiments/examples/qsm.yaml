# Quadrature SM has twice the spatial bits of SM, so at the same rate it needs a smaller modulation.
title: QSM and SM, 6 bits per use, 4×4 antennas
snr_db: 6:3:21
stop: {block_errors: 1000, max_blocks: 2000000}
tx: 4
rx: 4
waveform: flat
channel: rayleigh
receiver: ml
theory: [union]
curves:
  - {label: "QSM, QPSK", precoder: qsm, modulation: qpsk}
  - {label: "SM, 16-QAM", precoder: sm, modulation: 16qam}
