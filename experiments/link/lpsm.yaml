# LPSM on a 5 MHz LTE grid: 7.68 MS/s, and 5.3 Mb/s of payload.
title: LPSM link, 2×4
tx: 2
rx: 4
modulation: qpsk
precoder: lpsm
code: {type: conv, rate: 1/2}
waveform: {type: sc-fdma, subcarriers: 300, fft: 512}
receiver: mmse
channel: eva
snr_db: 20
