# LPSM on a 1.4 MHz LTE grid, 1.92 MS/s: one core keeps up with it, so that a loss is the swap's doing.
tx: 2
rx: 4
modulation: qpsk
precoder: lpsm
code: {type: conv, rate: 1/2}
waveform: {type: sc-fdma, subcarriers: 72, fft: 128}
receiver: mmse
channel: eva
snr_db: 30
