# Four bits in each use from four antennas, on the 3GPP Extended Typical Urban channel.
title: LPSM and GLPSM on ETU, 4×8 antennas, 4 bits per use
snr_db: 0:2:12
stop: {block_errors: 300, max_blocks: 200000, ber: 1e-5}
tx: 4
rx: 8
waveform: {type: sc-fdma, subcarriers: 36}
channel: etu
curves:
  - {label: LPSM, modulation: qpsk, precoder: lpsm, receiver: [zf, mmse, immse]}
  - {label: GLPSM with 2 streams, modulation: pi2bpsk, precoder: {type: glpsm, streams: 2}, receiver: [mmse, mmse-osic]}
