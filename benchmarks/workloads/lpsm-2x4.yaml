snr_db: 4
tx: 2
rx: 4
modulation: qpsk
precoder: lpsm
waveform: {type: sc-fdma, subcarriers: 36}
channel: etu
receiver: mmse
