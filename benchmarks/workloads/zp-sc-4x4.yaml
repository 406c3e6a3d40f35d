snr_db: 10
tx: 4
rx: 4
modulation: 16qam
precoder: sm
waveform: {type: zp-sc, symbols: 8, guard: 3}
channel: {type: rayleigh, taps: 4}
receiver: pic-sic
