# What successive cancellation adds to PIC-R. The paper plots SER, and its SNR reads 3.0 dB lower.
title: "ZP-SC Fig. 4: PIC-R-SIC against PIC-R on 2×2 antennas, K = 8, P = 2"
snr_db: 10:2:40
stop: {block_errors: 2000, max_blocks: 2000000, ber: 1.5e-5}
tx: 2
rx: 2
precoder: sm
waveform: {type: zp-sc, symbols: 8, guard: 1}
channel: {type: rayleigh, taps: 2}
receiver: [pic, pic-sic]
curves:
  - {label: 16-QAM, modulation: 16qam}
  - {label: 64-QAM, modulation: 64qam}
