# PIC-R draws diversity from the taps alone: there is one receive antenna, and two send.
# The paper plots SER. It gives each tap power 1, so its SNR reads 10·log10(6) = 7.8 dB lower.
title: "ZP-SC Fig. 3: PIC-R on 2×1 antennas, K = 4, P = 6"
snr_db: 10:3:46
stop: {block_errors: 1000, max_blocks: 3000000, ber: 5e-6}
tx: 2
rx: 1
precoder: sm
waveform: {type: zp-sc, symbols: 4, guard: 5}
channel: {type: rayleigh, taps: 6}
receiver: pic
curves:
  - {label: 16-QAM, modulation: 16qam}
  - {label: 32-QAM, modulation: 32qam}
  - {label: 64-QAM, modulation: 64qam}
