# For the table in docs/validation/coding.md: what four passes gain on each paper's scheme, under both codes of rate 1/2.
title: Turbo receivers for the five papers' schemes
stop: {block_errors: 200, max_blocks: 4000, bler: 0.1}
turbo: [1, 4]
sweep: {code: [conv, ldpc]}
modulation: qpsk
receiver: mmse
curves:
  - label: LPSM
    snr_db: -2:1:12
    tx: 2
    rx: 4
    precoder: lpsm
    waveform: {type: sc-fdma, subcarriers: 36}
    channel: etu
  - label: GLPSM
    snr_db: -3.5:0.5:12
    tx: 8
    rx: 12
    precoder: {type: glpsm, streams: 2}
    waveform: {type: sc-fdma, subcarriers: 60}
    channel: etu
  - label: PRPP-SM
    snr_db: 7:0.5:16
    stop: {block_errors: 60, max_blocks: 600, bler: 0.1}
    tx: 4
    rx: 1
    modulation: bpsk
    precoder: {type: prpp-sm, size: 4}
    waveform: flat
    channel: {type: rayleigh, coherence: use}
    receiver: ml
  - label: ZP-SC
    snr_db: 1:1:20
    tx: 4
    rx: 4
    modulation: 16qam
    precoder: sm
    waveform: {type: zp-sc, symbols: 8, guard: 3}
    channel: {type: rayleigh, taps: 4}
  - label: Half-symbol
    snr_db: 4:1:24
    tx: 2
    rx: 2
    precoder: sm
    waveform: {type: half-symbol, subcarriers: 128, cp: 32}
    channel: {type: rayleigh, taps: 4}
    receiver: pair-ml
