snr_db: 2
tx: 8
rx: 12
modulation: qpsk
precoder: {type: glpsm, streams: 2}
waveform: {type: sc-fdma, subcarriers: 60}
channel: eva
receiver: mmse
