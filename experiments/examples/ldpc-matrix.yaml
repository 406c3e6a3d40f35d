# Tanner's (155, 64) code: 3 × 5 circulants of size 31, where block (i, j) has the shift 5^i · 2^j mod 31.
# Two of its 93 checks are redundant.
title: An LDPC code from an alist file, with three decoders
ebn0_db: 1:0.5:4
modulation: bpsk
waveform: flat
channel: awgn
receiver: ml
code: {type: ldpc, file: tanner-155-64.alist, iterations: 50}
sweep: {code.decoder: [sum-product, min-sum, rescaling]}
stop: {block_errors: 100, max_blocks: 200000}
