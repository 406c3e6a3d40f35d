# The spectral regrowth of three transmitters behind the same amplifiers.
title: Spectra at 6 dB of back-off, 4 antennas, QPSK
measure: spectrum
front_end: {pa_backoff_db: 6}
tx: 4
modulation: qpsk
waveform: {type: sc-fdma, subcarriers: 36}
curves:
  - {label: LPSM, precoder: lpsm}
  - {label: SM, precoder: sm}
  - {label: SM-OFDM, precoder: sm, waveform: {type: ofdm, subcarriers: 36}}
