# OTFS spreads each symbol over all four paths. OFDM meets one fade on each subcarrier, and Doppler gives it a floor.
title: OTFS against OFDM, 4 paths with up to 3.75 kHz of Doppler
snr_db: 0:4:20
stop: {block_errors: 200, max_blocks: 5000}
modulation: qpsk
precoder: none
channel: {type: delay-doppler, paths: 4, max_delay: 3, doppler_hz: 3750}
curves:
  - {label: OTFS with mmse, waveform: otfs, receiver: mmse}
  - {label: OTFS with ep, waveform: otfs, receiver: ep}
  - {label: OFDM, waveform: {type: ofdm, subcarriers: 8, fft: 8, cp: 3}, receiver: mmse}
