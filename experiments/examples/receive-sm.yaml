# Two bits choose one of 4 receive antennas, and zero forcing from 8 transmit antennas delivers a QPSK point to it alone.
title: Receive spatial modulation, 4 bits per use, 8 transmit and 4 receive antennas
snr_db: -3:3:18
stop: {block_errors: 1000, max_blocks: 1000000, ber: 1e-5}
tx: 8
rx: 4
modulation: qpsk
precoder: receive-sm
waveform: flat
channel: {type: rayleigh, doppler_hz: 100}
receiver: ml
curves:
  - {label: Perfect CSI}
  - {label: CSI with an error variance of 0.1, estimator: {type: noisy, error_variance: 0.1}}
  - {label: Feedback 2 ms late, precoder: {type: receive-sm, feedback_delay_ms: 2}}
  - {label: SM on 4 antennas without feedback, tx: 4, precoder: sm}
