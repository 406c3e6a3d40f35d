# Proposition 2 and Remark 2: the cost by frame length. With a cyclic prefix, ml must search whole frames.
# Three SNRs, because the first point also takes the compiler's warm-up.
title: "ZP-SC Proposition 2 and Remark 2: the cost by frame length, with QPSK on 2×2 antennas, P = 3"
snr_db: [10, 11, 12]
tx: 2
rx: 2
modulation: qpsk
precoder: sm
waveform: {type: zp-sc, guard: 2}
channel: {type: rayleigh, taps: 3}
receiver: [ml, pic, pic-sic, mmse, zf]
curves:
  - {label: K = 4, waveform.symbols: 4, stop: {blocks: 192000}}
  - {label: K = 16, waveform.symbols: 16, stop: {blocks: 48000}}
  - {label: K = 64, waveform.symbols: 64, stop: {blocks: 12000}}
  - {label: K = 256, waveform.symbols: 256, stop: {blocks: 2880}}
  - {label: "CP-SC, K = 4", waveform.type: cp-sc, waveform.symbols: 4, receiver: ml, stop: {blocks: 16000}}
  - {label: "CP-SC, K = 6", waveform.type: cp-sc, waveform.symbols: 6, receiver: ml, stop: {blocks: 320}}
