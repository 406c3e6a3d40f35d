version: 1
title: A sample of format 1
seed: 7
snr_db: {from: 0, to: 4, step: 4}
tx: 2
rx: 2
modulation: qpsk
waveform: {type: ofdm, subcarriers: 12, fft: 64, cp: 16}
channel: {type: rayleigh, taps: 1}
stop: {block_errors: 20, max_blocks: 64}
curves:
  - {label: SM, precoder: sm, receiver: [ml, mmse], theory: none}
  - label: coded
    precoder: {type: lpsm, alpha: pi/4}
    receiver: mmse
    code: {type: conv, rate: 1/2}
    estimator: ls
    front_end: {cfo_hz: 0.01 kHz}
    sweep: {rx: [2, 4]}
