# GLPSM with two streams, each on two antennas: 7.68 MS/s.
title: GLPSM link, 4×6
tx: 4
rx: 6
modulation: qpsk
precoder: {type: glpsm, streams: 2}
code: {type: conv, rate: 1/2}
waveform: {type: sc-fdma, subcarriers: 300, fft: 512}
receiver: mmse
channel: eva
snr_db: 20
