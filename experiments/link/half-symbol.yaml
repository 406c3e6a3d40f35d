# One amplifier and a switch, at the paper's 10 MS/s. The paper fills every bin; a radio's filters need a quarter empty.
title: Half-symbol SM-OFDM link, 2×2
tx: 2
rx: 2
modulation: qpsk
precoder: sm
code: {type: conv, rate: 1/2}
waveform: {type: half-symbol, subcarriers: 384, fft: 512, cp: 64, sample_rate: 10 MHz}
frame: {pilot_spacing: 15}   # with the start of a pilot, 15 symbols fill the receiver's 16 lanes
receiver: pair-ml
channel: eva
snr_db: 30
