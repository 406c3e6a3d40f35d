# One link for both radios. Only loopback applies the channel and the noise, so my-plugin shows a far higher SNR.
title: LPSM link, 2×2
snr_db: 25
tx: 2
rx: 2
modulation: qpsk
precoder: lpsm
code: conv
waveform: {type: sc-fdma, subcarriers: 72, fft: 128}
channel: epa
receiver: mmse
