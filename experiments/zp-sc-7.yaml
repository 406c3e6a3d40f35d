# SM against one antenna and conventional MIMO at one rate. The paper plots SER, and its SNR reads 6.0 dB lower.
# Its text names neither SM's antennas nor the receivers. SM is as in Fig. 5. The others take mmse, as in
# Table I, and the claims are judged on that; pic-sic shows them with SM's own receiver. A symbol is a whole use.
title: "ZP-SC Fig. 7: SM, SIMO and conventional MIMO at 6 bits per use, 4 receive antennas, K = 8, P = 4"
snr_db: 6:1:24
stop: {block_errors: 1000, max_blocks: 300000, ber: 1e-4}
rx: 4
waveform: {type: zp-sc, symbols: 8, guard: 3}
channel: {type: rayleigh, taps: 4}
receiver: [mmse, pic-sic]
curves:
  - {label: SM 4×4, tx: 4, precoder: sm, modulation: 16qam, receiver: pic-sic}
  - {label: SIMO, tx: 1, modulation: 64qam}
  - {label: MIMO 2×4, tx: 2, precoder: vblast, modulation: 8qam}
  - {label: MIMO 3×4, tx: 3, precoder: vblast, modulation: qpsk}
