# SM over zero padding, a cyclic prefix and OFDM. The paper plots SER, and its SNR reads 6.0 dB lower.
# We read its "minimum Euclidean distance" for CP-OFDM as ml; the linear receivers are the other readings.
# A frame of one use has no interference, so no receiver of ZP-SC can beat the last curve.
title: "ZP-SC Fig. 6: ZP-SC, CP-SC and CP-OFDM with 64-QAM on 4×4 antennas, K = 8, P = 4"
snr_db: 12:2:40
stop: {block_errors: 1000, max_blocks: 300000, ber: 1e-4}
tx: 4
rx: 4
modulation: 64qam
precoder: sm
channel: {type: rayleigh, taps: 4}
curves:
  - {label: ZP-SC, waveform: {type: zp-sc, symbols: 8, guard: 3}, receiver: [pic-sic, mmse, zf]}
  - {label: CP-SC, waveform: {type: cp-sc, symbols: 8, guard: 3}, receiver: [mmse, zf]}
  - {label: CP-OFDM, waveform: {type: ofdm, subcarriers: 8, fft: 8, cp: 3}, receiver: [ml, mmse, zf]}
  - {label: ZP-SC bound, waveform: {type: zp-sc, symbols: 1, guard: 3}, receiver: ml, stop.max_blocks: 3000000}
