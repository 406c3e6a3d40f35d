# PRPP-SM on a narrow band: 2 million uses a second, in root-raised-cosine pulses at 4 MS/s.
# The receiver has one tap, so the channel must have no echoes. A larger size needs the receiver lsd, whose local search
# leaves an error floor, and so code.rate 1/2. A channel that training can follow hardly changes within a span, so the
# phases gain no diversity over time here, as they do in the paper.
# For one amplifier and a switch, set frame.pulse to time-limited.
title: PRPP-SM link, 4×4
tx: 4
rx: 4
modulation: qpsk
precoder: {type: prpp-sm, size: 2}
code: {type: conv, rate: 3/4}
waveform: {type: flat, sample_rate: 2 MHz}
frame: {pulse: rrc}
receiver: ml
channel: {type: rayleigh, doppler_hz: 0.1}
snr_db: 28
