version: 1
tx: 2
rx: 2
modulation: qpsk
precoder: lpsm
code: {type: conv, rate: 1/2}
waveform: {type: sc-fdma, subcarriers: 72, fft: 128, cp: 9}
frame: {symbols: 14}
receiver: mmse
channel: {type: rayleigh, coherence: static}
snr_db: 70
radio: {datatype: ci8}
