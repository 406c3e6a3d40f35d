# The PAPR of the six models of Table 1. The paper's antenna 3 is our antenna 2.
title: "GLPSM Fig. 5: PAPR at 8 bits per subcarrier"
measure: {type: papr, antenna: 2}
stop: {blocks: 200000}
tx: 8
waveform: {type: sc-fdma, subcarriers: 60, fft: 512}
curves:
  - {label: "(1) SS, 32-QAM", modulation: 32qam, precoder: glpsm}
  - {label: "(2) GSS, 16-QAM", modulation: 16qam, precoder: {type: glpsm, spatial_bits: 4}}
  - {label: "(3) GSS, 8-PSK", modulation: 8psk, precoder: {type: glpsm, spatial_bits: 5}}
  - {label: "(4) MS, 2 streams", modulation: qpsk, precoder: {type: glpsm, streams: 2}}
  - {label: "(5) MS, 4 streams", modulation: pi2bpsk, precoder: {type: glpsm, streams: 4}}
  - {label: "(6) V-BLAST", modulation: pi2bpsk, precoder: vblast}
