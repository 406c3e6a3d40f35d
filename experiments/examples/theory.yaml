# Calculated error rates beside simulated ones, all at two bits in each use and with two receive antennas.
title: Simulation and theory, 2 bits per use, 2 receive antennas
snr_db: 0:3:21
stop: {block_errors: 1000, max_blocks: 2000000, ber: 1e-4}
rx: 2
waveform: flat
precoder: none
channel: rayleigh
curves:
  - {label: QPSK, modulation: qpsk, receiver: zf, theory: [exact]}
  - {label: Alamouti, tx: 2, modulation: qpsk, precoder: stbc, receiver: zf, theory: [exact]}
  - {label: SM, tx: 2, modulation: bpsk, precoder: sm, receiver: ml, theory: [union]}
  - label: SC-FDMA on ETU
    modulation: qpsk
    waveform: {type: sc-fdma, subcarriers: 72}
    channel: etu
    receiver: mmse
    stop: {block_errors: 1000, max_blocks: 100000, ber: 1e-4}
    theory: [matched-filter]
