# PRPP-SM with LSD against PRPP with LAS, at 3 bits per use, with large precoders.
# The paper states its gap for p = 70, so that size runs with the seeds 1 to 4, and the others with seed 1.
# The last curves are not in the paper: plain SM, and a size at which LSD can be compared with ML.
title: "PRPP-SM Fig. 7: PRPP-SM (4×8, BPSK) with LSD and PRPP (1×8, 8-QAM) with LAS"
snr_db: -4:2:20
stop: {block_errors: 400, max_blocks: 20000, ber: 2e-3}
tx: 4
rx: 8
modulation: bpsk
waveform: flat
channel: {type: rayleigh, coherence: use}
receiver: lsd
curves:
  - {label: PRPP-SM p=10, precoder: {type: prpp-sm, size: 10}}
  - {label: PRPP-SM p=20, precoder: {type: prpp-sm, size: 20}}
  - label: PRPP-SM p=70
    precoder: {type: prpp-sm, size: 70}
    sweep: {precoder.seed: [1, 2, 3, 4]}
    stop: {block_errors: 200, max_blocks: 4000, ber: 5e-3}
  - {label: PRPP p=10, tx: 1, modulation: 8qam, precoder: {type: prpp, size: 10}, receiver: las}
  - {label: PRPP p=20, tx: 1, modulation: 8qam, precoder: {type: prpp, size: 20}, receiver: las}
  - label: PRPP p=70
    tx: 1
    modulation: 8qam
    precoder: {type: prpp, size: 70}
    receiver: las
    sweep: {precoder.seed: [1, 2, 3, 4]}
    stop: {block_errors: 300, max_blocks: 4000, ber: 5e-3}
  - {label: "SM, ml", precoder: sm, receiver: ml, stop: {block_errors: 4000, max_blocks: 1000000, ber: 2e-3}}
  - {label: PRPP-SM p=5, precoder: {type: prpp-sm, size: 5}, receiver: [ml, lsd]}
