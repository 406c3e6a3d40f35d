# The three models of Table 2, at 6 bits per subcarrier. The paper gives no number of subcarriers here, so they stay 60.
title: "GLPSM Fig. 7: 6 bits per subcarrier, 8×12, EPA-5"
snr_db: -2:2:12
stop: {block_errors: 3000, max_blocks: 20000, ber: 5e-4}
tx: 8
rx: 12
waveform: {type: sc-fdma, subcarriers: 60, fft: 512}
channel: {type: epa, doppler_hz: 5}
receiver: mmse
curves:
  - {label: "(1) SS, 8-PSK", modulation: 8psk, precoder: glpsm}
  - {label: "(2) GSS, QPSK", modulation: qpsk, precoder: {type: glpsm, spatial_bits: 4}}
  - {label: "(3) MS, 2 streams", modulation: pi2bpsk, precoder: {type: glpsm, streams: 2}, receiver: [mmse, mmse-osic]}
