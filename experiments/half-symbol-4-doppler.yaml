# The error floors of Fig. 4 at 200 Hz, from more blocks. At 100 dB only Doppler causes errors. The point at 40 dB shows
# what noise does, so that each floor can be given as the noise that would cause as many.
title: "Half-symbol SM-OFDM Fig. 4: the error floors at 200 Hz"
snr_db: [40, 100]
stop: {block_errors: 1500, max_blocks: 160000}
tx: 2
rx: 1
modulation: qpsk
precoder: sm
waveform: {type: half-symbol, subcarriers: 128, cp: 32, sample_rate: 10 MHz}
channel:
  type: taps
  delays_ns: [0, 30, 150, 370, 710, 1090, 1730, 2510]
  powers_db: [0, -1.5, -1.4, -0.6, -9.1, -7, -12, -16.9]
  doppler_hz: 200
curves:
  - {label: Half-symbol, receiver: [threshold, pair-ml]}
  - label: SM-OFDM
    waveform: {type: ofdm, subcarriers: 128, fft: 128, cp: 32, spacing_hz: 78125}
    receiver: ml
