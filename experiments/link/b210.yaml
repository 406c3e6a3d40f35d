# LPSM between the two transmit and the two receive channels of one USRP B210, at 3.84 MS/s.
title: LPSM link for one B210, 2×2
tx: 2
rx: 2
modulation: qpsk
precoder: lpsm
code: {type: conv, rate: 1/2}
waveform: {type: sc-fdma, subcarriers: 180, fft: 256}
receiver: mmse
channel: eva
snr_db: 28
