# All of LPSM's receivers on a block short enough for ML, against Alamouti's code at the same 3 bits per subcarrier.
# The paper names no receiver for the code. It gets mmse, as in Figs. 8 and 9.
title: "LPSM Fig. 7: receivers and STBC, 2×4, 4 subcarriers, EVA-5"
snr_db: 0:2:16
stop: {block_errors: 4000, max_blocks: 1000000, ber: 2e-4}
tx: 2
rx: 4
modulation: qpsk
waveform: {type: sc-fdma, subcarriers: 4, fft: 512}
channel: {type: eva, doppler_hz: 5}
curves:
  - {label: LPSM, precoder: lpsm, receiver: [zf, mmse, immse, near-ml, ml]}
  - {label: STBC, precoder: stbc, modulation: 8psk, receiver: mmse}
