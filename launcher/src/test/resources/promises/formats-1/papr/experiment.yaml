version: 1
measure: {type: papr, oversampling: 2}
modulation: qpsk
waveform: {type: sc-fdma, subcarriers: 4, fft: 8, cp: 0}
stop: {blocks: 100}
