# SM against one antenna and conventional MIMO at one rate. The paper plots SER, and its SNR reads 6.0 dB lower.
# Its text names neither SM's antennas nor the receivers. SM is as in Fig. 6. The others take mmse, as in
# Table I, and the claims are judged on that; pic-sic shows them with SM's own receiver. A symbol is a whole use.
title: "ZP-SC Fig. 8: SM, SIMO and conventional MIMO at 8 bits per use, 4 receive antennas, K = 8, P = 4"
snr_db: 8:1:30
stop: {block_errors: 1000, max_blocks: 600000, ber: 1.2e-5}
rx: 4
waveform: {type: zp-sc, symbols: 8, guard: 3}
channel: {type: rayleigh, taps: 4}
receiver: [mmse, pic-sic]
curves:
  - {label: SM 4×4, tx: 4, precoder: sm, modulation: 64qam, receiver: pic-sic}
  - {label: SIMO, tx: 1, modulation: 256qam}
  - {label: MIMO 2×4, tx: 2, precoder: vblast, modulation: 16qam}
  - {label: MIMO 4×4, tx: 4, precoder: vblast, modulation: qpsk}
