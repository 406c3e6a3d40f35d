# LPSM against SM, and against Alamouti's code across subcarriers, at 3 bits per subcarrier.
# The paper names no receiver for the code. It gets mmse.
title: "LPSM Fig. 8: LPSM, SM and SFBC, 2×4, 36 subcarriers, ETU-70"
snr_db: 0:2:14
stop: {block_errors: 6000, max_blocks: 200000, ber: 3e-4}
tx: 2
rx: 4
modulation: qpsk
waveform: {type: sc-fdma, subcarriers: 36, fft: 512}
channel: {type: etu, doppler_hz: 70}
curves:
  - {label: LPSM, precoder: lpsm, receiver: [zf, mmse, immse]}
  - {label: "LPSM, near-ml", precoder: lpsm, receiver: near-ml, stop.block_errors: 1500, stop.max_blocks: 50000}
  - {label: SM, precoder: sm, receiver: [zf, mmse]}
  - {label: SFBC, precoder: sfbc, modulation: 8psk, receiver: mmse}
