# Before you edit it, my-plugin is better than SM without channel knowledge, until its feedback is outdated.
title: my-plugin in Rayleigh fading, 3 bits per use, 2 receive antennas
snr_db: 0:3:18
stop: {block_errors: 1000, max_blocks: 200000}
tx: 4
rx: 2
modulation: qpsk
waveform: flat
channel: {type: rayleigh, doppler_hz: 100}
receiver: ml
curves:
  - {label: my-plugin, precoder: my-plugin}
  - {label: Delayed by 2 ms, precoder: {type: my-plugin, feedback_delay_ms: 2}}
  - {label: Antenna selection, precoder: {type: antenna-selection, active: 2}}
  - {label: SM, tx: 2, precoder: sm}
