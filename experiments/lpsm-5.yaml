# The PAPR of SM and LPSM on two antennas, against single-antenna SC-FDMA and OFDM.
# The paper names no transform size here; 512 is that of its error curves. SM is alike on all antennas.
title: "LPSM Fig. 5: PAPR with two antennas"
measure: papr
stop: {blocks: 400000}
tx: 2
modulation: qpsk
waveform: {type: sc-fdma, subcarriers: 60, fft: 512}
curves:
  - {label: SC-FDMA, tx: 1}
  - {label: OFDM, tx: 1, waveform.type: ofdm}
  - {label: SM, precoder: sm}
  - {label: "LPSM, antenna 0", precoder: lpsm, measure.antenna: 0}
  - {label: "LPSM, antenna 1", precoder: lpsm, measure.antenna: 1}
