# LPSM against SM on 540 snapshots of one measured Wi-Fi channel (Intel 5300, 3×2 antennas), from citysu/csiread by
# Hecheng Su. The data is not part of smradio. Save it beside this file in the format of docs/reference/channels.md, or
# run your own measurement:
#   ./smradio run experiments/examples/measured-wifi.yaml --set channel.file=/path/to/h.npy --set channel.spacing_hz=312500
# A .npz or MATLAB file serves too: --set channel.file=lab.mat --set channel.variable=H
title: LPSM against SM on a measured Wi-Fi channel, 2×3 antennas
snr_db: 0:4:32
stop: {block_errors: 1000, max_blocks: 54000, ber: 1e-5}
tx: 2
rx: 3
modulation: qpsk
waveform: {type: sc-fdma, subcarriers: 300}
channel: {type: measured, file: intel5300-3x2.npy, spacing_hz: 625 kHz}
receiver: [mmse, immse]
curves:
  - {label: LPSM, precoder: lpsm}
  - {label: SM, precoder: sm}
