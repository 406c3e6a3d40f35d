# The six models of Table 1, all at 8 bits per subcarrier. The paper's BPSK is π/2-BPSK.
title: "GLPSM Fig. 4: 8 bits per subcarrier, 8×12, MMSE, EVA-70"
snr_db: 0:2:18
stop: {block_errors: 2000, max_blocks: 20000, ber: 5e-4}
tx: 8
rx: 12
waveform: {type: sc-fdma, subcarriers: 60, fft: 512}
channel: {type: eva, doppler_hz: 70}
receiver: mmse
curves:
  - {label: "(1) SS, 32-QAM", modulation: 32qam, precoder: glpsm}
  - {label: "(2) GSS, 16-QAM", modulation: 16qam, precoder: {type: glpsm, spatial_bits: 4}}
  - {label: "(3) GSS, 8-PSK", modulation: 8psk, precoder: {type: glpsm, spatial_bits: 5}}
  - {label: "(4) MS, 2 streams", modulation: qpsk, precoder: {type: glpsm, streams: 2}}
  - {label: "(5) MS, 4 streams", modulation: pi2bpsk, precoder: {type: glpsm, streams: 4}}
  - {label: "(6) V-BLAST", modulation: pi2bpsk, precoder: vblast}
