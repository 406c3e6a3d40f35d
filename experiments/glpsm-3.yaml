# The PAPR of the three kinds of GLPSM, against single-antenna SC-FDMA and OFDM. The paper's antenna 3 is our antenna 2.
title: "GLPSM Fig. 3: PAPR with eight antennas, 16-QAM"
measure: {type: papr, antenna: 2}
stop: {blocks: 200000}
tx: 8
modulation: 16qam
waveform: {type: sc-fdma, subcarriers: 96, fft: 512}
curves:
  - {label: SC-FDMA, tx: 1, measure.antenna: 0}
  - {label: OFDM, tx: 1, measure.antenna: 0, waveform.type: ofdm}
  - {label: SS-GLPSM, precoder: glpsm}
  - {label: GSS-GLPSM, precoder: {type: glpsm, spatial_bits: 4}}
  - {label: "MS-GLPSM, 2 streams", precoder: {type: glpsm, streams: 2}}
  - {label: "MS-GLPSM, 4 streams", precoder: {type: glpsm, streams: 4}}
