# SM on a zero-padded single carrier: 2 million uses a second, in root-raised-cosine pulses at 4 MS/s.
# For one amplifier and a switch, set frame.pulse to time-limited.
title: ZP-SC SM link, 2×4
tx: 2
rx: 4
modulation: 16qam
precoder: sm
code: {type: conv, rate: 1/2}
waveform: {type: zp-sc, symbols: 64, guard: 12, sample_rate: 2 MHz}
frame: {pulse: rrc}
receiver: pic-sic
channel: eva
snr_db: 28
