# PRPP-SM with BPSK against PRPP with 8-QAM, at 3 bits per use, both with ML.
# The paper states its gap for p = 5, so that size runs with several seeds, and the others with seed 1.
# PRPP gets more of them: the seed moves its curve by several dB.
title: "PRPP-SM Fig. 6: PRPP-SM (4×1, BPSK) and PRPP (1×1, 8-QAM) with ML"
snr_db: 0:2:30
stop: {block_errors: 1000, max_blocks: 60000, ber: 2e-3}
rx: 1
waveform: flat
channel: {type: rayleigh, coherence: use}
receiver: ml
curves:
  - {label: PRPP-SM p=2, tx: 4, modulation: bpsk, precoder: {type: prpp-sm, size: 2}}
  - {label: PRPP-SM p=4, tx: 4, modulation: bpsk, precoder: {type: prpp-sm, size: 4}}
  - label: PRPP-SM p=5
    tx: 4
    modulation: bpsk
    precoder: {type: prpp-sm, size: 5}
    sweep: {precoder.seed: [1, 2, 3, 4]}
    stop.max_blocks: 30000
  - {label: PRPP p=2, modulation: 8qam, precoder: {type: prpp, size: 2}}
  - {label: PRPP p=4, modulation: 8qam, precoder: {type: prpp, size: 4}}
  - label: PRPP p=5
    modulation: 8qam
    precoder: {type: prpp, size: 5}
    sweep: {precoder.seed: [1, 2, 3, 4, 5, 6, 7, 8]}
    stop.max_blocks: 30000
