# The benchmark sets the receiver and the number of symbols.
snr_db: 8
tx: 2
rx: 2
modulation: qpsk
precoder: sm
waveform: {type: zp-sc, symbols: 64, guard: 2}
channel: {type: rayleigh, taps: 3}
receiver: ml
