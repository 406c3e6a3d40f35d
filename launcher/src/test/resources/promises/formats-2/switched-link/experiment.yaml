version: 1
tx: 2
rx: 2
modulation: qpsk
precoder: sm
code: {type: conv, rate: 1/2}
waveform: {type: half-symbol, subcarriers: 96, fft: 128, cp: 16}
frame: {symbols: 20}
receiver: pair-ml
channel: {type: rayleigh, coherence: static}
snr_db: 30
radio: {datatype: ci8}
