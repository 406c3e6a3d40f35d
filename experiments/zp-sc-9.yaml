# Longer frames waste less on the guard, and cost a little SNR. The paper plots SER, and its SNR reads 6.0 dB lower.
title: "ZP-SC Fig. 9: PIC-R-SIC by frame length, with 64-QAM on 4×4 antennas, P = 4"
snr_db: 14:1:26
stop: {block_errors: 2000, max_blocks: 200000, ber: 1e-4}
tx: 4
rx: 4
modulation: 64qam
precoder: sm
waveform: {type: zp-sc, guard: 3}
channel: {type: rayleigh, taps: 4}
receiver: pic-sic
curves:
  - {label: K = 8, waveform.symbols: 8}
  - {label: K = 16, waveform.symbols: 16}
  - {label: K = 32, waveform.symbols: 32}
  - {label: K = 64, waveform.symbols: 64}
