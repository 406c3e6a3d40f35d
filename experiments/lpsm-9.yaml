# LPSM against the quasi-orthogonal code across subcarriers, at 4 bits per subcarrier.
# The paper names no receiver for the code. It gets mmse.
title: "LPSM Fig. 9: LPSM and QO-SFBC, 4×8, 96 subcarriers, EPA-5"
snr_db: 0:2:14
stop: {block_errors: 2000, max_blocks: 40000, ber: 3e-4}
tx: 4
rx: 8
modulation: qpsk
waveform: {type: sc-fdma, subcarriers: 96, fft: 512}
channel: {type: epa, doppler_hz: 5}
curves:
  - {label: LPSM, precoder: lpsm, receiver: [zf, mmse, immse]}
  - {label: QO-SFBC, precoder: qo-sfbc, modulation: 16qam, receiver: mmse}
