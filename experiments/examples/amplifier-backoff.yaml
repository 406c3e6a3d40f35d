# What the lower PAPR of LPSM buys: the back-off that each scheme needs for the same ACLR, at 3 and 4 bits per use.
# Each antenna has its own amplifier. docs/guides/amplifiers.md has the answers.
title: ACLR and EVM of LPSM and SM on SC-FDMA, Rapp amplifier
measure: spectrum
sweep: {front_end.pa_backoff_db: 2:1:13}
stop: {blocks: 1000}
modulation: qpsk
waveform: {type: sc-fdma, subcarriers: 36}
curves:
  - {label: "LPSM, 2 antennas", tx: 2, precoder: lpsm}
  - {label: "SM, 2 antennas", tx: 2, precoder: sm}
  - {label: "LPSM, 4 antennas", tx: 4, precoder: lpsm}
  - {label: "SM, 4 antennas", tx: 4, precoder: sm}
