# Table I counts the branches of ML detection for one use. Every scheme here has BPSK, so M = 2, and K = 8.
# Three SNRs, because the first point also takes the compiler's warm-up.
title: "ZP-SC Table I: the cost of ML detection by channel length"
snr_db: [10, 11, 12]
rx: 4
modulation: bpsk
waveform: {type: zp-sc, symbols: 8, guard: 3}
channel: rayleigh
receiver: ml
curves:
  - {label: "SIMO, P = 2", tx: 1, precoder: none, channel.taps: 2, stop: {blocks: 32000}}
  - {label: "SIMO, P = 3", tx: 1, precoder: none, channel.taps: 3, stop: {blocks: 32000}}
  - {label: "SIMO, P = 4", tx: 1, precoder: none, channel.taps: 4, stop: {blocks: 32000}}
  - {label: "SM, P = 2", tx: 4, precoder: sm, channel.taps: 2, stop: {blocks: 16000}}
  - {label: "SM, P = 3", tx: 4, precoder: sm, channel.taps: 3, stop: {blocks: 8000}}
  - {label: "SM, P = 4", tx: 4, precoder: sm, channel.taps: 4, stop: {blocks: 1600}}
  - {label: "MIMO, P = 2", tx: 4, precoder: vblast, channel.taps: 2, stop: {blocks: 8000}}
  - {label: "MIMO, P = 3", tx: 4, precoder: vblast, channel.taps: 3, stop: {blocks: 1600}}
  - {label: "MIMO, P = 4", tx: 4, precoder: vblast, channel.taps: 4, stop: {blocks: 160}}
