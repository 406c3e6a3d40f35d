# The models of Table 1 that have several streams, with and without ordered cancellation.
title: "GLPSM Fig. 6: MMSE and OSIC, 8×12, ETU-70"
snr_db: 0:2:12
stop: {block_errors: 1500, max_blocks: 10000, ber: 5e-4}
tx: 8
rx: 12
waveform: {type: sc-fdma, subcarriers: 60, fft: 512}
channel: {type: etu, doppler_hz: 70}
receiver: [mmse, mmse-osic]
curves:
  - {label: "(4) MS, 2 streams", modulation: qpsk, precoder: {type: glpsm, streams: 2}}
  - {label: "(5) MS, 4 streams", modulation: pi2bpsk, precoder: {type: glpsm, streams: 4}}
  - {label: "(6) V-BLAST", modulation: pi2bpsk, precoder: vblast}
