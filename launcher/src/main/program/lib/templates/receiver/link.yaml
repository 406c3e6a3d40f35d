# A live link over a simulated channel. It starts with mmse, so that my-plugin can be swapped in.
title: LPSM link, 2×4
snr_db: 20
tx: 2
rx: 4
modulation: qpsk
precoder: lpsm
code: conv
waveform: {type: sc-fdma, subcarriers: 72, fft: 128}
channel: eva
receiver: mmse
