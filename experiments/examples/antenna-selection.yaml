# Spatial modulation on 2 of 4 antennas. At 100 Hz of Doppler, the channel of 2 ms ago has a correlation of 0.64 with the present one.
title: Transmit antenna selection, 3 bits per use, 2 receive antennas
snr_db: 0:3:24
stop: {block_errors: 1000, max_blocks: 3000000, ber: 1e-5}
tx: 4
rx: 2
modulation: qpsk
waveform: flat
channel: {type: rayleigh, doppler_hz: 100}
receiver: ml
curves:
  - {label: SM without selection, tx: 2, precoder: sm}
  - {label: Largest norms, precoder: {type: antenna-selection, active: 2, rule: norm}}
  - {label: Largest minimum distance, precoder: {type: antenna-selection, active: 2, rule: distance}}
  - label: Largest minimum distance, 2 ms late
    precoder: {type: antenna-selection, active: 2, rule: distance, feedback_delay_ms: 2}
